/** Sizes and integers, as normalised polynomials over symbols. */

/** One integer of the running program whose value we do not know. */
export interface SizeSymbol {
  /** Grows with time, so a loop can tell which symbols were made inside it. */
  readonly id: number;
  readonly key: string;
  /** The first variable that the user bound to it. */
  name: string | null;
  /** Named in an annotation, and so meant to differ from other sizes, until the code compares it. */
  declared: boolean;
  readonly min: number;
  readonly max: number;
  /** Set when the symbol stands for a floor division that does not simplify. */
  readonly quotient: readonly [KnownDim, KnownDim] | null;
  /** The size that is just this symbol, once it has been asked for. */
  alone: Polynomial | null;
}

interface Term {
  readonly coefficient: number;
  readonly factors: readonly SizeSymbol[];
  readonly key: string;
}

export interface Polynomial {
  readonly terms: readonly Term[];
  readonly constant: number;
  readonly key: string;
}

export type KnownDim = number | Polynomial;
export type Dim = KnownDim | null;

/** A larger expression says nothing useful, and becomes unknown. */
const MAX_TERMS = 8;
const MAX_KEY_LENGTH = 200;

let lastSymbolId = 0;

export const newestSymbolId = (): number => lastSymbolId;

export function ofSymbol(symbol: SizeSymbol): Polynomial {
  symbol.alone ??= {
    terms: [{ coefficient: 1, factors: [symbol], key: symbol.key }],
    constant: 0,
    key: `1*${symbol.key}+0`,
  };
  return symbol.alone;
}

export function freshDim(min = 0, max = Infinity, name: string | null = null): Polynomial {
  const id = ++lastSymbolId;
  const key = `s${id}`;
  return ofSymbol({ id, key, name, declared: false, min, max, quotient: null, alone: null });
}

export function declaredDim(name: string): Polynomial {
  const dim = freshDim(0, Infinity, name);
  for (const symbol of symbolsIn(dim)) symbol.declared = true;
  return dim;
}

export function symbolsIn(dim: Dim): SizeSymbol[] {
  const symbols: SizeSymbol[] = [];
  for (const { factors } of isSymbolic(dim) ? dim.terms : []) {
    for (const symbol of factors) {
      if (!symbol.quotient) symbols.push(symbol);
      else for (const part of symbol.quotient) symbols.push(...symbolsIn(part));
    }
  }
  return symbols;
}

export const isSymbolic = (dim: Dim): dim is Polynomial => dim !== null && typeof dim !== "number";

export function dimKey(dim: Dim): string {
  return dim === null ? "?" : typeof dim === "number" ? String(dim) : dim.key;
}

/** Whether two descriptions are the same; two unknown sizes need not be equal. */
export function identicalDims(a: Dim, b: Dim): boolean {
  return a === b || (isSymbolic(a) && isSymbolic(b) && a.key === b.key);
}

export const joinDims = (a: Dim, b: Dim): Dim => (identicalDims(a, b) ? a : null);

const scaled = ({ factors, key }: Term, coefficient: number): Term => ({
  coefficient,
  factors,
  key,
});

function normalise(terms: readonly Term[], constant: number): Dim {
  const sums = new Map<string, Term>();
  for (const term of terms) {
    const coefficient = term.coefficient + (sums.get(term.key)?.coefficient ?? 0);
    if (!Number.isSafeInteger(coefficient)) return null;
    sums.set(term.key, scaled(term, coefficient));
  }
  if (!Number.isSafeInteger(constant)) return null;
  const kept = [...sums.values()].filter((term) => term.coefficient !== 0);
  if (kept.length === 0) return constant + 0;
  kept.sort((a, b) => (a.key < b.key ? -1 : 1));
  const key = `${kept.map((term) => `${term.coefficient}*${term.key}`).join("+")}+${constant}`;
  if (kept.length > MAX_TERMS || key.length > MAX_KEY_LENGTH) return null;
  return { terms: kept, constant: constant + 0, key };
}

const termsOf = (dim: KnownDim): readonly Term[] => (typeof dim === "number" ? [] : dim.terms);
const constantOf = (dim: KnownDim): number => (typeof dim === "number" ? dim : dim.constant);
const safe = (value: number): Dim => (Number.isSafeInteger(value) ? value + 0 : null);

function termOf(coefficient: number, factors: readonly SizeSymbol[]): Term {
  const sorted = factors.toSorted((a, b) => (a.key < b.key ? -1 : 1));
  return { coefficient, factors: sorted, key: sorted.map((factor) => factor.key).join("*") };
}

function shifted({ terms, constant, key }: Polynomial, by: number): Dim {
  const sum = constant + by;
  const moved = key.slice(0, key.lastIndexOf("+") + 1) + sum;
  return Number.isSafeInteger(sum) && moved.length <= MAX_KEY_LENGTH
    ? { terms, constant: sum + 0, key: moved }
    : null;
}

