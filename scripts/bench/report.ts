/** The benchmark's tables, and its targets. */
import type { Cost } from "./cost";

export interface Target {
  /** A missed "must" fails the command; a missed "aim" is only printed. */
  readonly kind: "must" | "aim";
  readonly measure: string;
  readonly value: number;
  readonly limit: number;
}

export const holds = ({ value, limit }: Target): boolean => value <= limit;

const round = (value: number, digits = 2): number => Number(value.toFixed(digits));

/** The ratios are those of the first row to each row. */
export function printCosts(title: string, costs: Readonly<Record<string, Cost>>): void {
  const rows = Object.entries(costs);
  const [name, first] = rows[0] as [string, Cost];
  console.log(`\n${title} (ratios: ${name} over each row)`);
  const columns = ({ seconds, cpuSeconds, megabytes }: Cost) => ({
    "time, s": round(seconds, 3),
    "processor, s": round(cpuSeconds, 3),
    "peak, MB": round(megabytes, 0),
    "time ratio": round(first.seconds / seconds),
    "memory ratio": round(first.megabytes / megabytes),
  });
  console.table(Object.fromEntries(rows.map(([row, cost]) => [row, columns(cost)])));
}

export function printGrowth(title: string, pairs: readonly [string, Cost, Cost][]): void {
  console.log(`\n${title}`);
  const columns = (before: Cost, after: Cost) => ({
    "before, s": round(before.seconds),
    "after, s": round(after.seconds),
    "time ratio": round(after.seconds / before.seconds),
    "memory ratio": round(after.megabytes / before.megabytes),
  });
  console.table(Object.fromEntries(pairs.map(([name, ...pair]) => [name, columns(...pair)])));
}

export function printTargets(targets: readonly Target[]): void {
  console.log();
  for (const target of targets) {
    const { kind, measure, value, limit } = target;
    const verdict = holds(target) ? "holds " : "MISSED";
    console.log(`${verdict} ${kind.padEnd(4)} ${measure}: ${round(value, 3)}, at most ${limit}`);
  }
}
