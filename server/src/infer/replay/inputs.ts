/** All that a call to project code can reach through its arguments, spelt out as a key. */
import type { Cell } from "../../domain/heap";
import { isTensorClass } from "../../domain/join";
import {
  type ArrayInfo,
  type ArrayValue,
  COMPLEX,
  ELLIPSIS,
  FALSE,
  type ListValue,
  NONE,
  NOT_IMPLEMENTED,
  type Sequence,
  SOME_BOOL,
  type Table,
  type TableValue,
  TRUE,
  UNKNOWN,
  type Unknown,
  type Value,
} from "../../domain/value";
import { looseSizesOf } from "../arrays";
import { MAX_REPLAY_INPUTS } from "../limits";
import { Key } from "../memo-key";
import { bigLiterals } from "../primitives/arrays";
import { hasAttachment } from "../primitives/tensors";

export const SINGLETONS: readonly Value[] = [
  UNKNOWN,
  NONE,
  TRUE,
  FALSE,
  SOME_BOOL,
  ELLIPSIS,
  COMPLEX,
  NOT_IMPLEMENTED,
];

/** Each comes first in what it stands for, so that no key is the start of another. */
enum Mark {
  Singleton = -20,
  Again = -21,
  Shared = -22,
  Array = -23,
  List = -24,
  Table = -25,
  Unknown = -26,
  Tuple = -27,
  Parts = -28,
  String = -29,
  Plain = -30,
  Named = -31,
  Nothing = -32,
}

const ids = new WeakMap<object, number>();
let lastId = 0;

function idOf(thing: object): number {
  const id = ids.get(thing) ?? ++lastId;
  if (id === lastId) ids.set(thing, id);
  return id;
}

/** Whether something about the array is kept outside its state. */
export const hasHiddenState = (array: ArrayValue): boolean =>
  (array.state.shape?.length === 0 && bigLiterals.has(array.state)) ||
  (isTensorClass(array.state.cls) && hasAttachment(array));

export class CallKey extends Key {
  /** Each thing whose identity may matter, in order of appearance. */
  readonly things: (Value | ArrayInfo)[] = [];
  /** It refers to the file being checked, and means nothing to any other. */
  isLocal = false;
  private readonly subjects: Value[] = [];

  /** False if the value cannot be part of a key. */
  addInput(value: Value): boolean {
    const singleton = SINGLETONS.indexOf(value);
    if (singleton >= 0) return this.add(Mark.Singleton) && this.add(singleton);
    if (!this.isFirst(value)) return true;
    return this.things.length <= MAX_REPLAY_INPUTS && this.addContents(value);
  }

  /** Adds what could not be said until all the inputs were known. */
  finish(): boolean {
    const { heap, lasting } = this.ctx;
    // Only the identity of these is ever looked at.
    for (const subject of this.subjects) {
      this.add(SINGLETONS.indexOf(subject));
      if (this.isFirst(subject)) this.add(Mark.Nothing);
    }
    for (const symbol of this.symbols) {
      const isShared =
        lasting.hasSymbol(symbol) || (this.isLocal && symbol.id <= this.ctx.run.olderSymbols);
      this.add(isShared ? symbol.id : Number(symbol.name === null) - 2);
    }
    for (const { born, realm, origin } of this.arrays) {
      // The callee may also reach it by a name of its own.
      const isShared = realm !== heap.realm && (this.isLocal || lasting.hasRealm(realm));
      this.add(isShared ? born : Number(realm === heap.realm) - 2);
      this.add(origin ? this.arrays.findIndex((other) => other.origin === origin) : Mark.Nothing);
    }
    for (const cell of heap.tainted) if (!this.addTainted(cell)) return false;
    return this.isWhole;
  }

  private addTainted(cell: Cell): boolean {
    if (!this.isLocal && !this.ctx.lasting.hasRealm(cell.realm)) return true;
    return cell.kind !== "array" && this.add(idOf(cell));
  }

  private isFirst(thing: Value | ArrayInfo): boolean {
    const position = this.things.indexOf(thing);
    if (position < 0) this.things.push(thing);
    else this.add(Mark.Again) && this.add(position);
    return position < 0;
  }

