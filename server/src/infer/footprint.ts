/**
 * All that a function checked alone can see of its module: its own text, and whatever the words in
 * that text lead to. While that stays the same from edit to edit, so does the verdict.
 */

import { type Dim, dimText, isSymbolic, symbolsIn } from "../domain/dim";
import {
  type ClassValue,
  itemsOf,
  lengthOf,
  type Sequence,
  type Table,
  type Value,
} from "../domain/value";
import type { Span } from "../syntax/tree";
import type { FunctionValue, ModuleRecord } from "./code";
import type { Context, Run } from "./context";
import { positionOf } from "./switches";

export interface Footprint {
  /** Equal, item by item, only if the function sees the same. */
  readonly facts: readonly unknown[];
  /** The code that it may run. */
  readonly code: readonly Span[];
}

const MAX_FACTS = 20_000;
const WORD = /[\p{ID_Start}_]\p{ID_Continue}*/gu;
/** Thrown on meeting a value whose state is not spelt out here. */
const UNTRACKED = new Error("untracked");

class Walk implements Footprint {
  readonly facts: unknown[] = [];
  readonly code: Span[] = [];
  private readonly seen = new Map<unknown, number>();

  constructor(
    private readonly ctx: Context,
    private readonly module: ModuleRecord,
    private readonly tooDear: Run["tooDear"],
    private readonly wordsIn: (text: string) => readonly string[],
  ) {}

  private isFirst(thing: unknown): boolean {
    const position = this.seen.get(thing);
    if (position === undefined) this.seen.set(thing, this.seen.size);
    else this.facts.push(position);
    return position === undefined;
  }

  private text(span: Span): void {
    const text = this.module.file?.text.slice(span.start, span.end) ?? "";
    this.code.push(span);
    this.facts.push(text);
    for (const word of this.wordsIn(text)) this.word(word);
  }

  word(word: string): void {
    if (this.seen.has(word)) return;
    this.seen.set(word, -1);
    const { tree, scope } = this.module;
    if (tree?.storedAttributes.includes(word)) this.facts.push(word, "stored");
    if (tree?.sharedNames.includes(word)) this.facts.push(word, "shared");
    const variable = scope.variables.get(word);
    if (!variable?.state) return;
    const isMutated = variable.state.kind !== "module" && tree?.mutatedNames.includes(word);
    this.facts.push(word, variable.rebound, variable.volatile, isMutated);
    if (variable.state.kind === "array")
      this.facts.push(isMutated && this.module.file?.text.includes(`${word}.resize(`));
    if (!variable.rebound && !variable.volatile) this.value(variable.state);
  }

  private dims(dims: readonly Dim[] | null): void {
    this.facts.push(dims?.length);
    for (const dim of dims ?? []) {
      // Checking the function could name it, which later messages would show.
      if (isSymbolic(dim) && dimText(dim) === null) throw UNTRACKED;
      this.facts.push(dimText(dim));
      for (const symbol of symbolsIn(dim))
        if (this.isFirst(symbol)) this.facts.push(symbol.min, symbol.max, symbol.declared);
    }
  }

  private sequence(sequence: Sequence | null): void {
    this.facts.push(sequence === null, sequence?.items === null);
    if (!sequence) return;
    if (!sequence.items && (sequence.at || sequence.settle)) throw UNTRACKED;
    this.dims([lengthOf(sequence)]);
    for (const item of itemsOf(sequence)) this.value(item);
  }

  private table(table: Table | null | undefined): void {
    this.facts.push(table?.entries.size, !table?.rest);
    for (const [name, { value, certain }] of table?.entries ?? []) {
      this.facts.push(name, certain);
      this.value(value);
    }
    if (table?.rest) this.values([table.rest.key, table.rest.value]);
  }

  private values(values: readonly (Value | null | undefined)[]): void {
    this.facts.push(values.length);
    for (const value of values) this.value(value);
  }

  private function(fn: FunctionValue): void {
    if (fn.scope !== this.module.scope) throw UNTRACKED;
    this.facts.push(this.tooDear.has(fn.def));
    this.text(fn.def);
    this.values([fn.owner, ...fn.defaults, ...(fn.overloads ?? [])]);
  }

