/** A type to be written, apart from how a file spells its names. */

export type Library = "numpy" | "jax" | "tensorflow";

export interface ArrayHint {
  readonly kind: "array";
  /** The dotted name of its class. */
  readonly cls: string;
  /** The names of NumPy's scalar classes; any dtype if there is none. */
  readonly scalars: readonly string[];
  readonly shape: readonly (number | string | null)[] | null;
  /** The shape, or the dtype, is that of the one parameter that is marked likewise. */
  readonly keepsShape?: boolean;
  readonly keepsDType?: boolean;
}

export interface NamedHint {
  readonly kind: "named";
  /** A dotted name, or a builtin. */
  readonly path: string;
  readonly args: readonly Hint[];
}

/** `None`, `...`, `()` or a class of the same file. */
interface VerbatimHint {
  readonly kind: "verbatim";
  readonly text: string;
  readonly isOwnClass?: boolean;
}

export type Option = ArrayHint | NamedHint | VerbatimHint;
/** The members of a union. */
export type Hint = readonly Option[];

export const named = (path: string, ...args: Hint[]): NamedHint => ({ kind: "named", path, args });
export const verbatim = (text: string): Option => ({ kind: "verbatim", text });

export const NONE = verbatim("None");
export const ANY = named("typing.Any");
export const ARRAY_LIKE = named("numpy.typing.ArrayLike");
export const NDARRAY = "numpy.ndarray";

export const ARRAY_CLASSES: Readonly<Record<Library, string>> = {
  numpy: NDARRAY,
  jax: "jax.Array",
  tensorflow: "tensorflow.Tensor",
};

export const anyArray = (library: Library): ArrayHint => ({
  kind: "array",
  cls: ARRAY_CLASSES[library],
  scalars: [],
  shape: null,
});

export const sequenceOf = (item: Hint): Option => named("collections.abc.Sequence", item);
export const tupleOf = (item: Hint): Option => named("tuple", item, [verbatim("...")]);

export const has = (hint: Hint, path: string): boolean =>
  hint.some((each) => each.kind === "named" && each.path === path);

export function everyOption(hint: Hint): Option[] {
  return hint.flatMap((each) => [
    each,
    ...(each.kind === "named" ? each.args.flatMap(everyOption) : []),
  ]);
}

export const mentionsArray = (hint: Hint): boolean =>
  everyOption(hint).some(
    (each) => each.kind === "array" || (each.kind === "named" && /^(numpy|jax)\./.test(each.path)),
  );

export function mapArrays(hint: Hint, change: (array: ArrayHint) => ArrayHint): Hint {
  return hint.map((each) => {
    if (each.kind === "array") return change(each);
    if (each.kind === "verbatim") return each;
    return { ...each, args: each.args.map((arg) => mapArrays(arg, change)) };
  });
}

function admits(wide: ArrayHint, { cls, scalars, shape }: ArrayHint): boolean {
  const fitsShape =
    !wide.shape ||
    (wide.shape.length === shape?.length &&
      wide.shape.every((size, axis) => size === null || size === shape[axis]));
  const fitsDType = wide.scalars.length === 0 || wide.scalars.join() === scalars.join();
  return wide.cls === cls && fitsShape && fitsDType;
}

/** Without repeats or what another member covers, and with `None` last. */
export function simplified(hint: Hint): Hint {
  const covered = new Set(has(hint, "float") ? ["int"] : []);
  const isLike = has(hint, ARRAY_LIKE.path);
  if (isLike) for (const path of ["bool", "int", "float", "complex"]) covered.add(path);
  const arrays = hint.filter((each) => each.kind === "array");
  const isWithinAnother = (array: ArrayHint): boolean =>
    arrays.some((other) => admits(other, array) && !admits(array, other));
  const kept = hint.filter((each) =>
    each.kind === "array"
      ? !(isLike && each.cls === NDARRAY) && !isWithinAnother(each)
      : each.kind !== "named" || !covered.has(each.path),
  );
  // Beside `Any`, only an array or None is worth naming.
  const isSaid = (each: Option): boolean =>
    !kept.includes(ANY) || each === ANY || each.kind !== "named";
  const distinct = new Map(kept.filter(isSaid).map((each) => [JSON.stringify(each), each]));
  return [...distinct.values()].sort((a, b) => Number(a === NONE) - Number(b === NONE));
}
