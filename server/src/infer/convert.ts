/** Converting a rule's argument as its annotation says. */
import { findMember } from "../domain/classes";
import { Failure } from "../domain/failure";
import { isPlainClass, isTensorClass } from "../domain/join";
import { nearest } from "../domain/spelling";
import {
  type ClassValue,
  itemsOf,
  many,
  tuple,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../domain/value";
import type { Parameter } from "../syntax/tree";
import { isMismatch } from "../types/match";
import { type Conversion, expand, literalText, type Type, typeText } from "../types/type";
import { callValue } from "./calls";
import { type FunctionValue, positional } from "./code";
import type { Context, Frame } from "./context";
import { describeValue } from "./describe";
import { forCasesOf } from "./flow";
import { consume, peek } from "./iteration";
import { classOf } from "./kinds";
import { MAX_CASES } from "./limits";
import { fail } from "./report";
import { defaultValue } from "./stubs";
import { matcherFor, typeOf } from "./typeforms";

/** An argument takes over the call: by the hook that its stub class has, or in a way we cannot know. */
export class Takeover {
  constructor(readonly hook: { receiver: Value; method: Value } | null) {}
}

const UNKNOWABLE = new Takeover(null);
export const INTERCEPT = "__intercept__";

/** The conversion that applies to a value of this type, or to its items. */
function conversionIn(type: Type, depth = 0): Conversion | null {
  const expanded = expand(type);
  if (expanded.kind === "converted") return expanded.conversion;
  const parts =
    expanded.kind === "union" ? expanded.members : expanded.kind === "class" ? expanded.args : [];
  if (depth > 3) return null;
  const found = parts.map((part) => conversionIn(part, depth + 1)).filter((each) => each !== null);
  return found.find((each) => each.overrides.length > 0) ?? found[0] ?? null;
}

const conversions = new WeakMap<Type, Conversion | null>();

function conversionOf(type: Type): Conversion | null {
  let conversion = conversions.get(type);
  if (conversion === undefined) {
    conversion = conversionIn(type);
    conversions.set(type, conversion);
  }
  return conversion;
}

/** What a subclass of an array may redefine without changing how it computes. */
const HARMLESS = /^__(new|init|repr|str|format|reduce|reduce_ex|setstate|array_finalize|doc)__$/;

/** Whether a user's subclass of a plain array only adds to it. */
function onlyAdds(cls: ClassValue): boolean {
  const base = cls.mro.find((each) => each.origin !== "user");
  if (
    !base ||
    !isPlainClass(base) ||
    isTensorClass(base) ||
    cls.assigns("shape") ||
    cls.assigns("dtype")
  )
    return false;
  const own = cls.mro.flatMap((each) =>
    each.origin === "user" ? [...each.state.entries.keys()] : [],
  );
  return own.every(
    (name) => HARMLESS.test(name) || !(name.startsWith("__") || findMember(base, name)),
  );
}

function takeoverBy(
  ctx: Context,
  value: Value,
  fn: FunctionValue,
  overrides: readonly string[],
): Takeover | null {
  if (value.kind !== "array" && value.kind !== "instance") return null;
  const cls = classOf(ctx, value) as ClassValue;
  if (cls.origin === "user") {
    const overridden = [...overrides, fn.name].some(
      (name) => findMember(cls, name)?.owner.origin === "user",
    );
    if (overridden || cls.open || (value.kind === "instance" && value.state?.rest))
      return UNKNOWABLE;
    if (value.kind === "array") {
      const method = defaultValue(ctx, "call_on_base");
      return onlyAdds(cls) ? new Takeover({ receiver: value, method }) : UNKNOWABLE;
    }
  }
  const hook = findMember(cls, INTERCEPT);
  if (!hook || fn.owner?.mro.includes(hook.owner)) return null;
  return new Takeover({ receiver: value, method: hook.entry.value });
}

/** A private rule goes by the name of the nearest public one that called it. */
function publicName(ctx: Context, fn: FunctionValue): string {
  let { name } = fn;
  for (
    let frame: Frame | null = ctx.frame;
    frame?.isRule && /^_[^_]/.test(name);
    frame = frame.parent
  )
    name = frame.fn?.name ?? name;
  return name;
}

function refuse(
  ctx: Context,
  fn: FunctionValue,
  param: Parameter,
  value: Value,
  type: Type,
): Value {
  const members = ((expanded) => (expanded.kind === "union" ? expanded.members : [expanded]))(
    expand(type),
  );
  const options = members
    .map(expand)
    .flatMap((member) => (member.kind === "literal" ? member.values : []));
  const subject = `\`${param.name}\` of \`${publicName(ctx, fn)}\``;
  if (value.kind === "str" && value.value !== null && options.length > 0) {
    const close = nearest(
      value.value,
      options.flatMap((each) => (each.kind === "str" && each.value ? [each.value] : [])),
    );
    const help = close
      ? `did you mean "${close}"?`
      : `use one of ${options.map(literalText).join(", ")}`;
    return fail(
      ctx,
      new Failure(
        "argument-value",
        "ValueError",
        `${subject} cannot be ${literalText(value)}`,
        help,
      ),
    );
  }
  const message = `${subject} must be ${typeText(type)}, not ${describeValue(ctx, value)}`;
  // The library may raise any class here, so any handler may be the one that catches it.
  return fail(ctx, new Failure("argument-type", "", message));
}

class Converter {
  takeover: Takeover | null = null;

  constructor(
    private readonly ctx: Context,
    private readonly fn: FunctionValue,
    private readonly param: Parameter,
  ) {}

  convert(value: Value, declared: Type): Value {
    const { ctx } = this;
    const type = expand(declared);
    if (type.kind === "any" || this.takeover || !ctx.live) return value;
    if (value.kind === "union")
      return forCasesOf(ctx, value, (each) => this.convert(each, declared));
    const conversion = conversionOf(declared);
    if (conversion && conversion.overrides.length > 0 && type.kind !== "class") {
      this.takeover =
        value.kind === "unknown"
          ? UNKNOWABLE
          : takeoverBy(ctx, value, this.fn, conversion.overrides);
      if (this.takeover) return UNKNOWN;
    }
    if (type.kind === "converted") {
      const fits = !isMismatch(matcherFor(ctx).match(value, type.type));
      const converter = fits ? type.conversion.convert : type.conversion.otherwise;
      return converter
        ? callValue(ctx, converter, positional(value))
        : refuse(ctx, this.fn, this.param, value, declared);
    }
    if (type.kind === "class" && conversion) return this.convertItems(value, type, declared);
    if (value.kind === "unknown") return value;
    if (type.kind === "union" && conversion)
      return this.convertByMember(value, type.members, declared);
    return isMismatch(matcherFor(ctx).match(value, type))
      ? refuse(ctx, this.fn, this.param, value, declared)
      : value;
  }

  /** The first member that may fit converts; failing that, the first that has a way out. */
  private convertByMember(value: Value, members: readonly Type[], declared: Type): Value {
    if (value.kind === "none" && members.some((member) => member.kind === "none")) return value;
    const chosen =
      members.find((member) => !isMismatch(matcherFor(this.ctx).match(value, member))) ??
      members.find(
        (member) => conversionOf(member)?.otherwise && this.hasOuterClass(value, member),
      );
    return chosen
      ? this.convert(value, chosen)
      : refuse(this.ctx, this.fn, this.param, value, declared);
  }

  private hasOuterClass(value: Value, member: Type): boolean {
    const type = expand(member);
    return (
      type.kind !== "class" || !isMismatch(matcherFor(this.ctx).match(value, { ...type, args: [] }))
    );
  }

  /** `Sequence[ArrayLike]` and the like arrive as a tuple of converted items. */
  private convertItems(
    value: Value,
    type: Extract<Type, { kind: "class" }>,
    declared: Type,
  ): Value {
    if (!this.hasOuterClass(value, type))
      return refuse(this.ctx, this.fn, this.param, value, declared);
    return this.convertEach(value, type.args[0] as Type);
  }

  convertEach(value: Value, element: Type): Value {
    const sequence = consume(this.ctx, value);
    const items = itemsOf(sequence).map((item) => this.convert(item, element));
    return sequence.items ? tuple(items) : tupleOf(many(items[0] as Value, sequence.length));
  }
}

/** `a.shape = ...` must change the array itself, where a hook would pass the rule a plain copy. */
function isSetter(fn: FunctionValue): boolean {
  const members = [...(fn.owner?.state.entries.values() ?? [])];
  return members.some(({ value }) => value.kind === "property" && value.setter === fn);
}

/** Where the first argument can take over a call, so can an option, or one of its few items. */
function optionTakesOver(ctx: Context, fn: FunctionValue, option: Value): boolean {
  const first = fn.def.params[0]?.annotation;
  if (!first || (option.kind !== "instance" && option.kind !== "list" && option.kind !== "tuple"))
    return false;
  const overrides = conversionOf(typeOf(ctx, fn, first))?.overrides ?? [];
  return (peek(ctx, option)?.items?.slice(0, MAX_CASES) ?? [option]).some(
    (value) =>
      value.kind === "instance" &&
      value.cls.origin === "user" &&
      overrides.some((name) => findMember(value.cls, name)),
  );
}

export function convertArgument(
  ctx: Context,
  fn: FunctionValue,
  position: number,
  value: Value,
): Value | Takeover {
  const param = fn.def.params[position] as Parameter;
  if (
    position === 0 &&
    value.kind === "array" &&
    fn.owner &&
    param.name === "self" &&
    !param.annotation
  ) {
    const takeover = takeoverBy(ctx, value, fn, []);
    return takeover && !isSetter(fn) ? takeover : value;
  }
  if (!param.annotation && optionTakesOver(ctx, fn, value)) return UNKNOWABLE;
  if (!param.annotation || param.form === "doubleStar") return value;
  const type = typeOf(ctx, fn, param.annotation);
  if (type.kind === "any") return value;
  const converter = new Converter(ctx, fn, param);
  const converted =
    param.form === "star" ? converter.convertEach(value, type) : converter.convert(value, type);
  return converter.takeover ?? converted;
}
