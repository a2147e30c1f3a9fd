/** Random tensors. Few shapes are used, so that JAX compiles less. */
import type { Form, Sample, Term } from "../calls";
import { Draw } from "../draw";
import type { Random } from "./campaign";

export type Framework = "tensorflow" | "keras" | "jax";

export const quoted = (words: string): string[] => words.split(" ").map((word) => `"${word}"`);

const COMMON = quoted("float32 float32 float32 float32 int32 int32 float64 int64 bool");
const RARE = quoted("float16 bfloat16 bfloat16 uint8 uint8 int8 int16 uint32 uint16 complex64");
const SHAPES = [[], [3], [3], [4], [2, 3], [2, 3], [3, 3], [4, 2], [3, 1], [2, 3, 4], [2, 3, 4]];
const ODD_SHAPES = [[1], [0], [1, 3], [0, 3], [2, 1, 3], [2, 3, 3], [2, 4, 4, 3]];
/** The makers that are shared with NumPy ask for these. */
const SPELLINGS: Readonly<Record<string, string>> = { '"i8"': '"int32"', '"?"': '"bool"' };
const MAX_LITERAL = 12;

export class TensorDraw extends Draw {
  /** Whether to aim at a call that works: tensors of one shape and dtype, with no slips. */
  isCareful = false;
  /** How the call's tensors are made, unless one is to differ. */
  form: Form = "tensor";
  fill = "small";

  constructor(
    random: Random,
    readonly library: Framework,
  ) {
    super(random, { arrays: [], objects: new Map() }, false);
  }

  /** A chance of doing something unusual. */
  slips(share: number): boolean {
    return !this.isCareful && this.chance(share);
  }

  override size(): number {
    return this.slips(0.04) ? 0 : this.pick([1, 2, 2, 3, 3, 3, 4]);
  }

  override shape(): number[] {
    const shape = this.pick(this.slips(0.2) ? ODD_SHAPES : SHAPES);
    return this.isCareful && shape.length === 0 ? [2, 3] : shape;
  }

  override dtype(): string {
    if (this.library === "tensorflow" && this.chance(0.04))
      return this.pick(quoted("string string complex128 uint64"));
    return this.pick(this.chance(0.7) ? COMMON : RARE);
  }

  override relatedShape(): readonly number[] {
    return this.slips(0.9) ? super.relatedShape() : this.theme.shape;
  }

  override plain(shape: readonly number[], dtype: string, fill = this.fill): Sample {
    const name = SPELLINGS[dtype] ?? dtype;
    return { kind: "sample", shape, dtype: name, form: "tensor", fill, isNamed: true };
  }

  /** The ways in which a value of this shape and dtype can be passed, but for a plain tensor. */
  otherForms({ shape, dtype }: Sample): Form[] {
    const isSmall = shape.reduce((product, size) => product * (size || 1), 1) <= MAX_LITERAL;
    const isJax = this.library === "jax";
    const forms: Form[] = isJax ? [] : ["variable"];
    if (!/bfloat|string/.test(dtype)) forms.push("array", shape.length ? "array" : "scalar");
    if (isSmall) forms.push("list");
    if (shape.length === 0) forms.push("list", "list", "list");
    if (isSmall && !shape.includes(0)) forms.push(isJax ? "jaxLiteral" : "constant");
    if (isJax && /"(float32|int32|complex64)/.test(dtype)) forms.push("weak", "weak");
    if (!isJax && shape.length > 1 && this.chance(0.2)) forms.push("ragged", "sparse");
    if (this.library === "keras" && shape.length > 0) forms.push("input");
    return forms.length > 0 ? forms : ["tensor"];
  }

  override arrayLike(shape: readonly number[], dtype: string, fill?: string): Sample {
    const sample = this.plain(shape, dtype, fill);
    if (this.slips(0.35)) return { ...sample, form: this.pick(this.otherForms(sample)) };
    return shape.length > 0 ? { ...sample, form: this.form } : sample;
  }

  override leading(): Term {
    return this.arrayLike(this.theme.shape, this.theme.dtype);
  }

  override operand(): Term {
    if (this.slips(0.15)) return this.code("2 | 2 | 2.5 | 2.5 | 1.0 | True | -1 | 300 | 1j | None");
    return this.arrayLike(this.relatedShape(), this.slips(0.3) ? this.dtype() : this.theme.dtype);
  }

  /** The shape with one slip in it. */
  slipped(shape: readonly number[]): readonly number[] {
    const axis = this.int(0, Math.max(shape.length - 1, 0));
    return this.pick([
      shape.toSpliced(axis, 1, (shape[axis] ?? 1) + 1),
      shape.toSpliced(axis, 1, (shape[axis] ?? 1) + 1),
      shape.toSpliced(axis, 1, 1),
      shape.toSpliced(axis, 1),
      shape.toReversed(),
      [...shape, 1],
      [2, ...shape],
    ]);
  }

  override hidden(inner: Term): Term {
    if (inner.kind !== "sample") return super.hidden(inner);
    const parts = inner.form === "tensor" ? ["_shape", "_sizes", "_sizes", "_dtype"] : [];
    if (inner.form === "list" && inner.shape.length === 0) parts.push("_value");
    return { kind: "hidden", by: `hide${this.pick(["", ...parts])}`, inner };
  }
}
