/** A numpydoc type as a hint. Null stands for a type that is not wholly understood. */
import { splitItems } from "../../types/docstring-shapes";
import { type Alternative, type DocType, parseDocType } from "../../types/docstring-types";
import type { SizeSpec } from "../../types/sizes";
import {
  ANY,
  ARRAY_LIKE,
  type ArrayHint,
  anyArray,
  type Hint,
  type Library,
  NONE,
  named,
  type Option,
  sequenceOf,
  tupleOf,
  verbatim,
} from "./hint";

const WORDS: readonly (readonly [RegExp, Option])[] = [
  [/^none$/, NONE],
  [/^(bool(ean)?s?|true|false)$/, named("bool")],
  [/^((non-?negative|positive|unsigned) )?(int|integer)s?$/, named("int")],
  [/^((non-?negative|positive) )?(float|double|real|scalar|number)s?$/, named("float")],
  [/^complex$/, named("complex")],
  [/^(str|string)s?$|^(["']).*\2$/, named("str")],
  [/^(callable|function)$/, named("collections.abc.Callable", [verbatim("...")], [ANY])],
  [/^dict(ionary)?$/, named("dict", [ANY], [ANY])],
  [/^((np|numpy)\.)?d(ata[- ])?type$/, named("numpy.typing.DTypeLike")],
];
const CONTAINER = /^(?:\d-)?(list|sequence|tuple|iterable)s?(?: of (?:\d |two |three )?(.+))?$/;

/** An argument need only cast to its documented kind. */
const SCALARS: Readonly<Record<string, readonly string[]>> = {
  bool: ["bool_"],
  int: ["integer"],
  float: ["floating", "integer"],
};

function sizeOf(spec: SizeSpec): number | string | null {
  if (spec.kind === "named") return spec.name;
  return spec.kind === "computed" && typeof spec.value === "number" ? spec.value : null;
}

function arraysOf({ dtypes, shapes }: Alternative, library: Library): ArrayHint[] {
  const kinds = dtypes.map((name) => SCALARS[name] ?? (/\d/.test(name) ? [name] : null));
  const scalars = kinds.includes(null) ? [] : [...new Set(kinds.flatMap((each) => each ?? []))];
  const array = { ...anyArray(library), scalars };
  const [axes, ...others] = shapes ?? [];
  const isFixed = axes && others.length === 0 && axes.every(({ kind }) => kind !== "variadic");
  return [isFixed ? { ...array, shape: axes.map(sizeOf) } : array];
}

function phraseHint(phrase: string, library: Library): Hint | null {
  const word = WORDS.find(([pattern]) => pattern.test(phrase))?.[1];
  if (word) return [word];
  if (/^\{.*\}$/.test(phrase)) {
    const values = splitItems(phrase.slice(1, -1)).map((each) => each.replace(/^\d+$/, "int"));
    return unionOf(values.map((each) => phraseHint(each, library)));
  }
  const [, container, items] = CONTAINER.exec(phrase) ?? [];
  if (!container) {
    const { alternatives } = parseDocType(phrase.replace(/(array|like)s\b/, "$1"));
    return alternatives.every(isArray) ? arrayHints(alternatives, library) : null;
  }
  // The items may differ in size, so their sizes' names would say too much.
  const item = (items ? phraseHint(items, library) : null)?.map((each) =>
    each.kind === "array" ? { ...each, shape: each.shape?.map(() => null) ?? null } : each,
  ) ?? [ANY];
  if (container === "iterable") return [named("collections.abc.Iterable", item)];
  return [container === "tuple" ? tupleOf(item) : sequenceOf(item)];
}

const isArray = ({ noun }: Alternative): boolean => noun === "array" || noun === "like";

const unionOf = (hints: readonly (Hint | null)[]): Hint | null =>
  hints.length === 0 || hints.includes(null) ? null : hints.flatMap((hint) => hint ?? []);

/** An array-like comes with the array that it stands for, in case the code takes no list. */
function arrayHints(alternatives: readonly Alternative[], library: Library): Hint {
  return alternatives.flatMap((each) => [
    ...(each.noun === "like" ? [ARRAY_LIKE] : []),
    ...arraysOf(each, library),
  ]);
}

export function documentedHint({ text, alternatives }: DocType, library: Library): Hint | null {
  const arrays = arrayHints(alternatives.filter(isArray), library);
  if (alternatives.every(isArray)) return arrays;
  const phrases = splitItems(text.replace(/ (or|\|) /g, ", ")).map((each) => each.toLowerCase());
  const hints = phrases.map((phrase) => phraseHint(phrase, library));
  if (arrays.length === 0) return unionOf(hints);
  // Commas and `or` also join the parts of one array's description, which the parser has read.
  const isUnderstood = alternatives.every(({ noun }) => noun !== "unknown" && noun !== "foreign");
  const others = hints.filter((hint) => hint && !hint.some(({ kind }) => kind === "array"));
  const isComplete = others.length >= alternatives.filter((each) => !isArray(each)).length;
  return isUnderstood && isComplete ? unionOf([arrays, ...others]) : null;
}
