/** Einstein summation: subscripts such as `...ij,jk->...ik`, and the shape that they give. */
import type { Dim } from "../dim";
import { Failure } from "../failure";
import { broadcastShapes } from "./broadcast";
import { type Shape, type Suspect, shapeText, unifyDims } from "./shape";

export const ELLIPSIS_LABEL = "...";

/** One letter for each axis, and at most one ellipsis for any number of axes. */
export type Term = readonly string[];

export interface Subscripts {
  readonly inputs: readonly Term[];
  readonly output: Term;
}

export interface Contraction {
  readonly shape: Shape;
  /** Whether any axis is summed over. If not, a lone operand is only viewed. */
  readonly sums: boolean;
}

const malformed = (message: string, help: string | null = null): Failure =>
  new Failure("argument-value", "ValueError", message, help);

const lettersOf = (term: Term): Term => term.filter((label) => label !== ELLIPSIS_LABEL);
const repeatedIn = (term: Term): string | undefined =>
  term.find((label, at) => term.indexOf(label) !== at);

function parseTerm(text: string): Term | Failure {
  const term = text.match(/\.\.\.|[^ ]/gsu) ?? [];
  const stray = term.find((label) => label !== ELLIPSIS_LABEL && !/^[A-Za-z]$/.test(label));
  if (stray !== undefined) {
    return malformed(
      `${JSON.stringify(stray)} is not a subscript`,
      'use letters, "..." and commas, and one "->"',
    );
  }
  if (term.length - lettersOf(term).length > 1) return malformed(`"${text}" has two ellipses`);
  return term;
}

/** The ellipsis, then the letters that appear once, capitals first. */
function implicitOutput(inputs: readonly Term[]): Term {
  const letters = inputs.flatMap(lettersOf);
  const single = letters.filter((label) => letters.indexOf(label) === letters.lastIndexOf(label));
  return [ELLIPSIS_LABEL, ...single.sort()];
}

export function parseSubscripts(text: string): Subscripts | Failure {
  const arrow = text.indexOf("->");
  const inputs: Term[] = [];
  for (const part of (arrow < 0 ? text : text.slice(0, arrow)).split(",")) {
    const term = parseTerm(part);
    if (term instanceof Failure) return term;
    inputs.push(term);
  }
  if (arrow < 0) return { inputs, output: implicitOutput(inputs) };
  const output = parseTerm(text.slice(arrow + 2));
  if (output instanceof Failure) return output;
  const twice = repeatedIn(output);
  if (twice) return malformed(`the output names \`${twice}\` twice`);
  const missing = lettersOf(output).find((label) => !inputs.some((term) => term.includes(label)));
  if (missing) return malformed(`the output names \`${missing}\`, which no operand has`);
  return { inputs, output };
}

interface Labelled {
  readonly sizes: ReadonlyMap<string, Dim>;
  /** The axes that the ellipsis stands for. */
  readonly rest: Shape;
}

function labelAxes(term: Term, shape: Shape, suspect: Suspect): Labelled | Failure {
  const letters = lettersOf(term);
  const gap = term.indexOf(ELLIPSIS_LABEL);
  if (shape === null)
    return { sizes: new Map(letters.map((label) => [label, null])), rest: gap < 0 ? [] : null };
  const headline = `"${term.join("")}" does not fit ${shapeText(shape)}`;
  const spare = shape.length - letters.length;
  if (spare < 0 || (spare > 0 && gap < 0)) {
    const message = `${headline}, which is ${shape.length}-D, not ${letters.length}-D`;
    return new Failure("shape", "ValueError", message, spare > 0 ? 'add a letter or "..."' : null);
  }
  const sizes = new Map<string, Dim>();
  for (const [at, label] of letters.entries()) {
    const dim = shape[gap >= 0 && at >= gap ? at + spare : at] ?? null;
    const earlier = sizes.get(label) ?? null;
    // A diagonal does not broadcast.
    const shared = unifyDims(earlier, dim, (difference) => suspect(`${headline}: ${difference}`));
    if (shared === undefined) {
      const message = `${headline}: \`${label}\` is both ${earlier} and ${dim}`;
      return new Failure("shape", "ValueError", message, null, [Number(earlier), Number(dim)]);
    }
    sizes.set(label, shared);
  }
  return { sizes, rest: gap < 0 ? [] : shape.slice(gap, gap + spare) };
}

/** With `sumsEllipsis`, an output without an ellipsis sums over its axes instead of failing. */
export function contract(
  { inputs, output }: Subscripts,
  shapes: readonly Shape[],
  sumsEllipsis: boolean,
  suspect: Suspect,
): Contraction | Failure {
  if (inputs.length !== shapes.length)
    return malformed(`the subscripts are for ${inputs.length} operands, not ${shapes.length}`);
  const headline = `cannot multiply ${shapes.map(shapeText).join(" and ")}`;
  const sizes = new Map<string, Dim>();
  const rests: Shape[] = [];
  for (const [operand, term] of inputs.entries()) {
    const own = labelAxes(term, shapes[operand] ?? null, suspect);
    if (own instanceof Failure) return own;
    rests.push(own.rest);
    for (const [label, dim] of own.sizes) {
      const earlier = sizes.has(label) ? (sizes.get(label) ?? null) : 1;
      const shared = broadcastShapes([[earlier], [dim]], () =>
        suspect(`${headline}: the sizes of \`${label}\` differ`),
      );
      if (shared instanceof Failure) {
        const message = `${headline}: \`${label}\` is both ${earlier} and ${dim}`;
        return new Failure("matmul", "ValueError", message, null, shared.sizes);
      }
      sizes.set(label, shared?.[0] ?? null);
    }
  }
  const rest = broadcastShapes(rests, suspect);
  if (rest instanceof Failure) {
    const message = `${headline}: over the ellipsis, ${rest.message}`;
    return new Failure("broadcast", "ValueError", message, null, rest.sizes);
  }
  const keepsRest = output.includes(ELLIPSIS_LABEL);
  const dropsRest = !keepsRest && rests.some((each) => each !== null && each.length > 0);
  if (dropsRest && !sumsEllipsis) {
    const message = `the output has no place for the axes of "...", ${shapeText(rest)}`;
    return new Failure("shape", "ValueError", message, 'add "..." to the output');
  }
  const shape =
    keepsRest && rest === null
      ? null
      : output.flatMap((label) =>
          label === ELLIPSIS_LABEL ? (rest ?? []) : [sizes.get(label) ?? null],
        );
  return { shape, sums: dropsRest || lettersOf(output).length < sizes.size };
}
