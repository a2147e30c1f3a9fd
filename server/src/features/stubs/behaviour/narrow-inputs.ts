/** Parameters that refuse what the code takes. */
import { CLASSES } from "../../../domain/classes";
import { isPlainClass, isTensorClass } from "../../../domain/join";
import type { Parameter } from "../../../syntax/tree";
import type { DocType } from "../../../types/docstring-types";
import { findInType } from "../../../types/traversal";
import { type ArrayType, expand, membersOf, type Type } from "../../../types/type";
import { type Call, type Calls, type Choices, type Witness, withValue, works } from "./calls";
import { conversionOf } from "./conversion";
import { type Fault, type Setting, sourceOf } from "./fault";
import { isKnown } from "./results";
import type { ArraySample, Sample } from "./samples";
import { lastName } from "./subjects";

const PLAIN: ArraySample = {
  kind: "array",
  maker: "np.ones",
  prefix: "np",
  dtype: "float64",
  specs: null,
  isDTypeOpen: true,
};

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
