/** The values that a call to project code left behind, as recipes for those of another such call. */
import type { SizeSymbol } from "../../domain/dim";
import type { Cell, Heap, State } from "../../domain/heap";
import {
  type ArrayInfo,
  type ArrayValue,
  COMPLEX,
  type Entry,
  int,
  type ListValue,
  type Sequence,
  type Table,
  type TableValue,
  type Unknown,
  type Value,
} from "../../domain/value";
import { looseSizesOf, setLooseSize } from "../arrays";
import { builtinNamed } from "../builtins/index";
import type { Context } from "../context";
import { MAX_REPLAY_OUTPUTS } from "../limits";
import { constant, SizeTracer, type Symbols } from "../memo-sizes";
import { type CallKey, hasHiddenState, SINGLETONS } from "./inputs";

export type Thing = Value | ArrayInfo;
export type Made = ListValue | TableValue | ArrayValue;

export interface Replaying extends Symbols {
  readonly heap: Heap;
  /** The inputs of this call, then what has been rebuilt, each in the place of its original. */
  readonly things: (Thing | undefined)[];
}

export type Recipe<T> = (call: Replaying) => T;

/** All that the recipes must not keep alive. */
interface Scene {
  readonly ctx: Context;
  readonly key: CallKey;
  readonly clock: number;
  readonly recipes: Map<Thing, Recipe<Thing>>;
  readonly objects: Made[];
  /** The values that verdicts rest on, each list with the place for its recipes. */
  readonly subjects: [readonly Value[], Recipe<Value>[]][];
}

/** Stands for a value that is out of everyone's reach, and so is never met again. */
const GONE: Value = { ...COMPLEX };

const placed =
  (place: number): Recipe<Thing> =>
  ({ things }) =>
    things[place] as Thing;

const once =
  (place: number, recipe: Recipe<Thing>): Recipe<Thing> =>
  (call) => {
    call.things[place] ??= recipe(call);
    return call.things[place];
  };

export class ValueTracer extends SizeTracer {
  /** For each of `objects`, where it is to be put once it is made. */
  readonly places: number[] = [];
  private scene: Scene;

  constructor(ctx: Context, key: CallKey, since: { clock: number; symbol: number }) {
    super(key.symbols, since.symbol);
    const recipes = new Map(key.things.map((thing, place) => [thing, placed(place)]));
    this.scene = { ctx, key, clock: since.clock, recipes, objects: [], subjects: [] };
  }

  /** The new objects met so far. Tracing their states may add more. */
  get objects(): readonly Made[] {
    return this.scene.objects;
  }

  /** Nothing can be traced after this. */
  release(): void {
    for (const [subjects, recipes] of this.scene.subjects)
      for (const subject of subjects) recipes.push(this.identity(subject) ?? constant(GONE));
    this.scene = undefined as unknown as Scene;
  }

  protected override isShared(symbol: SizeSymbol): boolean {
    const { ctx, key } = this.scene;
    return ctx.lasting.hasSymbol(symbol) || (key.isLocal && symbol.id <= ctx.run.olderSymbols);
  }

  /** Whether it belongs to a finished run that every such call can see. */
  isConstant(thing: Value | Cell): boolean {
    const { ctx, key } = this.scene;
    if (thing.kind === "native") return builtinNamed(ctx, thing.name) === thing;
    const realm = "realm" in thing ? thing.realm : "scope" in thing ? thing.scope.realm : null;
    if (realm === null) return thing.kind === "module" || SINGLETONS.includes(thing as Value);
    return realm !== ctx.heap.realm && (key.isLocal || ctx.lasting.hasRealm(realm));
  }

  /** Undefined for a value that nothing traced so far leads to. */
  identity(value: Value): Recipe<Value> | undefined {
    const known = this.scene.recipes.get(value) as Recipe<Value> | undefined;
    return known ?? (this.isConstant(value) ? constant(value) : undefined);
  }

  value(value: Value): Recipe<Value> {
    return this.identity(value) ?? this.shared(value, () => this.fresh(value));
  }

  values(values: readonly Value[]): Recipe<Value[]> {
    const parts = values.map((value) => this.value(value));
    return (call) => parts.map((part) => part(call));
  }

  state(cell: Made, state: State): Recipe<State> {
    if (state === null) return constant(null);
    if (cell.kind === "array") return this.info(state as ArrayInfo);
    return cell.kind === "list" ? this.sequence(state as Sequence) : this.table(state as Table);
  }

  private shared<T extends Thing>(thing: T, trace: () => Recipe<T>): Recipe<T> {
    const { recipes } = this.scene;
    const place = recipes.size;
    if (this.isTied || place > MAX_REPLAY_OUTPUTS) return this.tied();
    // A cycle leads through an object, and objects are all made before any is filled.
    recipes.set(thing, placed(place));
    const recipe = once(place, trace());
    recipes.set(thing, recipe);
    return recipe as Recipe<T>;
  }

