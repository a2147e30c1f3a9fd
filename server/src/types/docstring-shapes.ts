/** Shapes as docstrings write them: `(n, m)`, `(..., M, M)`, `(M, N[, C])`, `[n + 1]`. */
import { parseSizeExpression } from "./shape-strings";
import { ANY_AXES, ANY_SIZE, fixedSize, namedSize, type SizeSpec } from "./sizes";

export type Axes = readonly SizeSpec[];

/** Each optional part doubles the number of shapes. */
const MAX_SHAPES = 32;
/** `[, C]`, `[Q, ]` or `[...]`, innermost first. */
const OPTIONAL_AXES = /\[(\s*,[^[\]]*|[^[\]]*,\s*|\s*\.\.\.\s*)\]/;
const NUMBERED = /^[A-Za-z]+_?\d$/;

/** Splits at the commas that are outside any bracket. */
export function splitItems(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const character of text) {
    if ("([{".includes(character)) depth++;
    if (")]}".includes(character)) depth--;
    if (character === "," && depth === 0) items.push("");
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

function sizeOf(written: string): SizeSpec {
  // `C=3` is a 3 with a comment.
  const text = written.replace(/^\w+ ?= ?(?=\d+$)/, "");
  // `*batch` and `...P` stand for several axes, as may an optional part that we could not read.
  if (/\.\.|\u2026|^\*.|^\[|\bshape\b(?!\[-?\d+\])/.test(text)) return ANY_AXES;
  const value = /\w\s+\w/.test(text) ? null : parseSizeExpression(text);
  if (value === null || /^(None|any|_)$/i.test(text)) return ANY_SIZE;
  if (typeof value === "number") return fixedSize(value);
  return "name" in value
    ? namedSize(value.name)
    : { kind: "computed", value, text, stretches: false };
}

function axesOf(text: string): Axes {
  const items = splitItems(text);
  const specs = items.map(sizeOf);
  let [first, last] = [specs.indexOf(ANY_AXES), specs.lastIndexOf(ANY_AXES)];
  // `(..., 3, ...)` has such an axis anywhere.
  if (first < 0 || (first === 0 && last === 2 && specs.length === 3)) return specs;
  // `(n1, n2, ..., nd)` counts axes off, and does not ask for three.
  if (NUMBERED.test(items[first - 1] ?? "")) last++;
  while (NUMBERED.test(items[first - 1] ?? "")) first--;
  return [...specs.slice(0, first), ANY_AXES, ...specs.slice(last + 1)];
}

/** The shapes that the text between a shape's brackets allows; null if there are too many. */
export function parseDocShapes(text: string): Axes[] | null {
  const pending = [text];
  const shapes: Axes[] = [];
  for (const current of pending) {
    const part = OPTIONAL_AXES.exec(current);
    if (!part) {
      shapes.push(axesOf(current));
      continue;
    }
    const [before, after] = [
      current.slice(0, part.index),
      current.slice(part.index + part[0].length),
    ];
    if (pending.push(`${before},${after}`, `${before},${part[1]},${after}`) > 2 * MAX_SHAPES)
      return null;
  }
  return shapes;
}
