/** Declaring functions that the interpreter implements itself. */
import { Failure } from "../domain/failure";
import { UNKNOWN, type Value } from "../domain/value";
import type { Parameter } from "../syntax/tree";
import { bind } from "./bind";
import type { Args, NativeValue } from "./code";
import type { Context } from "./context";
import { opaqueCall } from "./escape";

/** An optional parameter that was left out is undefined. */
type Body = (ctx: Context, ...values: Value[]) => Value;

function parameters(
  spec: string,
): { form: Parameter["form"]; name: string; default: true | null }[] {
  let form: Parameter["form"] = "ordinary";
  return spec
    .split(" ")
    .filter(Boolean)
    .map((word) => {
      const name = word.replaceAll(/[*?]/g, "");
      const own = word.startsWith("**") ? "doubleStar" : word.startsWith("*") ? "star" : form;
      if (own === "star") form = "keywordOnly";
      return { form: own, name, default: word.endsWith("?") || null };
    });
}

function declare(
  name: string,
  spec: string,
  body: Body,
  splits: boolean,
  onMisfit: (ctx: Context, args: Args, failure: Failure) => Value,
): NativeValue {
  const params = parameters(spec);
  const least = params.filter((param) => param.default === null).length;
  const most = params.every((param) => param.form === "ordinary") ? params.length : -1;
  const run = (ctx: Context, args: Args): Value => {
    const count = args.positional.length;
    const isPlain =
      count >= least && count <= most && !args.keywords && !args.rest && !args.openKeywords;
    const bound = isPlain ? args.positional : bind(ctx, { name, params }, args);
    return bound instanceof Failure ? onMisfit(ctx, args, bound) : body(ctx, ...(bound as Value[]));
  };
  return { kind: "native", name, splits, params, run };
}

/**
 * `spec` lists the parameters, as in `"shape dtype cls? *rest **options"`. Unless `splits` is
 * false, `body` never sees a union: it runs once for each alternative.
 */
export function native(name: string, spec: string, body: Body, splits = true): NativeValue {
  return declare(name, spec, body, splits, (ctx, args) => opaqueCall(ctx, UNKNOWN, args));
}

/** A primitive is called only by rules, so a call that does not bind is a fault in the stub. */
export function primitive(name: string, spec: string, body: Body, splits = true): NativeValue {
  return declare(name, spec, body, splits, (ctx, _, failure) => {
    throw new Error(`in the stub ${ctx.frame.scope.module.name}: ${failure.message}`);
  });
}

export const byName = (natives: readonly NativeValue[]): ReadonlyMap<string, NativeValue> =>
  new Map(natives.map((each) => [each.name, each]));

export const textOf = (value: Value | undefined): string | null =>
  value?.kind === "str" ? value.value : null;
export const wordingOf = (value: Value | undefined): string | null =>
  value?.kind === "str" ? (value.value ?? value.wording ?? null) : null;
export const isGiven = (value: Value | undefined): value is Value =>
  value !== undefined && value.kind !== "none";

/** The items of a `*` parameter; null if their number is unknown. */
export const restOf = (value: Value): readonly Value[] | null =>
  value.kind === "tuple" ? value.sequence.items : null;
