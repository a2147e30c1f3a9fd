import { type Sketches, sketchText } from "../../../infer/describe";
import { findInType } from "../../../types/traversal";
import { type Call, type Calls, type Choices, type Witness, withValue, works } from "./calls";
import { type Fault, type Setting, sourceOf } from "./fault";
import { listOperatorIn } from "./list-operators";
import { isKnown } from "./results";
import { arrayInLike, type Sample } from "./samples";
import { lastName } from "./subjects";

const isList = (sample: Sample): boolean => sample.kind === "array" && sample.isList === true;

const shapeOf = ([only, other]: Sketches): string | null =>
  only?.kind === "array" && !other && only.info.shape?.every((size) => typeof size === "number")
    ? only.info.shape.join()
    : null;

/** How the call with a list goes wrong, given that the same with an array works. */
function misbehaviour(listed: Witness, model: Witness): string | null {
  const { ending, failure, result, breach } = listed.outcome;
  if (ending === "raises") return failure ? `raises: ${failure.message}` : "raises";
  if (!isKnown(listed) || !isKnown(model)) return null;
  const [before, after] = [shapeOf(model.outcome.result), shapeOf(result)];
  const isReshaped = before !== null && after !== null && before !== after;
  const isNoArray =
    result.every(({ kind }) => kind !== "array") && before !== null && before !== "";
  return isReshaped || (isNoArray && breach && !model.outcome.breach)
    ? `gives ${sketchText(result)}, where an array gives ${sketchText(model.outcome.result)}`
    : null;
}

/** The call with a list for each array that may be one, since a lone array converts the others. */
function withLists({ choices }: Calls, model: Call): Call {
  const values = new Map(model.values);
  for (const { param, samples } of choices) {
    const sample = values.get(param);
    if (sample?.kind === "array" && samples.some(isList))
      values.set(param, { ...sample, isList: true });
  }
  return { ...model, values };
}

/** A method that works on an instance made from an array, and fails on one made from a list. */
function laterFailure(users: readonly Calls[], model: Call, listed: Call): Witness | undefined {
  for (const user of users) {
    const call = user.witnesses.find(works);
    const witness = call && user.run({ ...call, instance: listed });
    if (witness?.outcome.failure && works(user.run({ ...witness, instance: model })))
      return witness;
  }
  return undefined;
}

interface Misuse {
  readonly witness: Witness;
  readonly how: string;
  /** It shows only if other arguments are lists too. */
  readonly isJoint: boolean;
  readonly prefix: string;
}

function misuseOf(
  calls: Calls,
  setting: Setting,
  { param, type, samples }: Choices,
  users: () => readonly Calls[],
): Misuse | null {
  const model = calls.witnesses.find((each) => {
    const sample = each.values.get(param);
    return works(each) && sample?.kind === "array" && !sample.isList;
  });
  const array = model?.values.get(param);
  if (!model || array?.kind !== "array") return null;
  const list = samples.some(isList) ? { ...array, isList: true } : undefined;
  // JAX's array-likes hold no lists, but a Python number has no `shape` either.
  const number = setting.isApi ? samples.find(({ kind }) => kind === "scalar") : undefined;
  // `NDArray | Sequence[float]`, whose lists have sizes of their own.
  const sequence = samples.find((each) => each.kind === "group" && each.brackets === "[]");
  const other =
    list ?? (findInType(type, (part) => arrayInLike(part) ?? undefined) ? number : sequence);
  if (!other) return null;
  const alone = withValue(model, param, other);
  const numbers = calls.choices
    .filter(({ samples }) => samples[0]?.kind === "quantity")
    .map((each) => each.param.name);
  // A decorator may have converted it.
  const { body } = setting;
  const isBare = body?.decorators.every((each) => /method$|^override$/.test(lastName(each)));
  const operator = list && body && isBare ? listOperatorIn(body, param.name, numbers) : null;
  for (const call of list ? [alone, withLists(calls, alone)] : [alone]) {
    const witness = calls.isChosen(call) ? calls.run(call) : null;
    if (!witness || (!list && witness.outcome.failure?.rule !== "attribute")) continue;
    const how = misbehaviour(witness, model) ?? operator;
    if (how) return { witness, how, isJoint: call !== alone, prefix: array.prefix };
  }
  const witness = list && calls.isChosen(alone) ? laterFailure(users(), model, alone) : undefined;
  const how = `raises: ${witness?.outcome.failure?.message}`;
  return witness ? { witness, how, isJoint: false, prefix: array.prefix } : null;
}

/** `users` are the methods that may use what a constructor stores. */
export function wideInputs(calls: Calls, setting: Setting, users: () => readonly Calls[]): Fault[] {
  const found = calls.choices.flatMap((choices) => {
    const fault = misuseOf(calls, setting, choices, users);
    return fault ? [{ ...fault, param: choices.param }] : [];
  });
  // Lists that fail only together are explained by one that fails alone.
  const alone = found.filter(({ isJoint }) => !isJoint);
  return (alone.length > 0 ? alone : found).map(({ param, witness, how, prefix }) => {
    const declared = sourceOf(setting, param.annotation);
    return {
      rule: "wide-input",
      def: calls.def,
      parameter: param.name,
      message: `\`${param.name}: ${declared}\` is used unconverted, so \`${witness.text}\` ${how}`,
      help: "convert it to an array first, or declare it as an array",
      evidence: { call: witness.text, declared: "accepted", actual: how },
      repair: param.annotation && {
        kind: "require-array",
        annotations: [param.annotation],
        prefix,
      },
    };
  });
}
