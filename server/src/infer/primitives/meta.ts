/** Primitives about knowledge itself, reports, settings and Python's object model. */
import { builtinClass } from "../../domain/classes";
import { freshDim } from "../../domain/dim";
import { groupsOf } from "../../domain/regex";
import { nearest } from "../../domain/spelling";
import {
  bool,
  bytes,
  float,
  int,
  lengthOf,
  many,
  NONE,
  SOME_BOOL,
  str,
  tuple,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import { isMismatch } from "../../types/match";
import { makeDataclass, newNamedTuple } from "../builtins/records";
import { type Context, userFrame } from "../context";
import { escapeValues } from "../escape";
import { labelOf } from "../explain";
import { joinResults } from "../flow";
import { consume, itemAt, peek } from "../iteration";
import { isGiven, primitive, restOf, textOf, wordingOf } from "../native";
import { warn } from "../report";
import { truthOf } from "../truth";
import { matcherFor, typeOfValue, unionOf } from "../typeforms";
import { ruleIn } from "./shapes";
import { listIn, sizeIn } from "./values";

/** Whether the value is one constant, or an array, container or object whose kind we know. */
function isKnown(ctx: Context, value: Value): boolean {
  if (value.kind === "int") return typeof value.value === "number" || value.big !== undefined;
  if (value.kind === "dtype") return value.dtype !== null;
  if (value.kind === "tuple" || value.kind === "list")
    return peek(ctx, value)?.items?.every((item) => isKnown(ctx, item)) ?? false;
  return "value" in value
    ? value.value !== null
    : value.kind !== "unknown" && value.kind !== "union";
}

const namesIn = (ctx: Context, value: Value | undefined): string[] =>
  ((value && listIn(ctx, value)) || []).map(textOf).filter((name) => name !== null);

export const META_PRIMITIVES = [
  primitive("unknown", "", () => UNKNOWN),
  primitive("some_bool", "", () => SOME_BOOL),
  primitive("some_int", "", () => int(null)),
  primitive("some_float", "", () => float(null)),
  primitive("some_str", "", () => str(null)),
  primitive("some_bytes", "length?", (ctx, length) =>
    bytes(null, length ? sizeIn(ctx, length) : null),
  ),
  primitive("some_size", "least?", (ctx, least) =>
    int(freshDim(Number(least ? sizeIn(ctx, least) : 0) || 0)),
  ),
  primitive(
    "repeated",
    "item count",
    (ctx, item, count) => {
      const length = sizeIn(ctx, count);
      return typeof length === "number" && length <= 64
        ? tuple(new Array(Math.max(length, 0)).fill(item))
        : tupleOf(many(item, length));
    },
    false,
  ),
  primitive("either", "*values", (ctx, values) => joinResults(ctx, restOf(values) ?? []), false),
  primitive("any_of", "items", (ctx, items) => itemAt(ctx, consume(ctx, items), null)),
  primitive("known", "value", (ctx, value) => bool(isKnown(ctx, value)), false),
  primitive("is_unknown", "value", (_, value) => bool(value.kind === "unknown")),
  primitive(
    "certainly",
    "condition",
    (ctx, condition) => bool(truthOf(ctx, condition) === true),
    false,
  ),
  primitive("conforms", "value type", (ctx, value, type) => {
    const verdict = matcherFor(ctx).match(value, typeOfValue(ctx, type));
    return bool(isMismatch(verdict) ? false : verdict);
  }),
  primitive("misfit", "value type", (ctx, value, type) => {
    const verdict = matcherFor(ctx).match(value, typeOfValue(ctx, type));
    return isMismatch(verdict) ? verdict.actual : value;
  }),
  primitive(
    "escape",
    "*values",
    (ctx, values) => {
      escapeValues(ctx, [values]);
      return NONE;
    },
    false,
  ),
  primitive("warn", "rule message help?", (ctx, rule, message, help) => {
    warn(ctx, ruleIn(rule, "deprecated"), wordingOf(message) ?? "", wordingOf(help));
    return NONE;
  }),
  primitive(
    "label",
    "value otherwise",
    (ctx, value, otherwise) => {
      // The text belongs to this one call.
      ctx.effects++;
      return str(labelOf(userFrame(ctx), value, textOf(otherwise) ?? "the argument"));
    },
    false,
  ),
  primitive("nearest", "word candidates", (ctx, word, candidates) => {
    const close = nearest(textOf(word) ?? "", namesIn(ctx, candidates));
    return close === null ? NONE : str(close);
  }),
  primitive("regex_groups", "pattern verbose", (ctx, pattern, verbose) => {
    const [text, isVerbose] = [textOf(pattern), truthOf(ctx, verbose)];
    const groups = text === null || isVerbose === null ? null : groupsOf(text, isVerbose);
    return groups
      ? tuple(
          groups.map(({ name, optional }) =>
            tuple([name === null ? NONE : str(name), bool(optional)]),
          ),
        )
      : UNKNOWN;
  }),
  primitive("library_version", "name", (ctx, name) => {
    const version = ctx.host.libraryVersion(textOf(name) ?? "");
    return version ? tuple(version.map(int)) : UNKNOWN;
  }),
  primitive("setting", "name", (ctx, name) => {
    const value = ctx.host.setting(textOf(name) ?? "");
    return value === undefined ? UNKNOWN : typeof value === "string" ? str(value) : bool(value);
  }),
  primitive(
    "conversion",
    "convert otherwise? overrides?",
    (ctx, convert, otherwise, overrides) => ({
      kind: "conversion",
      conversion: {
        convert,
        otherwise: isGiven(otherwise) ? otherwise : null,
        overrides: namesIn(ctx, overrides),
      },
    }),
  ),
  primitive("removed", "advice", (_, advice) => ({
    kind: "retired",
    advice: textOf(advice) ?? "",
    value: null,
  })),
  primitive("deprecated", "advice value", (_, advice, value) => ({
    kind: "retired",
    advice: textOf(advice) ?? "",
    value,
  })),
  primitive("builtin_class", "name", (_, name) => builtinClass(textOf(name) ?? "") ?? UNKNOWN),
  primitive("special_form", "name", (_, name) => ({ kind: "special", name: textOf(name) ?? "" })),
  primitive("type_variable", "name options kind", (ctx, name, options, kind) => {
    const variable = textOf(name) ?? "T";
    const bound = unionOf((listIn(ctx, options) ?? []).map((option) => typeOfValue(ctx, option)));
    const type = {
      kind: "variable",
      name: variable,
      bound,
      isConstrained: textOf(kind) === "constrained",
    } as const;
    const parameter =
      textOf(kind) === "fixed"
        ? undefined
        : textOf(kind) === "variadic"
          ? `*${variable}`
          : variable;
    return { kind: "typeName", variable: parameter, meaning: { kind: "alias", apply: () => type } };
  }),
  primitive("shaped_form", "name *elements", (ctx, name, elements) => {
    const element = unionOf((restOf(elements) ?? []).map((each) => typeOfValue(ctx, each)));
    const group = textOf(name) ?? "";
    return {
      kind: "typeName",
      meaning: {
        kind: "shaped",
        name: group,
        element:
          element.kind === "union"
            ? { kind: "alias", name: group, resolve: () => element }
            : element,
      },
    };
  }),
  primitive("cached", "getter", (_, getter) => ({
    kind: "property",
    getter,
    setter: null,
    cached: true,
  })),
  primitive("as_dataclass", "cls describe", (ctx, cls, prepare) =>
    cls.kind === "class" ? makeDataclass(ctx, cls, prepare) : UNKNOWN,
  ),
  primitive("named_tuple", "name fields", (ctx, name, fields) => {
    const names = namesIn(ctx, fields);
    return names.length === lengthOf(peek(ctx, fields) ?? many(UNKNOWN))
      ? newNamedTuple(ctx, textOf(name) ?? "tuple", names)
      : UNKNOWN;
  }),
];
