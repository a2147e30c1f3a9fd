/** The dtypes that a ufunc call or reduction produces. The resolver tags are in resolvers.ts. */

import type { DType } from "../dtype";
import { Failure } from "../failure";
import {
  BOOL,
  defaultInteger,
  INT64,
  isInteger,
  isNumeric,
  isText,
  isTime,
  joinDTypes,
  native,
  unsignedOf,
} from "./builtin";
import { canCast } from "./cast";
import { dtypeText } from "./describe";
import { agree, literalFits, type Operand, type Scenario, scenariosOf } from "./operand";
import { chooseLoop, chooseLoopFor } from "./resolvers";
import { type Loop, parseLoops, sameClass, uniformLoop, yielded } from "./signatures";
import { isAtLeast, type Target } from "./target";

export interface UfuncSpec {
  /** Only for messages. */
  readonly name: string;
  /** `ufunc.types`, joined by spaces. */
  readonly loops: string;
  readonly resolver: string;
}

/** Undefined is an argument that was not passed, null one that is not known. */
export interface LoopOptions {
  readonly dtype: DType | null | undefined;
  /** "same_kind" unless the call says otherwise. */
  readonly casting: string | null;
  readonly outs: readonly (DType | null | undefined)[];
}

export interface ReductionOptions {
  readonly dtype?: DType | null;
  readonly out?: DType | null;
}

type Outputs = (DType | null)[];

const BOOL_HELP: Readonly<Record<string, string>> = {
  subtract: "use `^` to find where they differ, or cast to an integer dtype first",
  negate: "use `~` to invert a mask",
};

function operandText({ dtype, literal }: Operand): string {
  if (dtype === null) return "unknown";
  return literal ? `Python ${dtype.kind}` : dtypeText(dtype);
}

function unsupported(spec: UfuncSpec, operands: readonly Operand[], wanted?: DType): Failure {
  const giving = wanted ? ` with dtype=${dtypeText(wanted)}` : "";
  const message = `${spec.name} is not defined for ${operands.map(operandText).join(" and ")}`;
  const areBools = operands.every(({ dtype }) => dtype?.kind === "bool");
  const help = areBools ? BOOL_HELP[spec.resolver] : null;
  return new Failure("unsupported-dtype", "TypeError", message + giving, help);
}

function badCast(what: string, from: DType, to: DType, casting: string, help?: string): Failure {
  const cast = `from ${dtypeText(from)} to ${dtypeText(to)}`;
  const message = `cannot cast ${what} ${cast} under the "${casting}" rule`;
  return new Failure("cast", "TypeError", message, help);
}

function checkCasts(
  spec: UfuncSpec,
  loop: Loop,
  { participants }: Scenario,
  { casting, outs }: LoopOptions,
  target: Target,
): Failure | null {
  if (casting === null) return null;
  for (const [i, participant] of participants.entries()) {
    const to = loop.inputs[i];
    if (!to || canCast(participant.dtype, to, casting) !== false) continue;
    if (canCast(yielded(participant, to), to, casting) !== false) continue;
    // Python numbers are converted rather than cast, so the strictest rules may pass them.
    if ((participant.weak || participant.minimal) && casting !== "same_kind") continue;
    // NumPy 2.0 converts them whatever their kind: `np.add(a, 1.5, dtype=int)`.
    if (participant.weak && !isAtLeast(target, 2, 1)) continue;
    return badCast(`operand ${i + 1} of ${spec.name}`, participant.dtype, to, casting);
  }
  for (const [i, from] of loop.outputs.entries()) {
    const to = outs[i];
    if (!to || canCast(from, to, casting) !== false) continue;
    // `np.isnat(times, out=times)` casts its bools whatever the rule.
    if (isTime(to) && from.kind === "bool" && loop.inputs.length === 1) continue;
    const help = `assign the result to a new array, or make the target ${dtypeText(from)}`;
    return badCast(`the result of ${spec.name}`, from, to, casting, help);
  }
  return null;
}

