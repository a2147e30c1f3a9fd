/** A campaign's findings as text. */
import { groupBy } from "../support/report";
import { COUNTS, emptyTally, type Findings, type Tally } from "./campaign";
import type { Example } from "./minimal";

const share = (part: number, whole: number): string =>
  whole === 0 ? "-" : `${((100 * part) / whole).toFixed(1)}%`;
const exact = (tally: Tally): string => share(tally.exact, tally.exact + tally.inexact);
const caught = (tally: Tally): string => share(tally.caught, tally.caught + tally.missed);
const isReached = (tally: Tally): boolean => tally.calls > tally.raised + tally.lost;

export function totalOf({ tallies }: Findings): Tally {
  const total = emptyTally();
  for (const tally of tallies.values()) for (const key of COUNTS) total[key] += tally[key];
  return total;
}

/** What is left of an example without its rule's name, so that ufuncs with one fault share it. */
function causeOf({ kind, name, program, ours, actual }: Example): string {
  if (kind === "internal") return ours;
  return `${program} ${ours} ${actual}`.replaceAll(name.split(".").at(-1) as string, "");
}

export function listExamples({ examples, tallies }: Findings, library = "NumPy"): string[] {
  const firsts = [...groupBy(examples, causeOf).values()].map(([first, ...rest]) => ({
    ...(first as Example),
    others: rest.length,
  }));
  const groups = groupBy(firsts, ({ name }) => name);
  return [...groups.keys()].sort().map((name) => {
    const lines = (groups.get(name) ?? []).map(({ kind, program, ours, actual, others }) => {
      const times = tallies.get(name)?.[kind as keyof Tally];
      const more = others > 0 ? ` (and in ${others} more rules)` : "";
      const verdict = `${kind} (${times}): ours ${ours.split("\n")[0]}${more}; ${library} ${actual}`;
      const separator = program.split("\n").length > 4 ? "\n  " : "; ";
      return `  ${program.replaceAll("\n", separator)}\n      ${verdict.replaceAll("\n", " ")}`;
    });
    return [name, ...lines].join("\n");
  });
}

export function listRules({ tallies }: Findings): string[] {
  const row = (name: string, cells: (string | number)[]) =>
    name.padEnd(44) + cells.map((cell) => String(cell).padStart(9)).join("");
  const rows = [...tallies].map(([name, t]) =>
    row(name, [t.calls, t.raised, exact(t), caught(t), t.false, t.wrong, t.internal]),
  );
  return [row("", "calls raised exact caught false wrong internal".split(" ")), ...rows.sort()];
}

export function unreached({ tallies }: Findings): string[] {
  return [...tallies].filter(([, tally]) => !isReached(tally)).map(([name]) => name);
}

export function formatFigures(findings: Findings): string {
  const total = totalOf(findings);
  const rules = findings.tallies.size;
  const reached = rules - unreached(findings).length;
  return [
    `${total.calls} calls: ${total.raised} raised, ${total.lost} crashed or hung, ` +
      `${total.hidden} had something hidden`,
    `${total.false} false errors, ${total.wrong} wrong claims, ${total.internal} internal errors`,
    `exact ${exact(total)}, caught ${caught(total)}, ` +
      `rules reached ${reached} of ${rules} (${share(reached, rules)})`,
  ].join("\n");
}