  /** What a finished run made no longer changes, so its identity says all. */
  private addShared(realm: number, id: number): boolean {
    this.isLocal ||= !this.ctx.lasting.hasRealm(realm);
    return realm !== this.ctx.heap.realm && this.add(Mark.Shared) && this.add(id);
  }

  private addEach(values: readonly Value[]): boolean {
    this.add(values.length);
    for (const value of values) if (!this.addInput(value)) return false;
    return true;
  }

  private addParts(kind: string, parts: readonly Value[]): boolean {
    return this.add(Mark.Parts) && this.addWord(kind) && this.addEach(parts);
  }

  private addContents(value: Value): boolean {
    switch (value.kind) {
      case "str":
        return !value.wording && this.add(Mark.String) && this.addWord(value.value);
      case "unknown":
        return this.addUnknown(value);
      case "array":
        return this.addInputArray(value);
      case "list":
      case "dict":
      case "set":
      case "instance":
        return value.realm === this.ctx.heap.realm
          ? this.addContainer(value)
          : this.addShared(value.realm, value.born);
      case "tuple":
        this.add(Mark.Tuple);
        return this.addInput(value.cls ?? NONE) && this.addItems(value.sequence);
      case "union":
        return this.addParts(value.kind, value.members);
      case "slice":
        return this.addParts(value.kind, [value.start, value.stop, value.step]);
      case "method":
        return this.addParts(value.kind, [value.receiver, value.callee]);
      case "class":
        return this.addShared(value.realm, value.born);
      case "function":
        return this.addShared(value.scope.realm, value.id);
      case "module":
        return this.add(Mark.Named) && this.add(idOf(value.module));
      case "native":
        return !value.holds && this.add(Mark.Named) && this.add(idOf(value));
      default:
        return this.add(Mark.Plain) && this.addValue(value, 0);
    }
  }

  private addUnknown({ size, isSize, path, verdictOn }: Unknown): true {
    this.add(Mark.Unknown);
    this.add(2 * (verdictOn?.length ?? -1) + Number(!isSize));
    if (verdictOn) for (const subject of verdictOn) this.subjects.push(subject);
    return this.addDim(size ?? null) && this.addWord(path);
  }

  private addInputArray(array: ArrayValue): boolean {
    if (hasHiddenState(array) || !this.add(Mark.Array) || !this.addValue(array, 0)) return false;
    const info = array.state;
    this.isLocal ||= !this.ctx.lasting.hasRealm(info.cls.realm);
    if (info.shape || !this.isFirst(info)) return true;
    const loose = looseSizesOf(info);
    this.add(loose?.size ?? 0);
    if (loose) for (const [axis, size] of loose) this.add(axis) && this.addDim(size);
    return true;
  }

  private addContainer(object: ListValue | TableValue): boolean {
    const { aliases, born } = object;
    const isAdded =
      object.kind === "list"
        ? this.add(Mark.List) && this.addItems(object.state)
        : this.add(Mark.Table) &&
          this.addWord(object.kind) &&
          this.addInput(object.cls) &&
          this.addEntries(object.state) &&
          this.addEntries(object.fixed ?? null);
    if (!aliases) return isAdded && this.add(Mark.Nothing);
    if (!isAdded || !this.addEach(aliases)) return false;
    for (const alias of aliases) this.add(Number(alias.born < born));
    return true;
  }

  private addItems(sequence: Sequence | null): boolean {
    if (sequence === null) return this.add(Mark.Nothing);
    if (sequence.items) return this.addEach(sequence.items);
    if (sequence.at || sequence.settle) return false;
    return (
      this.add(Mark.Unknown) && this.addDim(sequence.length) && this.addInput(sequence.element)
    );
  }

  private addEntries(table: Table | null): boolean {
    if (table === null) return this.add(Mark.Nothing);
    this.add(table.entries.size);
    for (const [name, { key, value, certain }] of table.entries) {
      this.addWord(name);
      this.add(Number(certain) + 2 * Number(key.kind === "str"));
      if (!(key.kind === "str" || this.addInput(key)) || !this.addInput(value)) return false;
    }
    const { rest } = table;
    return rest ? this.addEach([rest.key, rest.value]) : this.add(Mark.Nothing);
  }
}