function checkLiterals(
  spec: UfuncSpec,
  loop: Loop,
  { participants }: Scenario,
  operands: readonly Operand[],
): Failure | null {
  if (spec.resolver === "compare" || spec.resolver === "logical") return null;
  for (const [i, { value, dtype }] of operands.entries()) {
    const to = loop.inputs[i];
    if (!to || value === null || dtype?.kind !== "int" || !participants[i]?.weak) continue;
    if (literalFits(value, to)) continue;
    const message = `the Python integer ${BigInt(value)} does not fit ${dtypeText(to)}`;
    const help = "cast the array to a dtype that holds it first";
    return new Failure("overflow", "OverflowError", message, help);
  }
  return null;
}

function resolveScenario(
  spec: UfuncSpec,
  operands: readonly Operand[],
  options: LoopOptions,
  scenario: Scenario,
  target: Target,
): Outputs | Failure | null {
  const loops = parseLoops(spec.loops);
  // Joining strings disregards `dtype=`.
  const joinsText =
    spec.resolver === "add" &&
    !scenario.legacy &&
    scenario.participants.every((p) => isText(p.dtype));
  const wanted = joinsText ? undefined : (options.dtype ?? undefined);
  const loop = wanted
    ? chooseLoopFor(wanted, spec.resolver, loops, scenario)
    : chooseLoop(spec.resolver, loops, scenario);
  if (loop === null) return null;
  if (loop === "none") {
    // Beside a string, a huge integer may overflow before a loop is missed.
    const hasHuge = operands.some(({ value }) => value !== null && !literalFits(value, INT64));
    if (hasHuge && scenario.participants.some((p) => isText(p.dtype))) return null;
    // An `out` of objects or strings opens loops of its own.
    const mayOpen = options.outs.some(
      (d) => d === null || d?.kind === "object" || (d && isText(d)),
    );
    const areNumbers = scenario.participants.every((p) => isNumeric(p.dtype));
    return mayOpen && !(areNumbers && loops.every((l) => l.inputs.every(isNumeric)))
      ? null
      : unsupported(spec, operands, wanted);
  }
  return (
    checkLiterals(spec, loop, scenario, operands) ??
    checkCasts(spec, loop, scenario, options, target) ?? [...loop.outputs]
  );
}

/** Loops for times disregard `dtype=`: `np.sum(durations, dtype=float)` is a duration. */
function mayIgnoreDType(spec: UfuncSpec, input: DType | null): boolean {
  return (input === null || isTime(input)) && /m/i.test(spec.loops);
}

/** What holds whichever loop runs. */
function certainOutputs(
  spec: UfuncSpec,
  operands: readonly Operand[],
  wanted: DType | null | undefined,
): Outputs {
  const isObeyed = !operands.some(({ dtype }) => mayIgnoreDType(spec, dtype));
  const [first, ...rest] = parseLoops(spec.loops);
  return (first?.outputs ?? [null]).map((output, i) => {
    if (wanted !== undefined)
      return isObeyed && wanted && isNumeric(wanted) ? native(wanted) : null;
    if (spec.resolver === "compare") return BOOL;
    return rest.every(({ outputs }) => outputs[i] === output) ? output : null;
  });
}

/** A long-running server meets ever new literals, so the cache starts afresh at this size. */
const MAX_CACHED_CALLS = 4096;
const resolved = new Map<string, Outputs | Failure>();
const tableIds = new Map<string, number>();

