/** Checks a batch of recorded programs, and words the outcome. */
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { type Checker, check } from "../support/checker";
import { printable } from "../support/command";
import { numpyVersionOf, pythonFor } from "../support/python";
import { findingsByFile } from "../support/report";
import { type Comparison, compare, type DisagreementKind, sumComparisons } from "./compare";
import { type Program, withWitness } from "./suites";

const MAX_WIDTH = 160;

export interface Measurement extends Comparison {
  readonly internalErrors: number;
  readonly stderr: string;
}

/** What must never happen, as opposed to what we merely fail to know. */
export const UNSOUND: readonly DisagreementKind[] = ["false", "wrong", "unfinished"];

export function measure(checker: Checker, recorded: Program[], environment = "main"): Measurement {
  const programs = recorded.map((program) => withWitness(program, environment));
  const paths = programs.map(({ path }) => path);
  const result = check(checker, paths, {
    numpyVersion: numpyVersionOf(environment),
    python: pythonFor(environment),
  });
  const findingsIn = findingsByFile(result);
  return {
    ...sumComparisons(programs.map(({ path, run }) => compare(path, run, findingsIn([path])))),
    internalErrors: result.summary.internalErrors,
    stderr: result.stderr,
  };
}

export function listDisagreements(
  { disagreements }: Comparison,
  kinds: readonly DisagreementKind[],
): string[] {
  return kinds.flatMap((wanted) =>
    disagreements
      .filter(({ kind }) => kind === wanted)
      .map(({ kind, file, line, ours, actual }) =>
        printable(
          `${kind} ${relative(".", file)}:${line}: ${clip(sourceLine(file, line))}\n` +
            `    ours ${clip(ours)}  |  actual ${clip(actual)}`,
        ),
      ),
  );
}

export function sourceLine(file: string, line: number): string {
  return readFileSync(file, "utf8").split("\n")[line - 1]?.trim() ?? "";
}

export function formatFigures({ counts, disagreements, internalErrors }: Measurement): string {
  const total = (wanted: DisagreementKind) =>
    disagreements.filter(({ kind }) => kind === wanted).length;
  return [
    `${counts.programs} programs, ${counts.raising} raising, ${total("unfinished")} unfinished; ` +
      `${counts.arrays} array assignments`,
    `false errors ${total("false")}, wrong claims ${total("wrong")}, ` +
      `wrong texts ${total("text")}, internal errors ${internalErrors}, ` +
      `warnings ${total("warning")}`,
    `exact ${share(counts.exact, counts.arrays)}, dtype ${share(counts.dtype, counts.arrays)}, ` +
      `rank ${share(counts.rank, counts.arrays)}, caught ${share(counts.caught, counts.raising)}`,
  ].join("\n");
}

function share(part: number, whole: number): string {
  return whole === 0 ? "-" : `${((100 * part) / whole).toFixed(1)}% (${part}/${whole})`;
}

function clip(text: string): string {
  return text.length > MAX_WIDTH ? `${text.slice(0, MAX_WIDTH - 1)}…` : text;
}
