/** Sizes cut loose from one call, so that they can be rebuilt from the symbols of another. */
import {
  addDims,
  type Dim,
  floorDivideDims,
  freshDim,
  isSymbolic,
  multiplyDims,
  ofSymbol,
  type SizeSymbol,
} from "../domain/dim";

export interface Symbols {
  /** Those of the arguments, in order of appearance. */
  readonly symbols: readonly SizeSymbol[];
  /** Those that the call makes, by their position in the template. */
  readonly made: Dim[];
}

type Build<T> = (call: Symbols) => T;

export const constant =
  <T>(value: T): (() => T) =>
  () =>
    value;

export class SizeTracer {
  /** Set when something was met that belongs to this one call. */
  isTied = false;
  private readonly made: SizeSymbol[] = [];

  /** `since` is the id of the newest symbol before the call. */
  constructor(
    private readonly given: readonly SizeSymbol[],
    private readonly since: number,
  ) {}

  protected tied(): () => never {
    this.isTied = true;
    return constant(undefined as never);
  }

  /** Whether every such call sees this very symbol, although no argument has it. */
  protected isShared(_symbol: SizeSymbol): boolean {
    return false;
  }

  private symbol(symbol: SizeSymbol): Build<Dim> {
    if (symbol.quotient) {
      const [a, b] = [this.dim(symbol.quotient[0]), this.dim(symbol.quotient[1])];
      return (call) => floorDivideDims(a(call), b(call));
    }
    const given = this.given.indexOf(symbol);
    if (given >= 0) return ({ symbols }) => ofSymbol(symbols[given] as SizeSymbol);
    if (this.isShared(symbol)) return constant(ofSymbol(symbol));
    if (symbol.id <= this.since || symbol.declared) return this.tied();
    if (!this.made.includes(symbol)) this.made.push(symbol);
    const [position, { min, max, name }] = [this.made.indexOf(symbol), symbol];
    return ({ made }) => {
      made[position] ??= freshDim(min, max, name);
      return made[position];
    };
  }

  protected dim(dim: Dim): Build<Dim> {
    if (!isSymbolic(dim)) return constant(dim);
    const [only] = dim.terms[0]?.factors ?? [];
    if (only && dim.key === ofSymbol(only).key) return this.symbol(only);
    const offset = dim.constant;
    const terms = dim.terms.map(({ coefficient, factors }) => ({
      coefficient,
      factors: factors.map((factor) => this.symbol(factor)),
    }));
    return (call) => {
      let sum: Dim = offset;
      for (const { coefficient, factors } of terms) {
        let term: Dim = coefficient;
        for (const factor of factors) term = multiplyDims(term, factor(call));
        sum = addDims(sum, term);
      }
      return sum;
    };
  }

  protected dims(dims: readonly Dim[] | null): Build<readonly Dim[] | null> {
    if (!dims?.some(isSymbolic)) return constant(dims);
    const parts = dims.map((dim) => this.dim(dim));
    return (call) => parts.map((part) => part(call));
  }
}
