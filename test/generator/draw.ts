/** Random arrays, sizes and dtypes. Those of one call share a theme, so that they often fit. */
import type fc from "fast-check";
import { type Form, type Result, type Sample, type Term, text } from "./calls";

const quoted = (words: string): string[] => words.split(" ").map((word) => `"${word}"`);

export const COMMON_DTYPES = quoted("f8 f8 f8 f4 i8 i8 i4 u1 ? c16");
const OTHER_NUMBERS = quoted("i1 i2 u2 u4 u8 f2 c8 g >f8 >i4");
export const TEXT_DTYPES = quoted("U3 U1 U5 S2 S4");
export const TIME_DTYPES = quoted("M8[D] M8[s] m8[s] m8[D]");
export const RECORD_DTYPES = ['[("x", "i4"), ("y", "f8")]', '[("x", "f4"), ("y", "i2", (2,))]'];
const FILLS = ["signed", "signed", "rising", "rising", "eye", "zeros", "nan", "shares"];
const MAX_LITERAL = 12;

export interface Theme {
  readonly shape: readonly number[];
  readonly dtype: string;
}

/** What earlier calls returned: arrays and NumPy scalars, and other objects by class name. */
export interface Pool {
  readonly arrays: Result[];
  readonly objects: Map<string, Result[]>;
}

export class Draw {
  theme: Theme = { shape: [], dtype: '"f8"' };

  constructor(
    private readonly random: Pick<fc.Random, "nextInt">,
    readonly pool: Pool,
    readonly isLegacy: boolean,
  ) {}

  int(least: number, most: number): number {
    return this.random.nextInt(least, most);
  }

  chance(share: number): boolean {
    return this.int(0, 999) < share * 1000;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)] as T;
  }

  /** One of several pieces of Python, which ` | ` separates. */
  code(choices: string): Term {
    return text(this.pick(choices.split(" | ")));
  }

  several<T>(count: number, make: (position: number) => T): T[] {
    return Array.from({ length: count }, (_, position) => make(position));
  }

  size(): number {
    return this.pick([0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 5, 6]);
  }

  shape(): number[] {
    const shape = this.several(this.pick([0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4]), () => this.size());
    return shape.length > 1 && this.chance(0.25) ? shape.with(-1, shape.at(-2) as number) : shape;
  }

  dtype(): string {
    if (this.chance(0.62)) return this.pick(COMMON_DTYPES);
    if (this.chance(0.5)) return this.pick(OTHER_NUMBERS);
    const rare = this.isLegacy ? ['"O"'] : ['"O"', '"O"', '"T"'];
    return this.pick(this.pick([TEXT_DTYPES, TIME_DTYPES, TIME_DTYPES, RECORD_DTYPES, rare]));
  }

  /** A size that the theme has, or nearly has. */
  themeSize(): number {
    const { shape } = this.theme;
    if (shape.length === 0 || this.chance(0.2)) return this.size();
    return this.pick(shape) + (this.chance(0.1) ? 1 : 0);
  }

  /** A shape that may broadcast, contract or join with the theme's. */
  relatedShape(): readonly number[] {
    const { shape } = this.theme;
    if (this.chance(0.45)) return shape;
    const axis = this.int(0, Math.max(shape.length - 1, 0));
    return this.pick<() => readonly number[]>([
      () => [],
      () => [],
      () => shape.slice(axis),
      () => shape.map((size) => (this.chance(0.5) ? 1 : size)),
      () => shape.toSpliced(axis, 1),
      () => shape.toSpliced(axis, 1, this.size()),
      () => shape.toReversed(),
      () => [shape.at(-1) ?? 1, this.size()],
      () => [this.themeSize()],
      () => [this.size(), ...shape].slice(0, 4),
      () => this.shape(),
    ])();
  }

  plain(shape: readonly number[], dtype: string, fill = "small"): Sample {
    return { kind: "sample", shape, dtype, form: "array", fill };
  }

  /** An array, or something that NumPy takes for one. */
  arrayLike(shape: readonly number[], dtype: string, fill?: string): Sample {
    const forms: Form[] = ["array", "array", "array", "array", "array"];
    if (shape.length === 0) forms.splice(2, 3, "scalar", "scalar", "list", "list", "list");
    const isSmall = shape.reduce((product, size) => product * (size || 1), 1) <= MAX_LITERAL;
    if (isSmall && !shape.includes(0)) forms.push("literal");
    if (isSmall) forms.push("list");
    const subclass = dtype.startsWith("[") ? "record" : shape.length === 2 ? "matrix" : "masked";
    const form = this.chance(0.05) ? this.pick<Form>([subclass, "masked"]) : this.pick(forms);
    const filled = fill ?? (this.chance(0.35) ? this.pick(FILLS) : "small");
    return { kind: "sample", shape, dtype, form, fill: filled };
  }

  /** The main array of a call, which sets the theme. */
  leading(): Term {
    if (this.pool.arrays.length > 0 && this.chance(0.2)) {
      const result = this.pick(this.pool.arrays);
      this.theme = result.like as Sample;
      return result;
    }
    return this.arrayLike(this.theme.shape, this.theme.dtype);
  }

  operand(): Term {
    if (this.chance(0.03)) return this.code("300 | -1 | 2**40 | 2**63 | 1e300 | 0 | 2 | None");
    if (this.chance(0.02)) return { kind: "first" };
    if (this.pool.arrays.length > 0 && this.chance(0.04)) return this.pick(this.pool.arrays);
    return this.arrayLike(this.relatedShape(), this.chance(0.6) ? this.theme.dtype : this.dtype());
  }

  sequence(items: readonly Term[]): Term {
    return { kind: this.chance(0.65) ? "tuple" : "list", items };
  }

  integers(values: readonly number[]): Term {
    return this.sequence(values.map(text));
  }

  /** The same value, of which the checker is told less. */
  hidden(inner: Term): Term {
    if (inner.kind === "hidden" || (inner.kind === "text" && /^[-\d\w]*:/.test(inner.code)))
      return inner;
    if ("items" in inner && (inner.kind === "subscript" || this.chance(0.5))) {
      const at = this.int(0, Math.max(inner.items.length - 1, 0));
      return { ...inner, items: inner.items.map((x, i) => (i === at ? this.hidden(x) : x)) };
    }
    const isArray = inner.kind === "sample" && ["array", "literal"].includes(inner.form);
    const isValue = inner.kind === "text" || (inner.kind === "sample" && inner.form === "list");
    const ways = isArray ? ["_shape", "_sizes", "_sizes", "_dtype"] : isValue ? ["_value"] : [];
    const isList = inner.kind === "sample" && inner.form === "list" && inner.shape.length > 0;
    return { kind: "hidden", by: `hide${isList ? "" : this.pick(["", ...ways])}`, inner };
  }
}
