/** Chooses the overload for a call, and works out its result. */
import { type Argument, argumentOf, typeAgainst } from "./arguments";
import { builtin } from "./classes";
import { both, FITS, type Fit } from "./fit";
import { print } from "./print";
import { relate } from "./relate";
import { isPositional, type Param, type Signature } from "./signatures";
import { solve } from "./solve";
import { ANY, instance, membersOf, mentions, substitute, type Type, tuple, union } from "./type";

export interface Arguments {
  readonly positional: readonly Argument[];
  readonly keywords: ReadonlyMap<string, Argument>;
}

export type Outcome =
  | { readonly kind: "declared"; readonly type: Type; readonly signature: Signature }
  | { readonly kind: "refused" | "undecided"; readonly reason: string };

type Pair = readonly [Param, Argument];

/** Gives each argument its parameter, or says why it cannot. */
function pair({ params, scope }: Signature, { positional, keywords }: Arguments): Pair[] | string {
  const slots = params.filter(isPositional);
  const star = params.find(({ form }) => form === "star");
  const extra = positional.slice(slots.length);
  if (extra.length > 0 && !star) return "too many positional arguments";
  const pairs = positional
    .slice(0, slots.length)
    .map((each, at): Pair => [slots[at] as Param, each]);
  if (star?.isWhole)
    pairs.push([star, { kind: "tuple", items: extra, type: tuple(extra.map(({ type }) => type)) }]);
  else if (star) pairs.push(...extra.map((each): Pair => [star, each]));
  const isGiven = (param: Param) => pairs.some(([other]) => other === param);
  for (const [name, argument] of keywords) {
    const named = params.find(
      (each) => each.name === name && (each.form === "ordinary" || each.form === "keywordOnly"),
    );
    if (named && isGiven(named)) return `${name} is given twice`;
    const param = named ?? params.find(({ form }) => form === "doubleStar");
    if (!param) return `no parameter is called ${name}`;
    pairs.push([param, argument]);
  }
  for (const param of params) {
    if (!param.isOptional && !isGiven(param)) return `${param.name} is missing`;
    // `fill: T = 0` solves T when it is left out.
    const fallback = param.type.isOpen && param.node.default;
    if (fallback && fallback.kind !== "ellipsis" && !isGiven(param)) {
      const argument = argumentOf(fallback, scope);
      if (relate(param.type, argument.type)?.doubt === null) pairs.push([param, argument]);
    }
  }
  return pairs;
}

interface Match {
  readonly type: Type;
  readonly doubt: string | null;
  readonly isByAny: boolean;
}

/** A mismatch is the pair that does not fit, or the reason in words. */
function match(signature: Signature, args: Arguments): Match | Pair | string {
  const pairs = pair(signature, args);
  if (typeof pairs === "string") return pairs;
  let all: Fit = FITS;
  let isByAny = false;
  for (const each of pairs) {
    const [{ type: expected }, argument] = each;
    const fit = relate(expected, typeAgainst(argument, expected));
    if (!fit) return each;
    isByAny ||= fit.isByAny && mentions(argument.type, "any");
    all = both(all, fit) as Fit;
  }
  const solved = solve(all, signature.variables);
  if (!solved) return "the arguments disagree about a type variable";
  const solution = new Map(solved.solution);
  const unsolved = signature.variables.filter((each) => !solution.has(each));
  for (const each of unsolved) solution.set(each, substitute(each.default() ?? ANY, solution));
  // `T | None` with nothing to solve T from is `None`.
  const kept = membersOf(signature.result).filter(
    (each) => each.kind !== "variable" || !unsolved.includes(each) || each.default(),
  );
  const type = substitute(kept.length > 0 ? union(kept) : signature.result, solution);
  return { type, doubt: signature.doubt ?? solved.doubt, isByAny };
}

function refusal(signatures: readonly Signature[], mismatch: Pair | string | undefined): string {
  if (signatures.length !== 1 || !mismatch) return "no overload accepts these arguments";
  if (typeof mismatch === "string") return mismatch;
  return `${mismatch[0].name} does not accept ${print(mismatch[1].type)}`;
}

export function resolveCall(signatures: readonly Signature[], args: Arguments): Outcome {
  let chosen: (Outcome & { kind: "declared" }) | undefined;
  let mismatch: Pair | string | undefined;
  let unsure: Match | undefined;
  for (const signature of signatures) {
    const result = match(signature, args);
    if (typeof result === "string" || !("type" in result)) {
      mismatch = result;
      continue;
    }
    if (chosen && chosen.type !== result.type)
      return { kind: "undecided", reason: "Any makes the choice of overload ambiguous" };
    if (result.doubt && !chosen) {
      unsure = result;
      break;
    }
    chosen ??= { kind: "declared", type: result.type, signature };
    if (!result.isByAny && !result.doubt) break;
  }
  if (unsure) return { kind: "undecided", reason: `cannot resolve ${unsure.doubt}` };
  if (chosen) return chosen;
  const doubt = signatures.find((each) => each.doubt)?.doubt;
  if (doubt) return { kind: "undecided", reason: `cannot resolve ${doubt}` };
  // A checker would go on to try each member of a union, or each of True and False, by itself.
  const isSplit = ({ type }: Argument) =>
    type.kind === "union" || type === instance(builtin("bool"));
  return signatures.length > 1 && [...args.positional, ...args.keywords.values()].some(isSplit)
    ? { kind: "undecided", reason: "no one overload accepts every member of a union" }
    : { kind: "refused", reason: refusal(signatures, mismatch) };
}
