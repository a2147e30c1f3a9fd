/** A model's layers as a table. */
import type { Sighting } from "../../infer/queries/inspection";
import { table } from "./array-facts";

const MAX_ROWS = 60;

const countText = (count: number | string | null): string => count?.toLocaleString("en-US") ?? "?";

/** Null unless every evaluation gives the same. */
export function summaryText(seen: readonly Sighting[]): string | null {
  const rows = seen[0]?.summary;
  if (!rows || new Set(seen.map(({ summary }) => JSON.stringify(summary))).size > 1) return null;
  const counts = rows
    .map(({ parameters }) => parameters)
    .filter((count) => typeof count === "number");
  const total = counts.length === rows.length ? counts.reduce((a, b) => a + b) : null;
  const lines = rows.map(({ name, output, parameters }) => [name, output, countText(parameters)]);
  if (lines.length > MAX_ROWS) lines.splice(MAX_ROWS / 2, lines.length - MAX_ROWS, ["…"]);
  return table(
    [["layer", "output", "parameters"], ...lines, ["total", "", countText(total)]],
    2,
  ).join("\n");
}
