/** Parameters that refuse what the code takes, or admit what it cannot use. */
import { CLASSES } from "../../../domain/classes";
import { isPlainClass, isTensorClass } from "../../../domain/join";
import { type Sketches, sketchText } from "../../../infer/describe";
import type { Parameter } from "../../../syntax/tree";
import type { DocType } from "../../../types/docstring-types";
import { findInType } from "../../../types/traversal";
import { type ArrayType, expand, membersOf, type Type } from "../../../types/type";
import type { Call, Calls, Choices, Witness } from "./calls";
import { conversionOf } from "./conversion";
import { type Fault, type Setting, sourceOf } from "./fault";
import { listOperatorIn } from "./list-operators";
import { isKnown } from "./results";
import { type ArraySample, arrayInLike, type Sample } from "./samples";
import { lastName } from "./subjects";

const PLAIN: ArraySample = {
  kind: "array",
  maker: "np.ones",
  prefix: "np",
  dtype: "float64",
  specs: null,
  isDTypeOpen: true,
};

const withValue = (call: Call, param: Parameter, sample: Sample): Call => ({
  values: new Map(call.values).set(param, sample),
  layout: call.layout,
  varied: param,
});

const isList = (sample: Sample): boolean => sample.kind === "array" && sample.isList === true;

const works = ({ outcome }: Witness): boolean => outcome.ending === "returns" && !outcome.hasFault;

const arraysIn = (type: Type): ArrayType[] | null => {
  const members = membersOf(type)
    .map(expand)
    .filter(({ kind }) => kind !== "none");
  const arrays = members.filter((each) => each.kind === "array");
  return arrays.length > 0 && arrays.length === members.length ? arrays : null;
};

/** An array-like could not carry its dtype variable or its named sizes, or be of its subclass. */
function saysMore({ element, shape, cls, dialect }: ArrayType, { isStub }: Setting): boolean {
  if (isTensorClass(cls)) return dialect === "jaxtyping" && !isStub;
  const hasNames = shape?.some((spec) => "name" in spec && spec.name !== null);
  return expand(element).kind === "variable" || !!hasNames || !isPlainClass(cls);
}

function narrowFault(
  calls: Calls,
  setting: Setting,
  { param, samples }: Choices,
  { text }: Witness,
  why: string,
): Fault {
  const declared = sourceOf(setting, param.annotation);
  const prefix = samples.find((each) => each.kind === "array")?.prefix ?? "np";
  return {
    rule: "narrow-input",
    def: calls.def,
    parameter: param.name,
    message: `\`${param.name}: ${declared}\` refuses \`${text}\`, though ${why}`,
    help: "declare the parameter as an array-like",
    evidence: { call: text, declared: "refused", actual: "accepted" },
    repair: param.annotation && { kind: "widen", annotations: [param.annotation], prefix },
  };
}

/** A call that works, into which another argument can be put. */
const modelFor = (calls: Calls, param: Parameter): Call =>
  calls.witnesses.find((each) => works(each) && each.values.has(param)) ?? calls.baseCall;

function convertedAtOnce(calls: Calls, setting: Setting, choices: Choices): Fault | null {
  const { param, type, samples } = choices;
  const [first] = samples;
  const arrays = arraysIn(type);
  if (!setting.body || first?.kind !== "array" || !arrays) return null;
  if (arrays.some((each) => saysMore(each, setting))) return null;
  const conversion = conversionOf(setting.body, param.name, (name) =>
    calls.bench.definitionOf({ owner: null, name }),
  );
  if (!conversion) return null;
  calls.bench.use("import numpy as np");
  // JAX's array-likes are arrays and numbers, but no lists.
  const sample =
    first.prefix === "jnp" ? { ...PLAIN, specs: first.specs } : { ...first, isList: true };
  const call = withValue(modelFor(calls, param), param, sample);
  const isRefused =
    first.prefix === "jnp" ? calls.subject.signatures.length === 1 : calls.isRefused(call);
  const witness = isRefused ? calls.run(call) : null;
  const why = `the code at once converts it with \`${lastName(conversion.callee)}\``;
  return witness && works(witness) ? narrowFault(calls, setting, choices, witness, why) : null;
}

