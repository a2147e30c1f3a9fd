/** What a library's type alias or scalar class stands for, and what a string spells as a dtype. */
import type { DType } from "../../domain/dtype";
import { parseDType } from "../../domain/dtypes/parse";
import { Failure } from "../../domain/failure";
import type { Span } from "../../syntax/tree";
import { expand, typeText } from "../../types/type";
import type { TypeFormValue } from "../code";
import type { Context } from "../context";
import { typeOfForm } from "../typeforms";
import type { Query } from "./query";

export type Meaning =
  | {
      readonly kind: "alias";
      readonly name: string;
      /** Null where the stub leaves the checking to its conversion. */
      readonly definition: string | null;
      readonly explanation: string | null;
    }
  | { readonly kind: "dtype"; readonly dtype: DType };

/** The string that follows the alias in its stub. */
function explanationOf({ scope, expr }: TypeFormValue): string | null {
  const body = scope.module.tree?.body ?? [];
  const next = body[body.findIndex(({ end }) => end >= expr.end) + 1];
  if (next?.kind !== "expression" || next.value.kind !== "str") return null;
  return next.value.value?.replace(/\s+/g, " ").trim() ?? null;
}

function aliasMeaning(ctx: Context, form: TypeFormValue, name: string): Meaning {
  const text = typeText(expand(typeOfForm(ctx, form))).replace(/\b_(?=[A-Z])/g, "");
  const definition = text === "Any" || form.parameters.length > 0 ? null : text;
  return { kind: "alias", name, definition, explanation: explanationOf(form) };
}

function dtypeMeaning(ctx: Context, spelling: string): Meaning | null {
  const dtype = parseDType(spelling, ctx.target);
  return dtype && !(dtype instanceof Failure) ? { kind: "dtype", dtype } : null;
}

export function meaningAt(span: Span): Query<Meaning | null> {
  return {
    spans: [span],
    look(ctx, value) {
      if (value.kind === "typeForm" && value.name && value.scope.module.project === null)
        return aliasMeaning(ctx, value, value.name);
      if (value.kind === "class" && value.origin === "stub") return dtypeMeaning(ctx, value.name);
      return value.kind === "str" && value.value ? dtypeMeaning(ctx, value.value) : null;
    },
  };
}