export function addDims(a: Dim, b: Dim): Dim {
  if (a === null || b === null) return null;
  if (typeof a === "number" && typeof b === "number") return safe(a + b);
  if (a === 0 || b === 0) return a === 0 ? b : a;
  if (typeof b === "number") return shifted(a as Polynomial, b);
  if (typeof a === "number") return shifted(b, a);
  return normalise([...termsOf(a), ...termsOf(b)], constantOf(a) + constantOf(b));
}

export function multiplyDims(a: Dim, b: Dim): Dim {
  if (a === 0 || b === 0) return 0;
  if (a === null || b === null) return null;
  if (typeof a === "number" && typeof b === "number") return safe(a * b);
  if (a === 1 || b === 1) return a === 1 ? b : a;
  const terms: Term[] = [];
  for (const x of termsOf(a)) {
    terms.push(scaled(x, x.coefficient * constantOf(b)));
    for (const y of termsOf(b)) {
      terms.push(termOf(x.coefficient * y.coefficient, [...x.factors, ...y.factors]));
    }
  }
  for (const y of termsOf(b)) terms.push(scaled(y, y.coefficient * constantOf(a)));
  return normalise(terms, constantOf(a) * constantOf(b));
}

export const subtractDims = (a: Dim, b: Dim): Dim => addDims(a, multiplyDims(b, -1));
export const productOf = (dims: readonly Dim[]): Dim => dims.reduce(multiplyDims, 1);

/** The quotient, when `b` divides `a` for all values of their symbols. */
export function divideExactly(a: Dim, b: Dim): Dim {
  if (a === null || b === null || b === 0) return null;
  if (typeof b === "number") {
    if (constantOf(a) % b !== 0 || termsOf(a).some((term) => term.coefficient % b !== 0))
      return null;
    const terms = termsOf(a).map((term) => scaled(term, term.coefficient / b));
    return normalise(terms, constantOf(a) / b);
  }
  // Try each term of `a` over the leading term of `b`, and keep what multiplies back.
  const lead = b.terms[0] as Term;
  const candidates: Dim[] = [];
  for (const term of termsOf(a)) {
    const rest = [...term.factors];
    const divides = lead.factors.every((factor) => {
      const at = rest.findIndex((other) => other.key === factor.key);
      return at >= 0 && rest.splice(at, 1).length > 0;
    });
    if (!divides || term.coefficient % lead.coefficient !== 0) continue;
    const coefficient = term.coefficient / lead.coefficient;
    candidates.push(rest.length === 0 ? coefficient : normalise([termOf(coefficient, rest)], 0));
  }
  const quotient = candidates.reduce(addDims, 0);
  return identicalDims(multiplyDims(quotient, b), a) ? quotient : null;
}

export function floorDivideDims(a: Dim, b: Dim): Dim {
  if (a === null || b === null || b === 0) return null;
  if (typeof a === "number" && typeof b === "number") {
    return safe((a - (((a % b) + b) % b)) / b);
  }
  const exact = divideExactly(a, b);
  if (exact !== null) return exact;
  if (typeof b !== "number") return quotientSymbol(a, b);
  if (b < 0) return floorDivideDims(multiplyDims(a, -1), -b);
  // (2n + m + 5) // 2 is n + 2 + (m + 1) // 2, so equal quotients get one spelling.
  const whole = termsOf(a).filter((term) => term.coefficient % b === 0);
  const multiple = normalise(whole, Math.floor(constantOf(a) / b) * b);
  const remainder = subtractDims(a, multiple);
  if (remainder === null) return null;
  const rest = typeof remainder === "number" ? 0 : quotientSymbol(remainder, b);
  return addDims(divideExactly(multiple, b), rest);
}

function quotientSymbol(a: KnownDim, b: KnownDim): Dim {
  const key = `(${dimKey(a)})/(${dimKey(b)})`;
  if (key.length > MAX_KEY_LENGTH) return null;
  const [low, high] = boundsOf(a);
  const natural = low >= 0 && boundsOf(b)[0] >= 0;
  const min = typeof b === "number" ? Math.floor(low / b) : natural ? 0 : -Infinity;
  const max = typeof b === "number" ? Math.floor(high / b) : natural ? high : Infinity;
  const id = Math.max(newestSymbolIn(a), newestSymbolIn(b));
  return ofSymbol({
    id,
    key,
    name: null,
    declared: false,
    min,
    max,
    quotient: [a, b],
    alone: null,
  });
}

export const moduloDims = (a: Dim, b: Dim): Dim =>
  subtractDims(a, multiplyDims(floorDivideDims(a, b), b));

