/** Binding a call's arguments to parameters. */
import { CLASSES } from "../domain/classes";
import { addDims } from "../domain/dim";
import { Failure } from "../domain/failure";
import { joinAll } from "../domain/join";
import { nearest } from "../domain/spelling";
import { tableOf } from "../domain/table";
import { itemsOf, lengthOf, many, str, tuple, tupleOf, UNKNOWN, type Value } from "../domain/value";
import type { Parameter } from "../syntax/tree";
import type { Args } from "./code";
import type { Context } from "./context";

export interface Signature {
  readonly name: string;
  readonly params: readonly (Pick<Parameter, "form" | "name"> & { readonly default: unknown })[];
}

/** By parameter position; undefined where the default applies. */
export type Bound = (Value | undefined)[];

const refuse = (name: string, message: string, help: string | null = null): Failure =>
  new Failure("call", "TypeError", `\`${name}\` ${message}`, help);

function tooMany({ name, params }: Signature, taken: number, given: number): Failure {
  const receiver = Number(params[0]?.name === "self" || params[0]?.name === "cls");
  const named = params.find((param) => param.form === "keywordOnly");
  const most = taken - receiver;
  const message = `takes at most ${most} positional argument${most === 1 ? "" : "s"}, not ${given - receiver}`;
  const first = params[receiver]?.name;
  const help = named ? `\`${named.name}\` and what follows must be passed by keyword` : null;
  return refuse(
    name,
    message,
    most === 1 ? `to pass several values as \`${first}\`, put them in a tuple` : help,
  );
}

function unknownKeyword({ name, params }: Signature, keyword: string): Failure {
  if (params.some((param) => param.name === keyword))
    return refuse(name, `takes \`${keyword}\` by position only`, `drop \`${keyword}=\``);
  const close = nearest(
    keyword,
    params.filter((param) => isNameable(param.form)).map((param) => param.name),
  );
  return refuse(name, `has no parameter \`${keyword}\``, close && `did you mean \`${close}\`?`);
}

function positionOf(params: Signature["params"], keyword: string): number {
  for (let at = 0; at < params.length; at++) {
    const param = params[at] as Signature["params"][number];
    if (param.name === keyword && isNameable(param.form)) return at;
  }
  return -1;
}

export function bind(ctx: Context, signature: Signature, args: Args): Bound | Failure {
  const { name, params } = signature;
  const given = args.positional;
  const bound: Bound = new Array(params.length).fill(undefined);
  let taken = 0;
  let gathersPositional = false;
  let gathersKeywords = -1;
  for (let at = 0; at < params.length; at++) {
    const { form } = params[at] as Signature["params"][number];
    if (form === "ordinary" || form === "positionalOnly") {
      if (taken < given.length) bound[at] = given[taken];
      taken++;
    } else if (form === "doubleStar") gathersKeywords = at;
    else if (form === "star") {
      gathersPositional = true;
      const extra = given.slice(taken);
      if (!args.rest) bound[at] = tuple(extra);
      else if (given.length === taken) bound[at] = tupleOf(args.rest);
      else {
        const length = given.length < taken ? null : addDims(extra.length, lengthOf(args.rest));
        bound[at] = tupleOf(many(joinAll(ctx.heap, [...extra, ...itemsOf(args.rest)]), length));
      }
    }
  }
  if (given.length > taken && !gathersPositional) return tooMany(signature, taken, given.length);
  const extra: [string, Value][] = [];
  if (args.keywords) {
    for (const [keyword, value] of args.keywords) {
      const at = positionOf(params, keyword);
      if (at >= 0 && bound[at])
        return refuse(name, `is given \`${keyword}\` twice, by position and by keyword`);
      if (at >= 0) bound[at] = value;
      else if (gathersKeywords >= 0) extra.push([keyword, value]);
      else return unknownKeyword(signature, keyword);
    }
  }
  if (gathersKeywords >= 0) {
    const rest = args.openKeywords ? { key: str(null), value: UNKNOWN } : null;
    bound[gathersKeywords] = ctx.heap.newTable("dict", CLASSES.dict, {
      entries: tableOf(extra).entries,
      rest,
    });
  }
  for (let at = 0; at < params.length; at++) {
    const param = params[at] as Signature["params"][number];
    if (bound[at]) continue;
    const byPosition = args.rest && param.form !== "keywordOnly";
    if (byPosition || (args.openKeywords && param.form !== "positionalOnly")) bound[at] = UNKNOWN;
    else if (param.default === null)
      return refuse(name, `is missing its argument \`${param.name}\``);
  }
  if (args.rest && given.length < taken) ctx.heap.lost.push(...itemsOf(args.rest));
  return bound;
}

const isNameable = (form: Parameter["form"]): boolean =>
  form === "ordinary" || form === "keywordOnly";
