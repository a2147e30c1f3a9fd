/** Turning scalars and nested sequences into an array. */

import { castContents } from "../../domain/contents";
import { type Dim, dimLess } from "../../domain/dim";
import type { DType, VoidDType } from "../../domain/dtype";
import {
  BOOL,
  COMPLEX128,
  domestic,
  FLOAT64,
  isInteger,
  isUnsized,
  joinDTypes,
  OBJECT,
  text,
  time,
} from "../../domain/dtypes/builtin";
import { castResult } from "../../domain/dtypes/cast";
import { dtypeText } from "../../domain/dtypes/describe";
import { discoverDType, integerDType, timeUnitOf } from "../../domain/dtypes/discover";
import { literalFits } from "../../domain/dtypes/promote";
import { Failure } from "../../domain/failure";
import { joinShapes, type Shape, shapeText, unifyDims } from "../../domain/shapes/shape";
import { ANY_SEQUENCE, assumingSize, type Sequence, UNKNOWN, type Value } from "../../domain/value";
import { dimOf } from "../arithmetic";
import { arrayOf } from "../arrays";
import { callValue } from "../calls";
import { positional } from "../code";
import type { Context } from "../context";
import { peek } from "../iteration";
import { MAX_CONTENTS } from "../limits";
import { fail } from "../report";
import { bigLiterals } from "./arrays";

/** NumPy itself allows no more axes than this; it also ends the walk of a list that holds itself. */
const MAX_RANK = 64;

interface Block {
  readonly shape: Shape;
  /** The dtypes of the leaves; none if there is no leaf. */
  readonly leaves: readonly (DType | null)[];
  readonly contents: readonly Dim[] | null;
}

const UNKNOWN_BLOCK: Block = { shape: null, leaves: [null], contents: null };
const scalar = (dtype: DType | null, value: Dim = null): Block => ({
  shape: [],
  leaves: [dtype],
  contents: [value],
});

function distinct(leaves: readonly (DType | null)[]): (DType | null)[] {
  return [...new Map(leaves.map((leaf) => [leaf?.key, leaf])).values()];
}

class Walk {
  failure: Failure | null = null;
  /** A row that is shared, as in `[row] * 100`, is walked once. */
  private readonly seen = new Map<Sequence, Block>();

  constructor(
    private readonly ctx: Context,
    /** The dtype asked for: undefined if none was, null if we do not know it. */
    private readonly wanted: DType | null | undefined,
    private readonly other: Value,
    /** An empty index list counts as integers, so emptiness does not change its dtype. */
    private readonly isIndex: boolean,
  ) {}

  private get isNumeric(): boolean {
    return !!this.wanted && "name" in this.wanted && this.wanted.kind !== "bool";
  }

  private refuse(failure: Failure): Block {
    this.failure ??= failure;
    return UNKNOWN_BLOCK;
  }

  private unstorable(what: string, exception: string): Block {
    const message = `${what} cannot be stored as ${dtypeText(this.wanted as DType)}`;
    return this.refuse(new Failure("cast", exception, message, "use a float dtype"));
  }

  private record({ items }: Sequence, dtype: VoidDType): Block {
    const { fields } = dtype;
    if (!items || !Array.isArray(fields) || items.length === fields.length) return scalar(dtype);
    const message = `a tuple of ${items.length} cannot fill a record of ${fields.length} fields`;
    return this.refuse(new Failure("shape", "ValueError", message));
  }

  private integer(value: Extract<Value, { kind: "int" }>): Block {
    const { wanted, ctx } = this;
    const number = value.big ?? (typeof value.value === "number" ? value.value : null);
    if (
      wanted &&
      isInteger(wanted) &&
      number !== null &&
      ctx.target.legacy === false &&
      !literalFits(number, wanted)
    ) {
      return this.refuse(
        new Failure(
          "overflow",
          "OverflowError",
          `${number} does not fit in ${dtypeText(wanted)}`,
          "use a wider dtype",
        ),
      );
    }
    return scalar(
      wanted && "width" in wanted
        ? text(wanted.kind, number === null ? null : String(number).length)
        : integerDType(number, ctx.target),
      value.value,
    );
  }