  private fresh(value: Value): Recipe<Value> {
    switch (value.kind) {
      case "array":
      case "list":
      case "dict":
      case "set":
      case "instance": {
        const { ctx, clock, objects, recipes } = this.scene;
        const isNew = value.realm === ctx.heap.realm && value.born > clock;
        if (!isNew || (value.kind === "array" && hasHiddenState(value))) return this.tied();
        objects.push(value);
        this.places.push(recipes.size - 1);
        return constant(GONE);
      }
      case "unknown":
        return this.unknown(value);
      case "int": {
        if (value.big !== undefined) return constant(value);
        const dim = this.dim(value.value);
        return (call) => int(dim(call));
      }
      case "tuple": {
        const [sequence, { cls }] = [this.sequence(value.sequence), value];
        if (!cls) return (call) => ({ kind: "tuple", sequence: sequence(call) });
        if (!this.isConstant(cls)) return this.tied();
        return (call) => ({ kind: "tuple", sequence: sequence(call), cls });
      }
      case "union": {
        const members = this.values(value.members);
        return (call) => ({ kind: "union", members: members(call) });
      }
      case "method": {
        const [receiver, callee] = [this.value(value.receiver), this.value(value.callee)];
        return (call) => ({ kind: "method", receiver: receiver(call), callee: callee(call) });
      }
      case "slice": {
        const parts = this.values([value.start, value.stop, value.step]);
        return (call) => {
          const [start, stop, step] = parts(call) as [Value, Value, Value];
          return { kind: "slice", start, stop, step };
        };
      }
      case "str":
      case "bool":
      case "float":
      case "imaginary":
      case "dtype":
        return constant(value);
      default:
        return this.tied();
    }
  }

  private unknown({ size, isSize, path, verdictOn }: Unknown): Recipe<Value> {
    const dim = this.dim(size ?? null);
    const parts: Recipe<Value>[] | undefined = verdictOn && [];
    if (verdictOn && parts) this.scene.subjects.push([verdictOn, parts]);
    return (call) => {
      const subjects = parts?.map((part) => part(call));
      const rebuilt = dim(call);
      const polynomial = typeof rebuilt === "number" ? undefined : (rebuilt ?? undefined);
      return { kind: "unknown", size: polynomial, isSize, verdictOn: subjects, path };
    };
  }

  private info(info: ArrayInfo): Recipe<ArrayInfo> {
    const known = this.scene.recipes.get(info) as Recipe<ArrayInfo> | undefined;
    return known ?? this.shared(info, () => this.freshInfo(info));
  }

  private freshInfo(info: ArrayInfo): Recipe<ArrayInfo> {
    const { heap } = this.scene.ctx;
    const { cls, dtype, form, exact, weak } = info;
    if (!this.isConstant(cls)) return this.tied();
    const shape = this.dims(info.shape);
    const contents = this.dims(heap.contentsOf(info));
    const isCurrent = info.epoch === heap.epoch;
    const loosen = this.looseSizes(info);
    return (call) => {
      const epoch = isCurrent ? call.heap.epoch : 0;
      const [sizes, elements] = [shape(call), contents(call)];
      const rebuilt = { cls, dtype, shape: sizes, form, exact, weak, contents: elements, epoch };
      loosen?.(call, rebuilt);
      return rebuilt;
    };
  }

  /** What notes the same sizes for another array of unknown rank. */
  looseSizes(info: ArrayInfo): ((call: Replaying, info: ArrayInfo) => void) | undefined {
    const loose = looseSizesOf(info);
    const sizes = loose && [...loose].map(([axis, size]) => ({ axis, size: this.dim(size) }));
    return (
      sizes &&
      ((call, other) => {
        for (const { axis, size } of sizes) setLooseSize(other, axis, size(call));
      })
    );
  }

  private sequence(sequence: Sequence): Recipe<Sequence> {
    if (sequence.items) {
      const items = this.values(sequence.items);
      return (call) => ({ items: items(call) });
    }
    if (sequence.at || sequence.settle) return this.tied();
    const [element, length] = [this.value(sequence.element), this.dim(sequence.length)];
    return (call) => ({ items: null, element: element(call), length: length(call) });
  }

  table(table: Table): Recipe<Table> {
    const parts = [...table.entries].map(([name, { key, value, certain }]) => ({
      name,
      key: key.kind === "str" ? constant(key) : this.value(key),
      value: this.value(value),
      certain,
    }));
    const rest = table.rest && [this.value(table.rest.key), this.value(table.rest.value)];
    const [restKey, restValue] = rest ?? [];
    return (call) => {
      const entries = new Map<string, Entry>();
      for (const { name, key, value, certain } of parts)
        entries.set(name, { key: key(call), value: value(call), certain });
      return {
        entries,
        rest: restKey && restValue ? { key: restKey(call), value: restValue(call) } : null,
      };
    };
  }
}
