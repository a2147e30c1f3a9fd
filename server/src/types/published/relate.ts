/** Assignability: whether a value of one type may stand where another is declared. */
import { aliasType } from "./annotations";
import { builtin, memberOf, nominal, upcast } from "./classes";
import { best, both, doubtful, every, FITS, type Fit } from "./fit";
import { fitsProtocol } from "./protocols";
import {
  ANY,
  type Instance,
  instance,
  isVariadic,
  partsOf,
  type Tuple,
  type Type,
  tuple,
  type Variable,
  variablesOf,
  withoutLiterals,
} from "./type";
import { varianceOf } from "./variance";

/** Pairs under comparison at once. `class C[T]` with a member of type `C[list[T]]` has no end. */
const MAX_DEPTH = 40;
/** Comparisons begun for one outermost pair. */
const MAX_STEPS = 20_000;

const known = new WeakMap<Type, Map<Type, Fit | null>>();
const pending: { target: Type; source: Type }[] = [];
/** The outermost pending pair that the current result takes for granted. */
let assumed = Infinity;
let steps = 0;

export function relate(target: Type, source: Type): Fit | null {
  if (target === source && !target.isOpen && target.kind !== "unresolved") return FITS;
  let results = known.get(target);
  const cached = results?.get(source);
  if (cached !== undefined) return cached;
  const level = pending.length;
  if (level === 0) steps = 0;
  const earlier = pending.findIndex((pair) => pair.target === target && pair.source === source);
  if (earlier >= 0 || level > MAX_DEPTH || ++steps > MAX_STEPS) {
    assumed = Math.min(assumed, Math.max(earlier, 0));
    return earlier >= 0 ? FITS : doubtful("types that nest too deeply");
  }
  const outer = assumed;
  assumed = Infinity;
  pending.push({ target, source });
  try {
    const fit = compare(target, source);
    if (!fit || assumed >= level) {
      results = known.get(target) ?? new Map();
      known.set(target, results.set(source, fit));
    }
    return fit;
  } finally {
    pending.pop();
    assumed = Math.min(outer, assumed < level ? assumed : Infinity);
  }
}

function lowerLimit(variable: Variable, source: Type): Fit | null {
  const limit = (type: Type): Fit => ({ ...FITS, limits: [{ variable, type, side: "lower" }] });
  if (source === ANY) return { ...limit(ANY), isByAny: variable.bound() !== null };
  const constraints = variable.constraints();
  if (constraints.length === 0) return both(limit(source), relate(variable.bound() ?? ANY, source));
  const admitting = constraints.filter((each) => relate(each, source));
  const narrowest = admitting.reduce((a, b) => (a && relate(a, b) ? b : a), admitting[0]);
  return narrowest ? both(limit(narrowest), relate(narrowest, source)) : null;
}

function compare(target: Type, source: Type): Fit | null {
  if (target === ANY || target === instance(builtin("object"))) return FITS;
  if (target.kind === "unresolved") return doubtful(target.what);
  if (source.kind === "unresolved") return doubtful(source.what);
  if (target.kind === "recursive") return relate(aliasType(target.alias, target.args), source);
  if (target.kind === "variable") return lowerLimit(target, source);
  if (source.kind === "recursive") return relate(target, aliasType(source.alias, source.args));
  if (source.kind === "never") return FITS;
  if (source.kind === "variable")
    return { ...FITS, limits: [{ variable: source, type: target, side: "upper" }] };
  if (source === ANY) {
    const limits = [...variablesOf([target])].map((variable) => ({
      variable,
      type: ANY,
      side: "lower" as const,
    }));
    return { limits, doubt: null, isByAny: true };
  }
  if (source.kind === "union") return every(source.members, (member) => relate(target, member));
  switch (target.kind) {
    case "union":
      return fitsUnion(target.members, source);
    case "type":
      return source.kind === "type" ? relate(target.of, source.of) : unlessPartial(source);
    case "callable":
      return source.kind === "type" || source.kind === "callable" || memberOf(source, "__call__")
        ? doubtful("a callable's signature")
        : unlessPartial(source);
    case "tuple": {
      const view = upcast(source, builtin("tuple"));
      return view?.kind === "tuple" ? fitsTuple(target, view) : unlessPartial(source);
    }
    case "instance":
      return fitsInstance(target, source);
    default:
      return null;
  }
}

