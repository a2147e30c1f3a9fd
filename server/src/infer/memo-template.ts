/** A rule's result, cut loose from one call so that it can be rebuilt for another. */

import { isSymbolic, type SizeSymbol } from "../domain/dim";
import type { Heap } from "../domain/heap";
import { link } from "../domain/join";
import { aliasesOf } from "../domain/mutation";
import {
  type ArrayValue,
  int,
  itemsOf,
  type Sequence,
  str,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { detached } from "./memo-key";
import { constant, SizeTracer, type Symbols } from "./memo-sizes";
import { bigLiterals } from "./primitives/arrays";

/** What stands, in one call, for the arrays and symbols of another. */
export interface Inputs {
  readonly arrays: readonly ArrayValue[];
  readonly symbols: readonly SizeSymbol[];
}

interface Call extends Inputs, Symbols {
  readonly heap: Heap;
}

type Build<T> = (call: Call) => T;
export type Template = (heap: Heap, inputs: Inputs) => Value;

class Tracer extends SizeTracer {
  private readonly seen = new Set<Value>();
  private readonly clock: number;

  constructor(
    private readonly heap: Heap,
    private inputs: Inputs,
    since: { clock: number; symbol: number },
  ) {
    super(inputs.symbols, since.symbol);
    this.clock = since.clock;
  }

  release(): void {
    this.inputs = { arrays: [], symbols: [] };
    this.seen.clear();
  }

  private array(value: ArrayValue): Build<Value> {
    const position = this.inputs.arrays.indexOf(value);
    if (position >= 0) return (call) => call.arrays[position] as Value;
    if (bigLiterals.has(value.state) || !this.isNew(value)) return this.tied();
    const { cls, dtype, form, exact, weak } = value.state;
    const shape = this.dims(value.state.shape);
    const contents = this.dims(this.heap.contentsOf(value.state));
    const twins = this.positionsOf(aliasesOf(value));
    const info = {
      cls,
      dtype,
      shape: value.state.shape,
      form,
      exact,
      weak,
      contents: null,
      epoch: 0,
    };
    if (
      twins.length === 0 &&
      !this.heap.contentsOf(value.state) &&
      info.shape?.every((dim) => typeof dim === "number")
    )
      return (call) => call.heap.newArray(info);
    return (call) => {
      const array = call.heap.newArray({
        cls,
        dtype,
        shape: shape(call),
        form,
        exact,
        weak,
        contents: contents(call),
        epoch: call.heap.epoch,
      });
      if (twins.length === 0) return array;
      return link(
        array,
        twins.map((at) => call.arrays[at] as ArrayValue),
      );
    };
  }

  private positionsOf(arrays: readonly ArrayValue[]): number[] {
    return arrays.map((array) => this.inputs.arrays.indexOf(array)).filter((at) => at >= 0);
  }

  /** An object that appears twice would be rebuilt as two. */
  private isNew(object: Value & { born: number }): boolean {
    const isFirst = !this.seen.has(object);
    this.seen.add(object);
    return isFirst && object.born > this.clock;
  }

  private sequence(sequence: Sequence | null): Build<Sequence> {
    if (!sequence || (!sequence.items && (sequence.at || sequence.settle))) return this.tied();
    const parts = itemsOf(sequence).map((item) => this.value(item));
    if (sequence.items) return (call) => ({ items: parts.map((part) => part(call)) });
    const [element, length] = [parts[0] as Build<Value>, this.dim(sequence.length)];
    return (call) => ({ items: null, element: element(call), length: length(call) });
  }

  value(value: Value): Build<Value> {
    switch (value.kind) {
      case "array":
        return this.array(value);
      case "tuple": {
        const [sequence, { cls }] = [this.sequence(value.sequence), value];
        if (!cls) return (call) => ({ kind: "tuple", sequence: sequence(call) });
        return (call) => ({ kind: "tuple", sequence: sequence(call), cls });
      }
      case "list": {
        const sequence = this.sequence(this.isNew(value) ? value.state : null);
        return (call) => call.heap.newList(sequence(call));
      }
      case "union": {
        const members = value.members.map((member) => this.value(member));
        return (call) => ({ kind: "union", members: members.map((member) => member(call)) });
      }
      case "int": {
        if (!isSymbolic(value.value)) return constant(value);
        const dim = this.dim(value.value);
        return (call) => int(dim(call));
      }
      case "unknown": {
        if (value.verdictOn || value.path) return this.tied();
        const { isSize } = value;
        if (!value.size && !isSize) return constant(UNKNOWN);
        const dim = this.dim(value.size ?? null);
        return (call) => {
          const size = dim(call);
          return { kind: "unknown", size: isSymbolic(size) ? size : undefined, isSize };
        };
      }
      case "str":
        return value.wording ? this.tied() : constant(str(value.value && detached(value.value)));
      case "bool":
      case "float":
      case "complex":
      case "none":
      case "notImplemented":
      case "dtype":
        return constant(value);
      default:
        return this.tied();
    }
  }
}

/** Null if the value cannot be rebuilt. `since` is the heap's clock and the newest symbol before. */
export function templateOf(
  heap: Heap,
  value: Value,
  inputs: Inputs,
  since: { clock: number; symbol: number },
): Template | null {
  const tracer = new Tracer(heap, inputs, since);
  const build = tracer.value(value);
  // The closures share the tracer, which must not keep this call's arrays and their files alive.
  tracer.release();
  return tracer.isTied ? null : templateFrom(build);
}

const templateFrom =
  (build: Build<Value>): Template =>
  (heap, { arrays, symbols }) =>
    build({ heap, arrays, symbols, made: [] });
