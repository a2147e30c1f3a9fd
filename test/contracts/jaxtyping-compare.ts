/** Compares our verdict on definitions and calls with that of a library's own run-time check. */
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Checker, check } from "../support/checker";
import { withScratchFolder } from "../support/files";
import { ROOT } from "../support/paths";
import { numpyVersionOf, pythonFor } from "../support/python";
import { type Diagnostic, groupBy } from "../support/report";

export interface Case {
  readonly definition: string;
  readonly call: string;
  /** Whether part of an argument is kept from the checker. */
  readonly hides: boolean;
}

export interface Library {
  readonly environment: string;
  readonly header: string;
  /** A Python tuple of the exceptions by which it refuses a type or a value. */
  readonly refusals: string;
}

type Verdict = "accepted" | "rejected" | "malformed";

export interface Outcome extends Case {
  readonly theirs: Verdict;
  readonly ours: readonly Diagnostic[];
}

const CASES_PER_FILE = 50;

function theirVerdicts({ environment, ...job }: Library, cases: readonly Case[]): Verdict[] {
  const runner = join(ROOT, "test", "contracts", "jaxtyping_runner.py");
  const { status, stdout, stderr } = spawnSync(pythonFor(environment), [runner], {
    input: JSON.stringify({ ...job, cases }),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`The run under ${environment} failed:\n${stderr}`);
  return JSON.parse(stdout);
}

function ourReports(checker: Checker, library: Library, cases: readonly Case[]): Diagnostic[][] {
  return withScratchFolder((cwd) => {
    const sources = new Map<string, string>();
    const lineCount = (text: string) => text.split("\n").length;
    const places = cases.map(({ definition, call }, index) => {
      const file = join(cwd, `cases_${Math.floor(index / CASES_PER_FILE)}.py`);
      const before = sources.get(file) ?? library.header;
      const after = `${before}\n${definition}\n${call}`;
      sources.set(file, after);
      return { file, first: lineCount(before) + 1, last: lineCount(after) };
    });
    for (const [file, source] of sources) writeFileSync(file, `${source}\n`);
    const numpyVersion = numpyVersionOf(library.environment);
    const report = check(checker, [...sources.keys()], { cwd, numpyVersion, showTypes: false });
    if (report.summary.internalErrors > 0) throw new Error(`Internal errors:\n${report.stderr}`);
    const byFile = groupBy(report.diagnostics, ({ file }) => file);
    return places.map(({ file, first, last }) =>
      (byFile.get(file) ?? []).filter(({ line }) => first <= line && line <= last),
    );
  });
}

export function compare(checker: Checker, library: Library, cases: readonly Case[]): Outcome[] {
  const theirs = theirVerdicts(library, cases);
  const ours = ourReports(checker, library, cases);
  return cases.map((each, at) => ({
    ...each,
    theirs: theirs[at] as Verdict,
    ours: ours[at] ?? [],
  }));
}

export const isReported = ({ ours }: Outcome): boolean =>
  ours.some(({ severity }) => severity === "error");

/** We say something of a call that runs, or blame a value for a type that cannot be made. */
export function disagrees({ theirs, ours }: Outcome): boolean {
  if (theirs === "accepted" || ours.length === 0) return ours.length > 0;
  return theirs === "malformed" && !ours.some(({ rule }) => rule === "invalid-annotation");
}

export const isMissed = (outcome: Outcome): boolean =>
  outcome.theirs !== "accepted" && !isReported(outcome);

/** Of the calls that the library refuses, the share that we report. */
export function shareDecided(outcomes: readonly Outcome[]): number {
  const refused = outcomes.filter(({ theirs }) => theirs !== "accepted");
  return refused.filter(isReported).length / refused.length;
}

export function outcomeText({ definition, call, theirs, ours }: Outcome): string {
  const said = ours.map(({ rule, message }) => `${rule}: ${message}`).join("; ");
  return `${definition}\n${call}\n# ${theirs}; we say ${said || "nothing"}\n`;
}
