/** What a rule's arguments say, as numbers. Symbols count by their order, not their identity. */
import type { Dim, SizeSymbol } from "../domain/dim";
import { STUB_REALM } from "../domain/heap";
import type { ArrayValue, Sequence, Table, Value } from "../domain/value";
import { isRule } from "./code";
import type { Context } from "./context";
import { bigLiterals } from "./primitives/arrays";

const MAX_KEYED_ITEMS = 24;
const MAX_DEPTH = 4;

const FORMS = { array: 0, scalar: 4, either: 8 } as const;
enum Tag {
  Missing = -1,
  Array = -2,
  SameArray = -3,
  Unknown = -4,
  Int = -5,
  Constant = -6,
  Tuple = -7,
  List = -8,
  Range = -9,
  Slice = -10,
  Object = -11,
  Table = -12,
  Polynomial = -13,
  Quotient = -14,
  Bool = -15,
  None = -16,
  String = -17,
  DType = -18,
  Wide = -0x7fffffff,
}

const MAX_TOKENS = 2_048;
/** Holds the tokens of the newest key only: most are looked up once and never kept. */
export const TOKENS = new Int32Array(MAX_TOKENS);

/** A slice of a string keeps the whole alive, which here would be every version of a file. */
export const detached = (text: string): string => Buffer.from(text, "utf16le").toString("utf16le");

export class Key {
  length = 0;
  hash = 0;
  /** The arrays and the symbols in the arguments, in order of appearance. */
  readonly arrays: ArrayValue[] = [];
  readonly symbols: SizeSymbol[] = [];

  constructor(
    protected readonly ctx: Context,
    private readonly words: Map<string, number>,
  ) {}

  add(token: number): true {
    if ((token | 0) !== token) return this.addWide(token);
    TOKENS[this.length++] = token;
    this.hash = (Math.imul(this.hash, 1_000_003) + token) & 0x3fffffff;
    return true;
  }

  private addWide(token: number): true {
    return this.add(Tag.Wide) && this.addWord(String(token));
  }

  get isWhole(): boolean {
    return this.length <= MAX_TOKENS;
  }

  addWord(word: string | null | undefined): true {
    if (word === null || word === undefined) return this.add(Tag.Missing);
    let id = this.words.get(word);
    if (id === undefined) {
      id = this.words.size;
      this.words.set(detached(word), id);
    }
    return this.add(id);
  }

  /** False if some value cannot be part of a key. */
  addAll(values: readonly Value[], depth: number): boolean {
    if (values.length > MAX_KEYED_ITEMS || depth > MAX_DEPTH) return false;
    this.add(values.length);
    for (const value of values) if (!this.addValue(value, depth + 1)) return false;
    return true;
  }

  protected addDim(dim: Dim): true {
    if (dim === null) return this.add(Tag.Missing);
    if (typeof dim === "number") return this.add(Tag.Int) && this.add(dim);
    this.add(Tag.Polynomial);
    this.add(dim.constant);
    this.add(dim.terms.length);
    for (const { coefficient, factors } of dim.terms) {
      this.add(coefficient);
      this.add(factors.length);
      for (const symbol of factors) this.addSymbol(symbol);
    }
    return true;
  }

  private addSymbol(symbol: SizeSymbol): void {
    if (symbol.quotient) {
      this.add(Tag.Quotient);
      for (const part of symbol.quotient) this.addDim(part);
      return;
    }
    const position = this.symbols.indexOf(symbol);
    this.add(position < 0 ? this.symbols.length : position);
    if (position >= 0) return;
    this.symbols.push(symbol);
    for (const bound of [symbol.min, symbol.max]) {
      if (Number.isFinite(bound)) this.addDim(bound);
      else this.add(Tag.Missing);
    }
    this.add(symbol.declared ? 1 : 0);
  }

  private addDims(dims: readonly Dim[] | null): true {
    this.add(dims ? dims.length : Tag.Missing);
    if (dims) for (const dim of dims) this.addDim(dim);
    return true;
  }

  private addArray(array: ArrayValue): boolean {
    const position = this.arrays.indexOf(array);
    if (position >= 0) return this.add(Tag.SameArray) && this.add(position);
    this.arrays.push(array);
    const info = array.state;
    this.add(Tag.Array);
    this.add(info.cls.born);
    this.add(FORMS[info.form] + (info.exact ? 1 : 0) + (info.weak ? 2 : 0));
    this.addWord(info.dtype?.key);
    this.addDims(info.shape);
    this.addDims(this.ctx.heap.contentsOf(info));
    return !(info.shape?.length === 0 && bigLiterals.has(info));
  }

  private addSequence(sequence: Sequence | null, depth: number): boolean {
    if (sequence === null) return this.add(Tag.Missing);
    if (sequence.items) return this.addAll(sequence.items, depth);
    this.add(Tag.Unknown);
    return !sequence.at && this.addDim(sequence.length) && this.addAll([sequence.element], depth);
  }

  private addTable(table: Table | null, depth: number): boolean {
    if (!table || table.rest || table.entries.size > MAX_KEYED_ITEMS || depth > MAX_DEPTH)
      return false;
    this.add(table.entries.size);
    for (const [name, { value, certain }] of table.entries) {
      if (!certain || !this.addWord(name) || !this.addValue(value, depth + 1)) return false;
    }
    return true;
  }

  private addConstant(kind: string, text: string | null | undefined): true {
    return this.add(Tag.Constant) && this.addWord(kind) && this.addWord(text);
  }

  protected addValue(value: Value, depth: number): boolean {
    switch (value.kind) {
      case "array":
        return this.addArray(value);
      case "unknown":
        return (
          this.add(Tag.Unknown) &&
          this.add(Number(!value.isSize)) &&
          this.addDim(value.size ?? null)
        );
      case "int":
        if (value.big !== undefined) return this.addConstant("int", String(value.big));
        return this.add(Tag.Int) && this.addDim(value.value);
      case "bool":
        return this.add(Tag.Bool) && this.add(value.value === null ? 2 : Number(value.value));
      case "none":
        return this.add(Tag.None);
      case "float":
      case "imaginary":
        return this.addConstant(value.kind, Object.is(value.value, -0) ? "-0" : `${value.value}`);
      case "str":
        return !value.wording && this.add(Tag.String) && this.addWord(value.value);
      case "ellipsis":
      case "complex":
        return this.addConstant(value.kind, null);
      case "dtype":
        return this.add(Tag.DType) && this.addWord(value.dtype?.key);
      case "range":
        return this.add(Tag.Range) && this.addDims([value.start, value.stop, value.step]);
      case "slice":
        return this.add(Tag.Slice) && this.addAll([value.start, value.stop, value.step], depth);
      case "tuple":
        return !value.cls && this.add(Tag.Tuple) && this.addSequence(value.sequence, depth);
      case "list":
        return this.add(Tag.List) && this.addSequence(this.ctx.heap.read(value), depth);
      case "union":
        return this.addConstant("union", null) && this.addAll(value.members, depth);
      case "class":
        return value.origin !== "user" && this.add(Tag.Object) && this.add(value.born);
      case "function":
        this.addConstant("function", null);
        return isRule(value) && value.scope.kind === "module" && this.add(value.id);
      case "instance":
        if (value.realm === STUB_REALM) return this.addConstant("", null) && this.add(value.born);
        this.add(Tag.Table);
        this.add(value.cls.born);
        return value.cls.origin === "stub" && this.addTable(this.ctx.heap.read(value), depth);
      default:
        return false;
    }
  }
}