/** For each thing that the docstring allows, its spellings. A signature must refuse them all. */
function documentedSamples({ alternatives }: DocType): Sample[][] {
  return alternatives.flatMap(({ noun, dtypes, shapes }) => {
    if (dtypes.some((each) => !/int|float|number|bool/.test(each))) return [];
    const specs = shapes?.[0] ?? null;
    const all = ["float64", "int64", "bool_", "float32", "uint8", "int32", "complex128"];
    const named = all.filter((dtype) => dtypes.some((each) => dtype.startsWith(each)));
    const arrays = [...named, ...all].map((dtype) => ({ ...PLAIN, dtype, specs }));
    const lists = arrays.slice(0, named.length + 3).map((each) => ({ ...each, isList: true }));
    if (noun === "like") return [lists, arrays];
    if (noun === "sequence" && alternatives.some((each) => each.noun === "array")) return [lists];
    return noun === "array" ? [arrays] : [];
  });
}

/** A type that is about numbers. With `Sequence[str]`, say, no array of numbers was ever meant. */
function isNumeric(type: Type): boolean {
  const members = membersOf(type).map(expand);
  const isNumber = (part: Type): true | undefined =>
    part.kind === "array" ||
    (part.kind === "class" && [CLASSES.float, CLASSES.int].includes(part.cls)) ||
    undefined;
  // A list that is too strict is the matter of `invariant-list`, and a tuple fixes a length.
  const isOtherwiseMeant = members.some(
    (each) =>
      each.kind === "tuple" ||
      (each.kind === "class" && [CLASSES.list, CLASSES.tuple].includes(each.cls)),
  );
  return !isOtherwiseMeant && findInType(type, isNumber) === true;
}

function narrowerThanDocumented(calls: Calls, setting: Setting, choices: Choices): Fault | null {
  const { param, type, samples } = choices;
  const doc = calls.doc.parameters.get(param.name);
  if (!doc || param.form === "star" || param.name === "out" || !isNumeric(type)) return null;
  const arrays = membersOf(type)
    .map(expand)
    .filter((each) => each.kind === "array");
  if (arrays.some((each) => saysMore(each, setting) || isTensorClass(each.cls))) return null;
  calls.bench.use("import numpy as np");
  const model = modelFor(calls, param);
  const own = samples.find((each) => each.kind === "array");
  for (const spellings of documentedSamples(doc)) {
    const [first] = spellings;
    if (first?.kind !== "array" || (arrays.length > 0 && !first.isList)) continue;
    const isRefused = (sample: Sample): boolean =>
      [[3], [2, 3]].every((layout) =>
        calls.isRefused({ ...withValue(model, param, sample), layout }),
      );
    if (!spellings.every(isRefused)) continue;
    const witness = calls.run(withValue(model, param, own ? { ...own, isList: true } : first));
    // With code at hand, the docstring counts only where the code is seen to bear it out.
    const isBorneOut = works(witness) && (isKnown(witness) || !witness.outcome.isUnchecked);
    if (setting.body && !isBorneOut) continue;
    return narrowFault(calls, setting, choices, witness, `its docstring says "${doc.text}"`);
  }
  return null;
}

export function narrowInputs(calls: Calls, setting: Setting): Fault[] {
  return calls.choices.flatMap(
    (choices) =>
      convertedAtOnce(calls, setting, choices) ??
      narrowerThanDocumented(calls, setting, choices) ??
      [],
  );
}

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
  return null;
}

export function wideInputs(calls: Calls, setting: Setting): Fault[] {
  const found = calls.choices.flatMap((choices) => {
    const fault = misuseOf(calls, setting, choices);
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

/** One finding for all the parameters of a signature that share a fault, with one repair. */
export function asOne([first, ...others]: readonly Fault[]): Fault[] {
  if (!first?.repair || first.repair.kind === "result" || others.length === 0)
    return first ? [first] : [];
  const annotations = [first, ...others].flatMap(({ repair }) =>
    repair && repair.kind !== "result" ? repair.annotations : [],
  );
  const names = others.map(({ parameter }) => `\`${parameter}\``).join(", ");
  const message = `${first.message}; likewise ${names}`;
  return [{ ...first, message, repair: { ...first.repair, annotations } }];
}
