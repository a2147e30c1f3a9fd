/** Samples as the text of arguments. */
import type { SizeSpec } from "../../../types/sizes";
import { ANYTHING, type ArraySample, type Layout, type Sample } from "./samples";

/** What is left unknown, to see whether a contradiction holds whatever it is. */
export interface Blur {
  /** Open ranks, all sizes and plain numbers. */
  readonly shapes: boolean;
  readonly dtypes: "none" | "open" | "all";
}

export const SHARP: Blur = { shapes: false, dtypes: "none" };

const FIRST_NAMED_SIZE = 3;
/** A longer list is written as a repetition. */
const MAX_LISTED = 6;

export const isRankOpen = ({ specs }: ArraySample): boolean =>
  specs === null || specs.some(({ kind }) => kind === "variadic");

const tupleText = (items: readonly (string | number)[]): string =>
  `(${items.join(", ")}${items.length === 1 ? "," : ""})`;

function listText(shape: readonly (number | string)[], item: string): string {
  const [length, ...rest] = shape;
  if (length === undefined) return item;
  if (shape.reduce((count: number, size) => count * Number(size), 1) > MAX_LISTED)
    return shape.reduceRight((inner: string, size) => `[${inner}] * ${size}`, item);
  return `[${Array(Number(length)).fill(listText(rest, item)).join(", ")}]`;
}

/** Spells the arguments of one call, in which each name of a size has a value of its own. */
export class Speller {
  private readonly sizes = new Map<string, number>();

  constructor(
    private readonly layout: Layout,
    private readonly blur: Blur,
  ) {}

  spell(sample: Sample): string {
    if (sample.kind === "array") return this.spellArray(sample);
    if (sample.kind !== "group")
      return this.blur.shapes && sample.kind !== "option" ? ANYTHING : sample.text;
    const items = sample.items.map((item) => this.spell(item));
    return sample.brackets === "[]" ? `[${items.join(", ")}]` : tupleText(items);
  }

  private spellArray(sample: ArraySample): string {
    const { maker, prefix, dtype, specs, isDTypeOpen } = sample;
    const { shapes, dtypes } = this.blur;
    const shape = specs?.flatMap((spec) => this.axesOf(spec, specs.length)) ?? this.layout;
    if (sample.isList && !shapes && dtypes === "none")
      return listText(shape, dtype.includes("int") ? "1" : dtype.includes("bool") ? "True" : "1.0");
    const isFree = specs?.some((spec) => spec.kind === "variadic" && spec.name === null) ?? true;
    const size = shapes && isFree ? ANYTHING : tupleText(shape);
    if (dtypes === "all" || (dtypes === "open" && isDTypeOpen))
      return `${maker}(${size}, ${ANYTHING})`;
    const isDefault = dtype === (prefix === "np" ? "float64" : "float32");
    const short = size.replace(/^\((\d+),\)$/, prefix === "tf" ? "[$1]" : "$1");
    return `${maker}(${short}${isDefault ? "" : `, ${prefix}.${dtype}`})`;
  }

  private axesOf(spec: SizeSpec, count: number): readonly (number | string)[] {
    if (spec.kind === "variadic") return count > 1 ? this.layout.slice(1) : this.layout;
    if (spec.kind === "computed" && typeof spec.value === "number") return [spec.value];
    if (this.blur.shapes) return [`int(${ANYTHING})`];
    if (spec.kind !== "named") return [FIRST_NAMED_SIZE];
    if (!this.sizes.has(spec.name)) this.sizes.set(spec.name, FIRST_NAMED_SIZE + this.sizes.size);
    return [this.sizes.get(spec.name) as number];
  }
}