  private string(value: string | null): Block {
    if (this.wanted?.kind === "datetime" && value !== null) {
      const unit = timeUnitOf(value);
      return unit instanceof Failure ? this.refuse(unit) : scalar(time("datetime", unit));
    }
    if (this.wanted && isInteger(this.wanted) && value !== null && /^[\d+-]*\.\d*$/.test(value))
      return this.unstorable(JSON.stringify(value), "ValueError");
    if (
      this.isNumeric &&
      value !== null &&
      !/\d|inf|nan|j/i.test(value) &&
      /^[ -~]*$/.test(value) &&
      (value.trim() !== "" || (this.wanted?.itemsize ?? 16) <= 8)
    ) {
      return this.refuse(
        new Failure("cast", "ValueError", `${JSON.stringify(value)} is not a number`),
      );
    }
    return scalar(text("str", value === null ? null : Math.max([...value].length, 1)));
  }

  private rows(sequence: Sequence, depth: number): Block {
    let block = this.seen.get(sequence);
    if (!block) {
      this.seen.set(sequence, UNKNOWN_BLOCK);
      block = this.walkRows(sequence, depth);
      this.seen.set(sequence, block);
    }
    return block;
  }

  private walkRows(sequence: Sequence, depth: number): Block {
    if (!sequence.items) {
      const inner = this.block(sequence.element, depth + 1);
      if (dimLess(0, sequence.length))
        return {
          ...inner,
          shape: inner.shape && [sequence.length, ...inner.shape],
          contents: null,
        };
      // With no item there would be one axis and the default dtype, whatever the items might have been.
      const leaves =
        this.isIndex || inner.leaves.every((leaf) => leaf?.key === FLOAT64.key)
          ? inner.leaves
          : [null];
      return {
        shape: inner.shape?.length === 0 ? [sequence.length] : null,
        leaves,
        contents: null,
      };
    }
    const blocks = sequence.items.map((item) => this.block(item, depth + 1));
    const shape = this.common(
      blocks.map((block) => block.shape),
      depth,
    );
    const isSmall = blocks.length <= MAX_CONTENTS && blocks.every((block) => block.contents);
    const contents = isSmall ? blocks.flatMap((block) => block.contents ?? []) : null;
    return {
      shape: shape && [blocks.length, ...shape],
      leaves: distinct(blocks.flatMap((block) => block.leaves)),
      contents: contents && contents.length <= MAX_CONTENTS ? contents : null,
    };
  }

  /** The shape that all items share. An object array stops at the first axis on which they differ. */
  private common(shapes: readonly Shape[], depth: number): Shape {
    const mayBeRagged = this.wanted === null || this.wanted?.kind === "object";
    const known = shapes.filter((shape) => shape !== null);
    const [first] = known;
    if (shapes.length === 0) return [];
    if (!first || (mayBeRagged && known.length < shapes.length))
      return first?.length === 0 ? [] : null;
    let result = [...first];
    for (const shape of known.slice(1)) {
      const dims = result.map((dim, axis) =>
        axis < shape.length ? unifyDims(dim, shape[axis] ?? null, () => {}) : undefined,
      );
      const cut = dims.includes(undefined) ? dims.indexOf(undefined) : dims.length;
      const isRagged = cut < result.length || cut < shape.length;
      if (mayBeRagged) {
        const isCertain = [...result.slice(0, cut), ...shape.slice(0, cut)].every(
          (dim) => typeof dim === "number",
        );
        if (!isCertain || (isRagged && (this.wanted === null || depth > 0))) return null;
      } else if (isRagged) {
        const what = (each: readonly Dim[]): string =>
          each.length === 0 ? "a scalar" : shapeText(each);
        const message = `the items are ragged: one is ${what(result)} and another ${what(shape)}`;
        return this.refuse(
          new Failure(
            "ragged",
            "ValueError",
            message,
            "pad them to one length, or pass dtype=object",
          ),
        ).shape;
      }
      result = dims.slice(0, cut) as Dim[];
    }
    return result;
  }

