/** Whether an array contradicts a docstring's type. Only a certain contradiction counts. */
import type { DType } from "../domain/dtype";
import { dtypeText } from "../domain/dtypes/describe";
import type { Shape } from "../domain/shapes/shape";
import type { Axes } from "./docstring-shapes";
import type { Alternative, DocType } from "./docstring-types";
import { ANY_AXES, ANY_SIZE, type SizeBindings } from "./sizes";

export interface Described {
  readonly shape: Shape;
  readonly dtype: DType | null;
}

/**
 * An argument's dtype need only cast to the stated one, while a result's must be of that kind.
 * In a "symbolic result", symbolic sizes that differ count too.
 */
export type Role = "argument" | "result" | "symbolic result";

/** Each kind casts to those after it. */
const CAST_ORDER: Readonly<Record<string, number>> = {
  bool: 0,
  int: 0,
  float: 1,
  complex: 2,
  number: 2,
};

const kindOf = (name: string): string => name.replace(/^u|\d+$/g, "");

function admits(documented: string, dtype: DType, isResult: boolean): boolean {
  const [wanted, given] = [kindOf(documented), kindOf(dtype.kind)];
  if (wanted === "object" || given === "object") return true;
  const [to, from] = [CAST_ORDER[wanted], CAST_ORDER[given]];
  if (to === undefined || from === undefined) return to === from;
  // A mask is often given as `np.ones(shape)`.
  if (!isResult && wanted === "bool") return given !== "complex";
  if (!isResult || wanted === "number") return from <= to;
  return /\d/.test(documented) ? "name" in dtype && dtype.name === documented : wanted === given;
}

/** Each place that the middle axis of `(..., 3, ...)` could have. */
function placements(axes: Axes, shape: Shape): readonly Axes[] {
  if (axes.indexOf(ANY_AXES) === axes.lastIndexOf(ANY_AXES)) return [axes];
  if (!shape) return [[ANY_AXES]];
  const length = Math.max(shape.length, 1);
  return Array.from({ length }, (_, axis) => [...Array(axis).fill(ANY_SIZE), ...axes.slice(1)]);
}

function shapesOf({ noun, shapes }: Alternative): readonly Axes[] {
  if (noun === "foreign" || noun === "other") return [];
  if (noun === "scalar") return [[]];
  if (!shapes) return [[ANY_AXES]];
  // The items of a `list of shape (n,)` may be arrays themselves.
  return shapes.map((axes) =>
    noun === "sequence" && !axes.includes(ANY_AXES) ? [...axes, ANY_AXES] : axes,
  );
}

/**
 * Why no alternative fits, or null. Names are bound only if it is clear which one applies.
 */
export function contradiction(
  { shape, dtype }: Described,
  type: DocType,
  sizes: SizeBindings,
  role: Role,
): string | null {
  if (type.alternatives.some(({ noun }) => noun === "unknown")) return null;
  const fitting: Axes[] = [];
  const reasons: string[] = [];
  for (const alternative of type.alternatives) {
    const { dtypes } = alternative;
    const isAdmitted =
      !dtype ||
      dtypes.length === 0 ||
      dtypes.some((each) => admits(each, dtype, role !== "argument"));
    for (const axes of shapesOf(alternative).flatMap((each) => placements(each, shape))) {
      const undo = sizes.checkpoint();
      const answer = sizes.match(shape, axes);
      undo();
      if (typeof answer !== "boolean" && (answer.isCertain || role === "symbolic result"))
        reasons.push(answer.reason);
      else if (!isAdmitted) reasons.push(`the dtype is ${dtypeText(dtype)}`);
      else fitting.push(axes);
    }
  }
  const [only] = fitting;
  if (only && fitting.every((axes) => axes === only)) sizes.match(shape, only);
  if (only || reasons.length === 0) return null;
  // An alternative of the right rank explains best.
  const closest = reasons.find((reason) => !reason.startsWith("it is"));
  return closest ?? (new Set(reasons).size > 1 ? `it is ${shape?.length}-D` : (reasons[0] ?? null));
}
