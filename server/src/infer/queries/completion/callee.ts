/** The parameters that a caller sees, whatever kind of thing is called. */
import { findMember } from "../../../domain/classes";
import { casesOf, type Value } from "../../../domain/value";
import type { Parameter } from "../../../syntax/tree";
import { callValue } from "../../calls";
import { type FunctionValue, isRule, positional } from "../../code";
import type { Context } from "../../context";
import { editorFact, packageOf } from "./libraries";
import { trial } from "./offers";

export interface Callee {
  readonly fn: FunctionValue;
  /** Without `self` or `cls`. */
  readonly params: readonly Parameter[];
  readonly receiver: Value | null;
}

/** An argument, by its keyword or else its position. */
export interface Slot {
  readonly keyword: string | null;
  readonly position: number | null;
}

function bound(member: Value | undefined, receiver: Value): Callee | null {
  const fn = member?.kind === "descriptor" ? member.callee : member;
  if (fn?.kind !== "function") return null;
  const { params } = fn.def;
  return { fn, params: params[0]?.form === "star" ? params : params.slice(1), receiver };
}

export function declaredCallee(value: Value): Callee | null {
  switch (value.kind) {
    case "function":
      return { fn: value, params: value.def.params, receiver: null };
    case "method":
      return bound(value.callee, value.receiver);
    case "instance":
      return bound(findMember(value.cls, "__call__")?.entry.value, value);
    case "class": {
      const members = value.mro.flatMap(({ state }) =>
        ["__init__", "__new__"].flatMap((name) => state.entries.get(name)?.value ?? []),
      );
      return bound(members[0], value);
    }
    default:
      return null;
  }
}

/** A rule that takes `*args` or `**kwargs` may have a stand-in that spells them out. */
export function publicCallee(ctx: Context, called: Value): Callee | null {
  const value = casesOf(called).find(declaredCallee);
  const callee = value && declaredCallee(value);
  if (!callee) return null;
  const gathers = callee.params.some(({ form }) => form === "star" || form === "doubleStar");
  const hook =
    gathers && isRule(callee.fn)
      ? editorFact(ctx, packageOf(callee.fn.scope.module), "public_signature")
      : undefined;
  const standIn = hook && trial(ctx, () => callValue(ctx, hook, positional(value)));
  return standIn?.kind === "function"
    ? { fn: standIn, params: standIn.def.params, receiver: callee.receiver }
    : callee;
}

export const isNameable = ({ form }: Parameter): boolean =>
  form === "ordinary" || form === "keywordOnly";

export const isPositional = ({ form }: Parameter): boolean =>
  form === "ordinary" || form === "positionalOnly";

export function parameterFor({ params }: Callee, { keyword, position }: Slot): Parameter | null {
  const gathering = (wanted: Parameter["form"]): Parameter | null =>
    params.find(({ form }) => form === wanted) ?? null;
  if (keyword !== null)
    return (
      params.find((param) => param.name === keyword && isNameable(param)) ?? gathering("doubleStar")
    );
  return position === null ? null : (params.filter(isPositional)[position] ?? gathering("star"));
}