  block(given: Value, depth: number): Block {
    const { ctx, wanted } = this;
    const value = assumingSize(given);
    if (depth > MAX_RANK || this.failure) return UNKNOWN_BLOCK;
    switch (value.kind) {
      case "unknown":
        return UNKNOWN_BLOCK;
      case "bool":
        return scalar(wanted && "width" in wanted ? null : BOOL, dimOf(value));
      case "int":
        return this.integer(value);
      case "float":
        if (wanted && isInteger(wanted) && value.value !== null && !Number.isFinite(value.value))
          return this.unstorable(
            Number.isNaN(value.value) ? "NaN" : "infinity",
            Number.isNaN(value.value) ? "ValueError" : "OverflowError",
          );
        return scalar(wanted && "width" in wanted ? null : FLOAT64, value.value);
      case "complex":
      case "imaginary":
        if (this.isNumeric && wanted?.kind !== "complex")
          return this.refuse(
            new Failure(
              "cast",
              "TypeError",
              `a complex number cannot be stored as ${dtypeText(wanted as DType)}`,
              "take .real or abs() first",
            ),
          );
        return scalar(wanted && "width" in wanted ? null : COMPLEX128);
      case "str":
        // Under one dtype a string is an axis of characters.
        return wanted === null ? UNKNOWN_BLOCK : this.string(value.value);
      case "bytes":
        return scalar(
          text("bytes", typeof value.length === "number" ? Math.max(value.length, 1) : null),
        );
      case "none":
        return wanted && isInteger(wanted) ? this.unstorable("None", "TypeError") : scalar(OBJECT);
      case "array": {
        const { shape } = value.state;
        const big = bigLiterals.get(value.state);
        const dtype =
          big === undefined ? domestic(value.state.dtype) : integerDType(big, ctx.target);
        const fields = dtype?.kind === "void" && Array.isArray(dtype.fields) ? dtype.fields : [];
        if (this.isNumeric && fields.length > 1 && value.state.form === "array") {
          const message = `records of ${fields.length} fields cannot become one number each`;
          return this.refuse(new Failure("cast", "TypeError", message, "pick a field"));
        }
        return { shape, leaves: [dtype], contents: ctx.heap.contentsOf(value.state) };
      }
      case "union":
        return this.either(value.members, depth);
      case "tuple":
        // A tuple is one record of a structured dtype.
        if (wanted === null) return UNKNOWN_BLOCK;
        return wanted?.kind === "void" && wanted.subarray
          ? UNKNOWN_BLOCK
          : wanted?.kind === "void" && wanted.fields !== "none"
            ? this.record(value.sequence, wanted)
            : this.rows(value.sequence, depth);
      case "list":
      case "range":
        return this.rows(peek(ctx, value) ?? ANY_SEQUENCE, depth);
      default: {
        const converted = callValue(ctx, this.other, positional(value));
        return converted.kind === "array" ? this.block(converted, depth) : UNKNOWN_BLOCK;
      }
    }
  }

  private either(members: readonly Value[], depth: number): Block {
    const blocks = members.map((member) =>
      new Walk(this.ctx, this.wanted, this.other, this.isIndex).block(member, depth),
    );
    const dtype = blocks.map((block) => discoverDType(block.leaves)).reduce(joinDTypes);
    return {
      shape: blocks.map((block) => block.shape).reduce(joinShapes),
      leaves: [dtype],
      contents: null,
    };
  }
}

/** A sub-array dtype becomes further axes. */
export function withSubarrayAxes(shape: Shape, dtype: DType): [Shape, DType] {
  if (dtype.kind !== "void" || !dtype.subarray) return [shape, dtype];
  return withSubarrayAxes(shape && [...shape, ...dtype.subarray.shape], dtype.subarray.base);
}

/** `other` is the stub's function from any other object to the array that it becomes. */
export function toArray(
  ctx: Context,
  value: Value,
  wanted: DType | null | undefined,
  other: Value,
  isIndex = false,
): Value {
  if (wanted?.kind === "foreign") return toArray(ctx, value, null, other, isIndex);
  const walk = new Walk(ctx, wanted, other, isIndex);
  const { shape, leaves, contents } = walk.block(value, 0);
  if (walk.failure) return fail(ctx, walk.failure);
  if (!ctx.live) return UNKNOWN;
  const found = discoverDType(leaves);
  if (wanted === undefined) return arrayOf(ctx, shape, found, contents);
  if (wanted?.kind === "void" && wanted.subarray) {
    // Tuples would be read as records of the base.
    const [full, base] = withSubarrayAxes(shape, wanted);
    return arrayOf(ctx, base.kind === "void" ? null : full, base);
  }
  const adapts = wanted && (isUnsized(wanted) || "unit" in wanted);
  const dtype = wanted && adapts ? castResult(leaves.length > 0 ? found : null, wanted) : wanted;
  return arrayOf(ctx, shape, dtype, dtype && contents && castContents(contents, dtype));
}