function callKey(
  spec: UfuncSpec,
  operands: readonly Operand[],
  options: LoopOptions,
  target: Target,
): string {
  if (!tableIds.has(spec.loops)) tableIds.set(spec.loops, tableIds.size);
  const keyOf = (d: DType | null | undefined): string => d?.key ?? String(d);
  let key = `${spec.name} ${spec.resolver} ${tableIds.get(spec.loops)} ${options.casting}`;
  key += ` ${target.legacy} ${target.version?.[0]} ${target.version?.[1]} ${target.platform}`;
  for (const { dtype, literal, zeroDim, value } of operands) {
    key += `|${keyOf(dtype)} ${literal} ${zeroDim} ${value}`;
  }
  return `${key}=${keyOf(options.dtype)}>${options.outs.map(keyOf).join(">")}`;
}

/** The dtype that the loop produces for each output, before any cast to `outs`. */
export function resolveLoop(
  spec: UfuncSpec,
  operands: readonly Operand[],
  options: LoopOptions,
  target: Target,
): (DType | null)[] | Failure {
  const key = callKey(spec, operands, options, target);
  let result = resolved.get(key);
  if (!result) {
    if (resolved.size >= MAX_CACHED_CALLS) resolved.clear();
    result = resolveCall(spec, operands, options, target);
    resolved.set(key, result);
  }
  return result instanceof Failure ? result : [...result];
}

function resolveCall(
  spec: UfuncSpec,
  operands: readonly Operand[],
  options: LoopOptions,
  target: Target,
): Outputs | Failure {
  const scenarios = options.dtype === null ? null : scenariosOf(operands, target);
  const outcomes = (scenarios ?? []).map((s) =>
    resolveScenario(spec, operands, options, s, target),
  );
  const join = (a: Outputs, b: Outputs): Outputs => a.map((d, i) => joinDTypes(d, b[i] ?? null));
  return agree(outcomes, join) ?? certainOutputs(spec, operands, options.dtype);
}

/** Sums and products of small integers are kept in the default integer. */
function accumulator(resolver: string, input: DType, target: Target): DType | null {
  const isSmall = input.kind === "bool" || (isInteger(input) && input.itemsize !== 8);
  if (!isSmall || (resolver !== "add" && resolver !== "multiply")) return input;
  return input.kind === "uint" ? unsignedOf(defaultInteger(target)) : defaultInteger(target);
}

/** The dtype of `reduce`, `accumulate` or `reduceat`. These cast unsafely, so any `out` will do. */
export function resolveReduction(
  spec: UfuncSpec,
  input: DType | null,
  { dtype, out }: ReductionOptions,
  target: Target,
): DType | Failure | null {
  if (out !== undefined) return out;
  if (dtype !== undefined) {
    if (dtype === null || !(isNumeric(dtype) || dtype.kind === "object")) return null;
    if (mayIgnoreDType(spec, input)) return null;
    const loops = parseLoops(spec.loops);
    if (!loops.some(({ outputs }) => outputs.some((d) => sameClass(d, dtype)))) {
      const message = `${spec.name} cannot reduce with dtype=${dtypeText(dtype)}`;
      return new Failure("unsupported-dtype", "TypeError", message);
    }
    const [output] = uniformLoop(loops, dtype)?.outputs ?? [];
    return output && sameClass(output, dtype) ? output : null;
  }
  const running = input && accumulator(spec.resolver, input, target);
  if (!running) return null;
  const operand: Operand = { dtype: running, literal: false, zeroDim: false, value: null };
  const outcomes = (scenariosOf([operand, operand], target) ?? []).map((scenario) => {
    const loop = chooseLoop(spec.resolver, parseLoops(spec.loops), scenario);
    if (loop === null) return null;
    const refusal = (): Failure =>
      unsupported({ ...spec, name: `reducing with ${spec.name}` }, [operand]);
    if (loop === "none") return refusal();
    const [first] = loop.inputs;
    const [output] = loop.outputs;
    if (!first || !output) return null;
    if (isText(output)) return refusal();
    // Each result is fed back in as the first operand.
    if (spec.resolver === "logical" || sameClass(first, output)) return output;
    return isTime(first) || isNumeric(first) ? refusal() : null;
  });
  return agree<DType>(outcomes, joinDTypes);
}
