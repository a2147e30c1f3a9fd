/** Where the arrays of a remembered statement or call came from. */
import { ofSymbol, type SizeSymbol, substituteDim } from "../domain/dim";
import type { ArrayInfo, ArrayValue, Origin } from "../domain/value";
import type { Span } from "../syntax/tree";
import type { Location, SourceFile } from "./api";
import type { Inputs } from "./memo-template";

const MAX_STEPS = 1_000;

/** Gives new arrays the origins that the remembered ones had. */
export type Lineage = (arrays: readonly ArrayValue[], inputs: Inputs, base: Base | null) => void;

/** Where a statement now stands. The code of a call does not move, and needs none. */
type Base = Omit<Location, "end">;

/** A number stands for the origin of that input. */
type Step = null | number | Operation;

/** Without a file, its span counts from the start of the statement. */
interface Operation extends Span {
  readonly file: SourceFile | null;
  readonly lostAxis: number | null;
  /** An input by its number, or an array that the statement made on the way. */
  readonly operands: readonly (number | { readonly info: ArrayInfo; readonly step: Step })[];
}

interface Setting {
  readonly inputs: Inputs;
  readonly base: Base | null;
  /** The symbols of the inputs when it was remembered. */
  readonly symbols: readonly SizeSymbol[];
}

/** Most are never read, so the arrays before it are made only on demand. */
class RebuiltOrigin implements Origin {
  private made: readonly ArrayValue[] | undefined;

  constructor(
    private readonly operation: Operation,
    private readonly setting: Setting,
  ) {}

  get lostAxis(): number | null {
    return this.operation.lostAxis;
  }

  get place(): Location {
    const { file, start } = this.setting.base ?? {
      file: this.operation.file as SourceFile,
      start: 0,
    };
    return { file, start: start + this.operation.start, end: start + this.operation.end };
  }

  get inputs(): readonly ArrayValue[] {
    const { inputs, symbols } = this.setting;
    const rename = (old: SizeSymbol): ReturnType<typeof ofSymbol> =>
      ofSymbol(inputs.symbols[symbols.indexOf(old)] ?? old);
    this.made ??= this.operation.operands.map((operand): ArrayValue => {
      if (typeof operand === "number") return inputs.arrays[operand] as ArrayValue;
      const shape = operand.info.shape?.map((dim) => substituteDim(dim, rename)) ?? null;
      const [state, origin] = [{ ...operand.info, shape }, originAt(operand.step, this.setting)];
      return { kind: "array", state, born: 0, realm: 0, aliases: null, constant: false, origin };
    });
    return this.made;
  }
}

function originAt(step: Step, setting: Setting): Origin | null {
  if (typeof step === "number") return setting.inputs.arrays[step]?.origin ?? null;
  return step && new RebuiltOrigin(step, setting);
}

/** Undefined if an origin lies outside the statement, and is no input's. */
function stepsOf(
  arrays: readonly ArrayValue[],
  inputs: Inputs,
  span: Span | null,
): Step[] | undefined {
  const done = new Map<Origin, Step>();
  let isWhole = true;
  const stepOf = ({ origin }: ArrayValue): Step => {
    if (origin === null) return null;
    const given = inputs.arrays.findIndex((input) => input.origin === origin);
    if (given >= 0 || done.has(origin)) return given >= 0 ? given : (done.get(origin) as Step);
    const { place, lostAxis } = origin;
    const isInside = !span || (span.start <= place.start && place.end <= span.end);
    isWhole &&= isInside && done.size < MAX_STEPS;
    done.set(origin, null);
    if (!isWhole) return null;
    const operands = origin.inputs.map((array) =>
      inputs.arrays.includes(array)
        ? inputs.arrays.indexOf(array)
        : { info: array.state, step: stepOf(array) },
    );
    const step = {
      file: span ? null : place.file,
      start: place.start - (span?.start ?? 0),
      end: place.end - (span?.start ?? 0),
      lostAxis,
      operands,
    };
    done.set(origin, step);
    return step;
  };
  const steps = arrays.map(stepOf);
  return isWhole ? steps : undefined;
}

const lineageFrom =
  (steps: readonly Step[], symbols: readonly SizeSymbol[]): Lineage =>
  (arrays, { arrays: given, symbols: own }, base) => {
    const setting = { inputs: { arrays: given, symbols: own }, base, symbols };
    for (const [at, array] of arrays.entries())
      array.origin ??= originAt(steps[at] ?? null, setting);
  };

export function lineageOf(
  arrays: readonly ArrayValue[],
  inputs: Inputs,
  span: Span | null,
): Lineage | null {
  const steps = stepsOf(arrays, inputs, span);
  return steps ? lineageFrom(steps, inputs.symbols) : null;
}
