/** Random size expressions, each with the integer that it stands for under one assignment. */
import fc from "fast-check";
import {
  addDims,
  type Dim,
  floorDivideDims,
  freshDim,
  moduloDims,
  multiplyDims,
  type SizeSymbol,
  subtractDims,
} from "../../server/src/domain/dim";

export const RUNS = { seed: 1, numRuns: 3000 };

/** A size, one that is at least 1, a counter, and any integer. */
const RANGES = { n: [0, Infinity], m: [1, Infinity], i: [2, 5], k: [-Infinity, Infinity] } as const;
export type SymbolName = keyof typeof RANGES;
export type Assignment = Record<SymbolName, number>;

const SYMBOLS = Object.fromEntries(
  Object.entries(RANGES).map(([name, [min, max]]) => [name, freshDim(min, max, name)]),
);

export const assignments: fc.Arbitrary<Assignment> = fc.record({
  n: fc.integer({ min: 0, max: 9 }),
  m: fc.integer({ min: 1, max: 9 }),
  i: fc.integer({ min: 2, max: 5 }),
  k: fc.integer({ min: -9, max: 9 }),
});

// Dividing by zero gives NaN, which spreads as the exception would. `+ 0` turns -0 into 0.
const floor = (a: number, b: number): number => (b === 0 ? Number.NaN : Math.floor(a / b) + 0);
const OPERATORS = {
  "+": [addDims, (a: number, b: number) => a + b],
  "-": [subtractDims, (a: number, b: number) => a - b],
  "*": [multiplyDims, (a: number, b: number) => a * b + 0],
  "//": [floorDivideDims, floor],
  "%": [moduloDims, (a: number, b: number) => a - floor(a, b) * b],
} as const;

export type Expression =
  number | SymbolName | readonly [Expression, keyof typeof OPERATORS, Expression];

export const leaves = fc.oneof(
  fc.integer({ min: -4, max: 6 }),
  fc.constantFrom<SymbolName>("n", "m", "i", "k"),
);

function upTo(depth: number): fc.Arbitrary<Expression> {
  if (depth === 0) return leaves;
  const part = upTo(depth - 1);
  const compound = fc.tuple(part, fc.constantFrom("+", "-", "*", "//", "%"), part);
  return fc.oneof({ arbitrary: leaves, weight: 1 }, { arbitrary: compound, weight: 2 });
}

export const expressions = upTo(3);
export const shortExpressions = upTo(1);

export function dimOf(expression: Expression): Dim {
  if (typeof expression === "number") return expression;
  if (typeof expression === "string") return SYMBOLS[expression];
  return OPERATORS[expression[1]][0](dimOf(expression[0]), dimOf(expression[2]));
}

/** What Python computes; NaN where it raises. */
export function integerOf(expression: Expression, values: Assignment): number {
  if (typeof expression === "number") return expression;
  if (typeof expression === "string") return values[expression];
  const [left, operator, right] = expression;
  return OPERATORS[operator][1](integerOf(left, values), integerOf(right, values));
}

/** What our normal form comes to; null if it is unknown. */
export function substitute(dim: Dim, values: Assignment): number | null {
  if (dim === null || typeof dim === "number") return dim;
  const symbol = ({ quotient, name }: SizeSymbol): number =>
    quotient
      ? floor(substitute(quotient[0], values), substitute(quotient[1], values))
      : values[name];
  return dim.terms.reduce(
    (sum, term) => sum + term.factors.reduce((all, each) => all * symbol(each), term.coefficient),
    dim.constant,
  );
}