  private class(cls: ClassValue): void {
    const { tree } = this.module;
    const defs = tree?.body.filter((stmt) => stmt.kind === "class" && stmt.name.id === cls.name);
    if (defs?.length !== 1) throw UNTRACKED;
    this.text(defs[0] as Span);
    // Code in other files reads attributes that this text never names.
    if (cls.mro.some(({ origin, realm }) => origin !== "builtin" && realm !== cls.realm))
      this.facts.push(tree?.storedAttributes.join());
    this.facts.push(cls.open);
    this.values(cls.mro);
    this.table(cls.state);
  }

  value(value: Value | null | undefined): void {
    if (this.facts.push(value?.kind) > MAX_FACTS) throw UNTRACKED;
    if (!value) return;
    const realm = "realm" in value ? value.realm : "scope" in value ? value.scope.realm : null;
    if (realm !== null && realm !== this.module.scope.realm) this.facts.push(value);
    else if (realm === null || this.isFirst(value)) this.contents(value);
  }

  private contents(value: Value): void {
    const { facts } = this;
    switch (value.kind) {
      case "none":
      case "ellipsis":
      case "complex":
        break;
      case "bool":
      case "float":
      case "imaginary":
      case "str":
        facts.push(value.value);
        break;
      case "int":
        facts.push(value.big);
        this.dims([value.value]);
        break;
      case "unknown":
        facts.push(value.path, value.isSize);
        this.dims([value.size ?? null]);
        this.values(value.verdictOn ?? []);
        break;
      case "dtype":
        facts.push(value.dtype?.key);
        break;
      case "array": {
        const { cls, dtype, shape, form, exact, contents } = value.state;
        facts.push(dtype?.key, form, exact);
        this.value(cls);
        this.dims(shape);
        this.dims(form === "scalar" ? contents : null);
        break;
      }
      case "tuple":
        this.value(value.cls);
        this.sequence(value.sequence);
        break;
      case "list":
        this.sequence(value.constant ? value.state : null);
        break;
      case "dict":
      case "set":
        this.table(value.constant ? value.state : null);
        break;
      case "instance":
        this.value(value.cls);
        this.table(value.state);
        this.table(value.fixed);
        break;
      case "union":
        this.values(value.members);
        break;
      case "function":
        this.function(value);
        break;
      case "class":
        this.class(value);
        break;
      case "property":
        facts.push(value.cached);
        this.values([value.getter, value.setter]);
        break;
      case "descriptor":
        facts.push(value.binds);
        this.value(value.callee);
        break;
      case "typeForm":
        if (value.scope !== this.module.scope || value.parameters.length > 0) throw UNTRACKED;
        this.text(value.expr);
        break;
      case "module":
        facts.push(value.module);
        break;
      case "lazy":
        facts.push(value.module, value.name);
        break;
      case "native":
      case "special":
        facts.push(value);
        break;
      default:
        throw UNTRACKED;
    }
  }

  surroundings(): void {
    const { tainted, patched } = this.ctx.heap;
    this.facts.push(...tainted, ...patched, ...this.module.stars);
    const { switches } = this.ctx;
    for (const each of switches.values()) this.facts.push(positionOf(this.ctx, each) === undefined);
    this.word("shape");
    this.word("dtype");
  }
}

/** Null if the function sees something that cannot be compared with an earlier analysis. */
export function footprintOf(
  ctx: Context,
  fn: FunctionValue,
  tooDear: Run["tooDear"],
  wordsIn: (text: string) => readonly string[],
): Footprint | null {
  const walk = new Walk(ctx, fn.scope.module, tooDear, wordsIn);
  try {
    walk.value(fn);
    walk.surroundings();
    return { facts: walk.facts, code: walk.code };
  } catch (error) {
    if (error !== UNTRACKED && !(error instanceof RangeError)) throw error;
    return null;
  }
}

export const wordsOf = (text: string): string[] => [...new Set(text.match(WORD))];