export function unlessPartial(source: Type): Fit | null {
  const of = nominal(source)?.class;
  return of?.isPartial() ? doubtful(`a base of ${of.name}`) : null;
}

function fitsUnion(members: readonly Type[], source: Type): Fit | null {
  if (!source.isOpen && members.includes(source)) return FITS;
  // `Literal[True, False]` is `bool`.
  const bool = builtin("bool");
  if (
    source === instance(bool) &&
    ["True", "False"].every((each) => members.includes(instance(bool, [], each)))
  )
    return FITS;
  const isBare = (member: Type) => member.kind === "variable";
  const ordered = [...members.filter((each) => !isBare(each)), ...members.filter(isBare)];
  return best(ordered, (member) => relate(member, source));
}

function fitsTuple(target: Tuple, source: Tuple): Fit | null {
  const { items, rest, tail } = target;
  const fixed = items.length + tail.length;
  let given = partsOf(source);
  let isByAny = false;
  if (source.rest === ANY) {
    // `tuple[Any, ...]` has whatever length is asked for.
    const missing = fixed - source.items.length - source.tail.length;
    isByAny = missing > 0 || !rest;
    if (isByAny)
      given = [...source.items, ...Array<Type>(Math.max(0, missing)).fill(ANY), ...source.tail];
  } else if (source.rest) {
    if (!rest || source.items.length < items.length || source.tail.length < tail.length)
      return null;
  }
  if (rest ? given.length < fixed : given.length !== fixed) return null;
  const middle = given.slice(items.length, given.length - tail.length);
  const ends = [...given.slice(0, items.length), ...given.slice(given.length - tail.length)];
  const fit = every([...items, ...tail], (each, at) => relate(each, ends[at] as Type));
  if (!fit || !rest) return fit && isByAny ? { ...fit, isByAny } : fit;
  // Any shape is a `tuple[int, ...]`, so that alone makes no overload ambiguous.
  if (source === tuple([], ANY) && rest === instance(builtin("int"))) return { ...fit, isByAny };
  if (!isVariadic(rest))
    return both(
      fit,
      every(middle, (each) => relate(rest, each)),
    );
  const type = source.rest
    ? tuple(
        source.items.slice(items.length),
        source.rest,
        source.tail.slice(0, source.tail.length - tail.length),
      )
    : withoutLiterals(tuple(middle));
  return both(fit, { ...FITS, limits: [{ variable: rest, type, side: "lower" }] });
}

const PROMOTIONS: Readonly<Record<string, readonly string[]>> = {
  "builtins.float": ["int"],
  "builtins.complex": ["int", "float"],
};

function fitsInstance(target: Instance, source: Type): Fit | null {
  if (target.literal) {
    const isEnum = source === instance(target.class) && upcast(source, builtin("Enum"));
    return isEnum ? doubtful(`the members of ${target.class.name}`) : null;
  }
  if (target.class === builtin("LiteralString") && source.kind === "instance" && source.literal)
    return source.class === builtin("str") ? FITS : null;
  const view = upcast(source, target.class);
  if (view?.kind === "instance")
    return every(target.args, (_, at) => fitsArgument(target, view, at));
  if (PROMOTIONS[target.class.fullName]?.some((name) => upcast(source, builtin(name)))) return FITS;
  return target.class.isProtocol ? fitsProtocol(target, source) : unlessPartial(source);
}

export function same(target: Type, source: Type): Fit | null {
  const forward = relate(target, source);
  if (!forward || target === ANY || source === ANY) return forward;
  const backward = relate(source, target);
  return both(forward, backward && { ...backward, isByAny: false });
}

function fitsArgument(target: Instance, source: Instance, at: number): Fit | null {
  const [wanted, given] = [target.args[at] ?? ANY, source.args[at] ?? ANY];
  const variance = varianceOf(target.class, at);
  if (variance === "in") return same(wanted, given);
  return variance === "contra" ? relate(given, wanted) : relate(wanted, given);
}
