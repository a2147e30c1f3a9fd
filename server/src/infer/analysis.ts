/** Analysing a file: its top level as a script, then each function alone with unknown arguments. */
import type { Span } from "../syntax/tree";
import type { Finding, SourceFile } from "./api";
import type { ModuleRecord } from "./code";
import type { Context } from "./context";
import type { Shortcut } from "./history";
import { SCRIPT_CALL_STEPS, SCRIPT_STEPS } from "./limits";
import { moduleName, newModule } from "./modules";
import { type Recorder, recordOf } from "./records";
import { inRun, newRun } from "./runs";
import { checkFunctions, type Harvest } from "./standalone";
import { runTopLevel } from "./toplevel";

const spanKey = ({ start, end, file }: Span & { file?: SourceFile }): string =>
  `${file?.path}:${start}-${end}`;

/** One cause gives one report: where a line fails by itself, the calls that lead to it are not blamed too. */
export function distinctFindings({ drafts: all, excused }: Harvest, file: SourceFile): Finding[] {
  const drafts = all.filter(
    ({ finding }) =>
      !excused.some(
        (span) =>
          span.file.path === finding.file.path &&
          span.start <= finding.start &&
          finding.end <= span.end,
      ),
  );
  const routes = drafts.map(({ chain }) => chain.map(spanKey));
  // A warning does not stand in for the error that a caller's values make of it.
  const reported = new Set(
    drafts.flatMap(({ finding }, position) =>
      ["warning", finding.severity].map((severity) => `${severity} ${routes[position]?.join()}`),
    ),
  );
  const findings = new Map<string, Finding>();
  for (const [position, { finding }] of drafts.entries()) {
    const route = routes[position] as string[];
    const isEcho = route.some(
      (_, from) => from > 0 && reported.has(`${finding.severity} ${route.slice(from).join()}`),
    );
    const key = `${route[0]} ${finding.severity === "error" ? "" : finding.rule}`;
    if (!isEcho && finding.file.path === file.path && !findings.has(key))
      findings.set(key, finding);
  }
  return [...findings.values()].sort((a, b) => a.start - b.start);
}

export function dependenciesOf(module: ModuleRecord): Set<string> {
  const reached = new Set(module.uses);
  for (const each of reached) for (const used of each.uses) reached.add(used);
  return new Set([...reached].flatMap((each) => each.file?.path ?? []));
}

export function analyse(
  ctx: Context,
  file: SourceFile,
  newRecorder: () => Recorder | null,
  shortcut?: Shortcut,
  finish = checkFunctions,
): Harvest & { module: ModuleRecord } {
  const facts = {
    name: moduleName(file.path),
    project: { id: file.path, file },
    file,
    tree: file.tree,
    isPackage: false,
    imported: false,
  };
  const module = newModule(ctx, facts, ++ctx.heap.clock);
  const run = newRun(module, SCRIPT_STEPS, SCRIPT_CALL_STEPS);
  const harvest: Harvest = {
    drafts: [],
    constructed: new Map(),
    excused: run.excused,
    records: [],
    tooDear: new Set(),
    newRecorder,
  };
  ctx.internalErrors = [];
  inRun(ctx, run, module.scope, "discard", () => {
    const recorder = newRecorder();
    run.recorder = recorder;
    runTopLevel(ctx, module);
    if (recorder) harvest.records.push(recordOf(run, null, recorder));
    finish(ctx, run, harvest, shortcut);
    harvest.drafts.push(...run.drafts);
  });
  // A module-wide `pytestmark` can mark every test as skipped or failing.
  if (
    file.text.includes("pytestmark") &&
    /^pytestmark\b[^\n]*(\n[ \t\])][^\n]*)*?(xfail|skip\b)/m.test(file.text)
  )
    harvest.drafts.length = 0;
  return { ...harvest, module };
}

/** What else goes wrong if installed packages return what they declare. */
export function hearsayFindings(
  ctx: Context,
  file: SourceFile,
  known: readonly Finding[],
): Finding[] {
  const { internalErrors, installed } = ctx;
  installed.isAssuming = true;
  try {
    return distinctFindings(
      analyse(ctx, file, () => null),
      file,
    )
      .filter(({ start, end }) => !known.some((other) => other.start < end && start < other.end))
      .filter(({ severity }) => severity === "error")
      .map((finding) => ({
        ...finding,
        rule: "docstring",
        severity: "warning",
        message: `${finding.message}, going by the result that an installed package declares`,
      }));
  } finally {
    installed.isAssuming = false;
    ctx.internalErrors = [
      ...internalErrors,
      ...ctx.internalErrors.filter(
        ({ message }) => !internalErrors.some((other) => other.message === message),
      ),
    ];
  }
}
