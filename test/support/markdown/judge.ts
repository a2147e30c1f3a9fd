/** Holds one file of a block to its assertions, and the assertions to the real library. */
import { compare, describeDiagnostic } from "../../oracle/compare";
import { covers, describeFailure, type Failure, type Run } from "../../oracle/runs";
import { type Diagnostic, type Findings, groupBy } from "../report";
import { type ExpectedDiagnostic, type LineAssertions, looksLikeType } from "./assertions";

export interface AssertedFile {
  readonly file: string;
  readonly assertions: readonly LineAssertions[];
}

export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

/** Where the checker's findings differ from the comments. */
export function judgeFindings({ file, assertions }: AssertedFile, findings: Findings): Problem[] {
  const problems: Problem[] = [];
  const unasserted = new Set(findings.diagnostics);
  const typesByLine = groupBy(findings.types, (entry) => entry.line);
  for (const { line, diagnostics, remark } of assertions) {
    for (const expected of diagnostics) {
      const found = [...unasserted].find((ours) => ours.line === line && matches(expected, ours));
      if (found) unasserted.delete(found);
      else {
        const wanted = [`${expected.severity}[${expected.rule}]`, ...expected.words].join(" ");
        problems.push({ file, line, message: `expected ${wanted}` });
      }
    }
    const entries = typesByLine.get(line)?.sort((a, b) => a.column - b.column);
    if (remark === undefined || !(entries || looksLikeType(remark))) continue;
    const ours = entries?.map(({ text }) => text).join("; ") ?? "no binding on this line";
    if (ours !== remark) problems.push({ file, line, message: `expected ${remark}, got ${ours}` });
  }
  for (const diagnostic of unasserted) {
    const message = `unexpected ${describeDiagnostic(diagnostic)}`;
    problems.push({ file, line: diagnostic.line, message });
  }
  return problems;
}

function matches(expected: ExpectedDiagnostic, diagnostic: Diagnostic): boolean {
  if (expected.severity !== diagnostic.severity || expected.rule !== diagnostic.rule) return false;
  const text = `${diagnostic.message} ${diagnostic.help ?? ""}`;
  let from = 0;
  return expected.words.every((word) => {
    const at = text.indexOf(word, from);
    from = at + word.length;
    return at >= 0;
  });
}

/** Where the lines that raise differ from those marked `error[...]` or `raises`. */
export function judgeFailures(files: readonly AssertedFile[], run: Run): Problem[] {
  const problems: Problem[] = [];
  const explained = new Set<Failure>();
  for (const { file, assertions } of files) {
    for (const { line, diagnostics, raises } of assertions) {
      if (!raises && !diagnostics.some(({ severity }) => severity === "error")) continue;
      const failures = run.failures.filter(
        ({ classes, frames }) =>
          // A misspelt name or a missing import in the test must not pass for the error it is about.
          (raises || !classes.includes("NameError")) &&
          frames.some((frame) => covers(frame, { file, line })),
      );
      for (const failure of failures) explained.add(failure);
      if (failures.length === 0) {
        problems.push({ file, line, message: "is marked as failing, but does not raise when run" });
      }
    }
  }
  for (const failure of run.failures.filter((each) => !explained.has(each))) {
    const { file, line } = failure.frames.at(-1) ?? { file: files[0]?.file ?? "", line: 1 };
    problems.push({ file, line, message: `raises when run: ${describeFailure(failure)}` });
  }
  return problems;
}

/** Where the run contradicts the checker, whether or not a comment asserts the line. */
export function judgeClaims(path: string, run: Run, findings: Findings): Problem[] {
  return compare(path, run, findings)
    .disagreements.filter(({ kind }) => ["false", "wrong", "text", "unfinished"].includes(kind))
    .map(({ file, line, ours, actual }) => ({
      file,
      line,
      message: `the run contradicts us: ${ours || "the block"}  |  actual: ${actual}`,
    }));
}