/** The size with another in place of each of its plain symbols. */
export function substituteDim(dim: Dim, sizeOf: (symbol: SizeSymbol) => Dim): Dim {
  if (!isSymbolic(dim)) return dim;
  const replace = (symbol: SizeSymbol): Dim => {
    const [a, b] = symbol.quotient?.map((part) => substituteDim(part, sizeOf)) ?? [];
    return symbol.quotient ? floorDivideDims(a ?? null, b ?? null) : sizeOf(symbol);
  };
  return dim.terms
    .map(({ coefficient, factors }) => productOf([coefficient, ...factors.map(replace)]))
    .reduce(addDims, dim.constant);
}

export function newestSymbolIn(dim: Dim): number {
  let newest = 0;
  if (isSymbolic(dim)) {
    for (const term of dim.terms) for (const { id } of term.factors) newest = Math.max(newest, id);
  }
  return newest;
}

/** The least and greatest value that the size can take. */
export function boundsOf(dim: Dim): readonly [number, number] {
  if (dim === null) return [-Infinity, Infinity];
  if (typeof dim === "number") return [dim, dim];
  let low = dim.constant;
  let high = dim.constant;
  for (const term of dim.terms) {
    let from = term.coefficient;
    let to = from;
    for (const { min, max } of term.factors) {
      const least = Math.min(from * min || 0, from * max || 0, to * min || 0, to * max || 0);
      to = Math.max(from * min || 0, from * max || 0, to * min || 0, to * max || 0);
      from = least;
    }
    low += from;
    high += to;
  }
  return [low, high];
}

/** The bounds of `a - b`, without building that where one side is a number or both are the same. */
function boundsOfGap(a: Dim, b: Dim): readonly [number, number] {
  if (a !== null && identicalDims(a, b)) return [0, 0];
  if (isSymbolic(a) && isSymbolic(b)) return boundsOf(subtractDims(a, b));
  const [x, y] = [boundsOf(a), boundsOf(b)];
  return [x[0] - y[1], x[1] - y[0]];
}

export function dimsEqual(a: Dim, b: Dim): boolean | null {
  if (typeof a === "number" && typeof b === "number") return a === b;
  const [low, high] = boundsOfGap(a, b);
  return low > 0 || high < 0 ? false : low === high ? true : null;
}

export function dimLess(a: Dim, b: Dim): boolean | null {
  if (typeof a === "number" && typeof b === "number") return a < b;
  const [low, high] = boundsOfGap(a, b);
  return high < 0 ? true : low >= 0 ? false : null;
}

export function minDim(a: Dim, b: Dim): Dim {
  return dimLess(b, a) === false ? a : dimLess(a, b) === false ? b : null;
}

export function maxDim(a: Dim, b: Dim): Dim {
  return dimLess(a, b) === false ? a : dimLess(b, a) === false ? b : null;
}

/** Names a plain symbol after the variable that it is first bound to. */
export function nameDim(dim: Dim, name: string): void {
  if (!isSymbolic(dim) || dim.constant !== 0 || dim.terms.length !== 1) return;
  const { coefficient, factors } = dim.terms[0] as Term;
  const symbol = factors[0] as SizeSymbol;
  if (coefficient === 1 && factors.length === 1 && !symbol.quotient) symbol.name ??= name;
}

function symbolText(symbol: SizeSymbol, alone: boolean): string | null {
  if (!symbol.quotient) return symbol.name;
  const parts = symbol.quotient.map(dimText);
  if (parts.includes(null)) return null;
  const text = parts.map((part) => (part?.includes(" ") ? `(${part})` : part)).join(" // ");
  return alone ? text : `(${text})`;
}

/** The size as Python source, or null if it involves a symbol that the user never named. */
export function dimText(dim: Dim): string | null {
  if (!isSymbolic(dim)) return dim === null ? null : String(dim);
  const parts: [number, string][] = [];
  for (const { coefficient, factors } of dim.terms) {
    const names = factors.map((factor) => symbolText(factor, coefficient === 1 && !factors[1]));
    if (names.includes(null)) return null;
    const scale = Math.abs(coefficient) === 1 ? [] : [Math.abs(coefficient)];
    parts.push([coefficient, [...scale, ...names.sort()].join(" * ")]);
  }
  parts.sort((a, b) => a[1].localeCompare(b[1]));
  if (dim.constant !== 0) parts.push([dim.constant, String(Math.abs(dim.constant))]);
  parts.sort((a, b) => Math.sign(b[0]) - Math.sign(a[0]));
  const text = parts.map(([sign, part]) => `${sign < 0 ? "-" : "+"} ${part}`).join(" ");
  return text.replace(/^\+ /, "").replace(/^- /, "-");
}
