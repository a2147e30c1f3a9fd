/** The rows that an object's stub gives to summarise it, as a model lists its layers. */
import { findMember } from "../../domain/classes";
import { dimText } from "../../domain/dim";
import type { Value } from "../../domain/value";
import { getAttribute } from "../attributes";
import { callValue } from "../calls";
import { positional } from "../code";
import { BUDGET_SPENT, type Context } from "../context";
import { describeValue } from "../describe";
import { peek } from "../iteration";
import { tryOut } from "../narrowing";
import { wordingOf } from "../native";

export interface SummaryRow {
  readonly name: string;
  readonly output: string;
  readonly parameters: number | string | null;
}

function rowOf(ctx: Context, row: Value): SummaryRow {
  const [name, output, count] = peek(ctx, row)?.items ?? [];
  const text = output && output.kind !== "none" ? describeValue(ctx, output) : "unknown";
  const size = count?.kind === "int" ? count.value : null;
  return {
    name: wordingOf(name) ?? "?",
    output: text === "unknown" ? "?" : text,
    parameters: typeof size === "number" ? size : dimText(size),
  };
}

export function summaryOf(ctx: Context, value: Value): readonly SummaryRow[] | null {
  if (value.kind !== "instance" || !findMember(value.cls, "__summary__")) return null;
  try {
    const rows = tryOut(ctx, () => {
      const result = callValue(ctx, getAttribute(ctx, value, "__summary__"), positional());
      return peek(ctx, result)?.items?.map((row) => rowOf(ctx, row));
    });
    return rows?.length ? rows : null;
  } catch (error) {
    if (error !== BUDGET_SPENT) throw error;
    return null;
  }
}
