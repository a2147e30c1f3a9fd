/** Checking a file: its top level as a script, then each function alone with unknown arguments. */

import { Heap } from "../domain/heap";
import type { Span } from "../syntax/tree";
import { assignedNames } from "../syntax/walk";
import type { Analyzer, Binding, FileAnalysis, Finding, Host, Inspection, SourceFile } from "./api";
import type { ModuleRecord } from "./code";
import type { Context, Flow } from "./context";
import { describeSketches, joinSketches, type Sketches, sketch } from "./describe";
import { newInstalledState } from "./installed";
import { SCRIPT_CALL_STEPS, SCRIPT_STEPS } from "./limits";
import { membersOf } from "./members";
import { moduleName, newModule } from "./modules";
import type { Query } from "./queries/query";
import { Recorder, type RunRecord, recordOf, runsThatCount } from "./records";
import { inRun, newRun } from "./runs";
import { checkFunctions, type Harvest } from "./standalone";
import { runTopLevel } from "./toplevel";

export function newContext(host: Host): Context {
  const version = host.libraryVersion("numpy");
  const platform = host.setting("platform");
  const target = {
    version,
    legacy: version && version[0] === 1,
    platform: typeof platform === "string" ? platform : null,
  };
  // There is no flow until a run starts, and every entry point starts one.
  const flow = { doubt: 0 } as Flow;
  return {
    ...flow,
    host,
    target,
    heap: new Heap(),
    stubs: new Map(),
    modules: new Map(),
    memo: new Map(),
    hooks: new Map(),
    installed: newInstalledState(),
    internalErrors: [],
    importDepth: 0,
    effects: 0,
    arrayReads: 0,
    raises: 0,
    lostAxis: null,
  };
}

const spanKey = ({ start, end, file }: Span & { file?: SourceFile }): string =>
  `${file?.path}:${start}-${end}`;

/** One cause gives one report: where a line fails by itself, the calls that lead to it are not blamed too. */
function distinctFindings({ drafts: all, excused }: Harvest, file: SourceFile): Finding[] {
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

function dependenciesOf(module: ModuleRecord): Set<string> {
  const reached = new Set(module.uses);
  for (const each of reached) for (const used of each.uses) reached.add(used);
  return new Set([...reached].flatMap((each) => each.file?.path ?? []));
}

function analyse(
  ctx: Context,
  file: SourceFile,
  newRecorder: () => Recorder | null,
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
    checkFunctions(ctx, run, harvest);
    harvest.drafts.push(...run.drafts);
  });
  // A module-wide `pytestmark` can mark every test as skipped or failing.
  if (/^pytestmark\b[^\n]*(\n[ \t\])][^\n]*)*?(xfail|skip\b)/m.test(file.text))
    harvest.drafts.length = 0;
  return { ...harvest, module };
}

/** What else goes wrong if installed packages return what they declare. */
function hearsayFindings(ctx: Context, file: SourceFile, known: readonly Finding[]): Finding[] {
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

export function createAnalyzer(host: Host): Analyzer {
  const ctx = newContext(host);
  const recorded = new Map<string, RunRecord[]>();
  let joined: Map<string, Map<number, Sketches>> | null = null;

  function joinRecords(): Map<string, Map<number, Sketches>> {
    const byFile = new Map<string, Map<number, Sketches>>();
    for (const { recorder } of runsThatCount([...recorded.values()].flat())) {
      for (const [path, bindings] of recorder.bindings) {
        const known = byFile.get(path) ?? new Map<number, Sketches>();
        byFile.set(path, known);
        for (const [start, sketches] of bindings)
          known.set(start, joinSketches(known.get(start) ?? [], sketches));
      }
    }
    return byFile;
  }

  function ask<T>(file: SourceFile, query: Query<T>): T[] {
    const { records } = analyse(ctx, file, () => new Recorder({ path: file.path, query }));
    return runsThatCount(records).flatMap(({ recorder }) => recorder.answers as T[]);
  }

  return {
    check(file, options): FileAnalysis {
      ctx.installed.callers.clear();
      const harvest = analyse(ctx, file, () => (options?.recordTypes ? new Recorder(null) : null));
      if (options?.recordTypes) recorded.set(file.path, harvest.records);
      joined = null;
      const findings = distinctFindings(harvest, file);
      if (ctx.installed.callers.size > 0) findings.push(...hearsayFindings(ctx, file, findings));
      return {
        findings: findings.sort((a, b) => a.start - b.start),
        internalErrors: ctx.internalErrors,
        dependencies: dependenciesOf(harvest.module),
      };
    },
    bindings(file): Binding[] {
      joined ??= joinRecords();
      const known = joined.get(file.path);
      return assignedNames(file.tree).map(({ id, start, end }) => ({
        file,
        start,
        end,
        name: id,
        ...describeSketches(ctx, known?.get(start)),
      }));
    },
    ask,
    inspect(file, span): Inspection | undefined {
      const seen = ask(file, {
        spans: [span],
        look: (_, value) => ({ sketches: sketch(ctx, value), members: membersOf(ctx, value) }),
      });
      const last = seen.findLast(({ members }) => members.length > 0) ?? seen.at(-1);
      if (!last) return undefined;
      const sketches = seen.map((each) => each.sketches).reduce(joinSketches);
      return { ...describeSketches(ctx, sketches), members: last.members };
    },
    invalidate(): void {
      ctx.modules.clear();
      ctx.installed = newInstalledState();
      recorded.clear();
      joined = null;
    },
  };
}
