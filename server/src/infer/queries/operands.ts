/** What a fix needs to know of an operand: its kind, dtype and shape, and the steps that made it. */
import type { DType } from "../../domain/dtype";
import { type ArrayValue, casesOf, type Value } from "../../domain/value";
import type { Span } from "../../syntax/tree";
import type { Location } from "../api";
import { describeValue } from "../describe";
import type { Query } from "./query";

const MAX_STEPS = 24;

export interface Step extends Location {
  /** Its result has fewer axes than an input, as after a reduction. */
  readonly losesAxes: boolean;
  /** The dtype has been the operand's from this step on. */
  readonly hasSameDType: boolean;
}

export interface Operand extends Span {
  readonly text: string;
  /** Of a union, the array's if there is one, and otherwise the last alternative's. */
  readonly kind: Value["kind"];
  /** Also set for a Python number. */
  readonly dtypeKind: DType["kind"] | null;
  /** A size that is not a constant is null. */
  readonly shape: readonly (number | null)[] | null;
  /** The nearest first. */
  readonly steps: readonly Step[];
}

function stepsTo(array: ArrayValue): Step[] {
  const steps: Step[] = [];
  const queue = new Map([[array, true]]);
  for (const [{ origin, state }, hasSameDType] of queue) {
    if (!origin || steps.length === MAX_STEPS) continue;
    const rank = state.shape?.length ?? Infinity;
    const losesAxes = origin.inputs.some((input) => (input.state.shape?.length ?? 0) > rank);
    const { file, start, end } = origin.place;
    steps.push({
      file,
      start,
      end,
      losesAxes: losesAxes || origin.lostAxis !== null,
      hasSameDType,
    });
    for (const input of origin.inputs) {
      if (queue.has(input)) continue;
      queue.set(input, hasSameDType && input.state.dtype?.key === state.dtype?.key);
    }
  }
  return steps;
}

export const operandsAt = (spans: readonly Span[]): Query<Operand> => ({
  spans,
  look(ctx, value, { start, end }) {
    const cases = casesOf(value);
    const one = cases.find(({ kind }) => kind === "array") ?? cases.at(-1) ?? value;
    const common = { start, end, text: describeValue(ctx, value), kind: one.kind };
    if (one.kind !== "array") {
      const { kind } = one;
      const isNumber = kind === "bool" || kind === "int" || kind === "float" || kind === "complex";
      return { ...common, dtypeKind: isNumber ? kind : null, shape: null, steps: [] };
    }
    const { dtype, shape } = one.state;
    return {
      ...common,
      dtypeKind: dtype?.kind ?? null,
      shape: shape?.map((dim) => (typeof dim === "number" ? dim : null)) ?? null,
      steps: stepsTo(one),
    };
  },
});
