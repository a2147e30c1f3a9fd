/** Whether an array contradicts a docstring's type. Only a certain contradiction counts. */
import type { DType } from "../domain/dtype";
import { dtypeText } from "../domain/dtypes/describe";
import type { Shape } from "../domain/shapes/shape";
import type { Axes } from "./docstring-shapes";
import type { Alternative, DocType } from "./docstring-types";
import { ANY_AXES, type SizeBindings } from "./sizes";

export interface Described {
  readonly shape: Shape;
  readonly dtype: DType | null;
}

/** Each kind casts to those after it. Masks are often given as integers. */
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
  if (!isResult || wanted === "number") return from <= to;
  return /\d/.test(documented) ? "name" in dtype && dtype.name === documented : wanted === given;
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
 * A result must have the stated kind of dtype, and not differ from a declared symbolic size.
 */
export function contradiction(
  { shape, dtype }: Described,
  type: DocType,
  sizes: SizeBindings,
  isResult: boolean,
): string | null {
  if (type.alternatives.some(({ noun }) => noun === "unknown")) return null;
  const fitting: Axes[] = [];
  const reasons: string[] = [];
  for (const alternative of type.alternatives) {
    const { dtypes } = alternative;
    const isAdmitted =
      !dtype || dtypes.length === 0 || dtypes.some((each) => admits(each, dtype, isResult));
    for (const axes of shapesOf(alternative)) {
      const undo = sizes.checkpoint();
      const answer = sizes.match(shape, axes);
      undo();
      if (typeof answer !== "boolean" && (answer.isCertain || isResult))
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
