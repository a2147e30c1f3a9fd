/** The type of a result or a variable. */
import type { DType } from "../../domain/dtype";
import type { Outline, OutlinedArray } from "../../infer/queries/survey";
import type { FunctionDef } from "../../syntax/tree";
import type { Docstring } from "../../types/docstring";
import { alwaysLeaves } from "../fixes/annotation-slots";
import { scalarClass } from "../fixes/annotation-text";
import { ownNodes } from "../fixes/sources";
import { documentedHint } from "./documented";
import {
  ANY,
  ARRAY_LIKE,
  type Hint,
  type Library,
  NDARRAY,
  NONE,
  named,
  type Option,
  simplified,
  tupleOf,
  verbatim,
} from "./hint";

const CLASSES: Readonly<Record<string, string>> = {
  ndarray: NDARRAY,
  MaskedArray: "numpy.ma.MaskedArray",
  Array: "jax.Array",
  Tensor: "tensorflow.Tensor",
  Variable: "tensorflow.Variable",
};
const BUILTINS = /^(bool|int|float|complex|str|bytes|range|slice)$/;

const scalarsOf = (dtype: DType | null): string[] =>
  [scalarClass(dtype) ?? []].flat().filter(() => dtype?.kind !== "foreign");

function arrayHint({ classes, form, dtype, shape }: OutlinedArray): Hint | null {
  const scalars = scalarsOf(dtype);
  const [name] = scalars;
  const scalar = name && name !== "object_" ? named(`numpy.${name}`) : null;
  if (form === "scalar") return scalar && [scalar];
  const cls = classes.map((each) => CLASSES[each]).find(Boolean);
  // Keras has a Variable of its own.
  if (!cls || (classes.includes("Variable") && !classes.includes("TensorValues"))) return null;
  const array: Option = { kind: "array", cls, scalars, shape };
  // An element of an array of unknown dtype may be any object.
  return form === "array" ? [array] : [array, scalar ?? ANY];
}

/** Null if nothing can be said. */
export function outputHint(outline: Outline | null): Hint | null {
  const inner = (part: Outline | null): Hint => outputHint(part) ?? [ANY];
  const options = (outline ?? []).map((each): Hint | null => {
    switch (each.kind) {
      case "array":
        return arrayHint(each);
      case "tuple":
        return [
          each.isOpen
            ? tupleOf(inner(each.items[0] ?? null))
            : named("tuple", ...(each.items.length ? each.items.map(inner) : [[verbatim("()")]])),
        ];
      case "list":
        return [named("list", inner(each.item))];
      case "own":
        return [{ kind: "verbatim", text: each.name, isOwnClass: true }];
      default:
        if (each.name === "NoneType") return [NONE];
        if (each.name === "dict") return [named("dict", [ANY], [ANY])];
        if (each.name === "set") return [named("set", [ANY])];
        return BUILTINS.test(each.name) ? [named(each.name)] : null;
    }
  });
  if (options.length === 0 || options.includes(null)) return null;
  return simplified(options.flatMap((each) => each ?? []));
}

/** A docstring's `float` is as often NumPy's. */
const NUMPY_TWINS: Readonly<Record<string, string>> = {
  bool: "numpy.bool_",
  int: "numpy.integer",
  float: "numpy.floating",
};

function asResult(hint: Hint | null, trustsRank: boolean): Hint | null {
  const options = (hint ?? []).map((each): Hint | null => {
    if (each.kind === "array") {
      const shape = trustsRank ? (each.shape?.map(() => null) ?? null) : null;
      return [{ ...each, scalars: [], shape }];
    }
    if (each.kind !== "named" || each.path === "str") return [each];
    const twin = NUMPY_TWINS[each.path];
    return twin ? [each, named(twin)] : null;
  });
  if (!hint || hint.includes(ARRAY_LIKE) || options.includes(null)) return null;
  return simplified(options.flatMap((each) => each ?? []));
}

/** What the Returns section says, if each `return` has the form that it describes. */
export function documentedResult(
  def: FunctionDef,
  { results, hasSwitch }: Docstring,
  library: Library,
  trustsRank: boolean,
): Hint | null {
  if (results.length === 0 || hasSwitch || results.some(({ isOptional }) => isOptional))
    return null;
  const returns = ownNodes(def).filter((node) => node.kind === "return");
  const fits = returns.every(({ value }) =>
    results.length > 1
      ? value?.kind === "tuple" && value.items.length === results.length
      : value && !["tuple", "none", "list", "comprehension"].includes(value.kind),
  );
  if (returns.length === 0 || !fits || !alwaysLeaves(def.body)) return null;
  const hints = results.map((type) => asResult(documentedHint(type, library), trustsRank));
  if (hints.length === 1) return hints[0] ?? null;
  return [named("tuple", ...hints.map((hint) => hint ?? [ANY]))];
}

/** The inferred hint, with its unknown items taken from the documented one. */
export function completed(inferred: Hint | null, documented: Hint | null): Hint | null {
  if (!inferred || (inferred.length === 1 && inferred[0] === ANY)) return documented ?? inferred;
  const [own, stated] = [inferred[0], documented?.[0]];
  if (inferred.length > 1 || own?.kind !== "named" || stated?.kind !== "named") return inferred;
  if (own.path !== stated.path || own.args.length !== stated.args.length) return inferred;
  const args = own.args.map((arg, at) => completed(arg, stated.args[at] ?? null) ?? arg);
  return [{ ...own, args }];
}
