/** A `list` parameter that refuses lists of narrower items, though the function only reads it. */
import type { Expr, Parameter } from "../../../syntax/tree";
import { isLibraryApi } from "../library-api";
import {
  argumentsOf,
  arrayOf,
  builtin,
  type Form,
  formOf,
  formText,
  isUnresolved,
  membersOf,
  named,
  partsOf,
} from "./form";
import { SCALARS_BELOW } from "./hierarchy";
import { arrayFault } from "./ill-formed";
import { onlyReads } from "./reading";
import {
  calleeText,
  type Fault,
  hasBuiltinBases,
  hasReceiver,
  implementationOf,
  isDecorated,
  placeOf,
  type Signature,
  type Subject,
} from "./subject";
import { Subsumption } from "./subsumption";

const NARROWER: Readonly<Record<string, Form>> = {
  "builtins.float": builtin("int"),
  "builtins.complex": builtin("float"),
  "typing.SupportsFloat": builtin("float"),
  "typing.SupportsIndex": builtin("int"),
  "numpy.typing.ArrayLike": arrayOf(named("numpy.float64")),
  "jax.typing.ArrayLike": named("jax.Array"),
};

const itemOfList = (form: Form): Form | undefined =>
  form.kind === "named" && form.name === "builtins.list" ? form.args[0] : undefined;

const isPlain = (form: Form): boolean =>
  form.kind === "named" && form.name !== "typing.Callable" && !isUnresolved(form);

/** A type that callers commonly have, and that is within this one but not the same. */
function narrowerThan(form: Form): Form | undefined {
  if (form.kind === "union") {
    const first = form.members.find((each) => formText(each) !== "None");
    const isVaried = new Set(form.members.map(formText)).size > 1;
    return isVaried && form.members.every(isPlain) ? first : undefined;
  }
  if (form.kind !== "named") return undefined;
  const below = SCALARS_BELOW.get(form.name)?.[0];
  if (below) return narrowerThan(named(below)) ?? named(below);
  if (form.name === "numpy.ndarray") {
    const dtype = form.args[1];
    const element = dtype?.kind === "named" && dtype.args[0] && narrowerThan(dtype.args[0]);
    return element ? arrayOf(element) : named("numpy.ma.MaskedArray");
  }
  if (!/^(builtins\.(list|tuple)|typing\.Sequence)$/.test(form.name)) return NARROWER[form.name];
  const args = form.args.map((arg) => narrowerThan(arg) ?? arg);
  return args.some((arg, at) => arg !== form.args[at]) ? { ...form, args } : undefined;
}

function depthOf(form: Form): number {
  const item = itemOfList(form);
  return item ? 1 + depthOf(item) : 0;
}

/** The names `list` that are written in the annotation itself, outside other containers. */
function listNames(subject: Subject, expr: Expr): Expr[] {
  if (expr.kind === "binary")
    return [expr.left, expr.right].flatMap((side) => listNames(subject, side));
  if (expr.kind !== "subscript") return [];
  const path = subject.module.pathOf(expr.object) ?? "";
  if (!/^(builtins\.list|typing\.(Optional|Union))$/.test(path)) return [];
  const inner = argumentsOf(expr.index).flatMap((arg) => listNames(subject, arg));
  return path === "builtins.list" ? [expr.object, ...inner] : inner;
}

/** Whether this overload or another may take the argument after all. */
function mayTake(
  subject: Subject,
  group: readonly Signature[],
  name: string,
  given: Form,
): boolean {
  return group.some((signature) => {
    const param = signature.def.params.find((each) => each.name === name);
    if (!param?.annotation) return false;
    return membersOf(formOf(param.annotation, placeOf(subject, signature))).some(
      (member) =>
        isUnresolved(member) ||
        (member.kind === "named" && /Like|Sequence|Iterable|Collection/.test(member.name)) ||
        new Subsumption(hasBuiltinBases(subject)).covers(member, given),
    );
  });
}

function faultOf(
  subject: Subject,
  group: readonly Signature[],
  signature: Signature,
  { name, annotation, form }: Parameter,
): Fault | undefined {
  if (!annotation || /^(out$|_(?!_))/.test(name) || form === "star" || form === "doubleStar")
    return undefined;
  for (const list of membersOf(formOf(annotation, placeOf(subject, signature)))) {
    const given = itemOfList(list) && narrowerThan(list);
    if (!given || partsOf(list).some(({ kind }) => kind === "variable")) continue;
    if (partsOf(list).some(arrayFault) || mayTake(subject, group, name, given)) continue;
    if (!isLibraryApi(subject.project, subject.module.file, signature.def)) return undefined;
    const code = implementationOf(subject, signature);
    if (code ? !onlyReads(code, name, depthOf(list)) : !subject.isStub) return undefined;
    const spans = listNames(subject, annotation);
    const isFirst = signature.def.params[hasReceiver(signature) ? 1 : 0]?.name === name;
    const argument = form === "keywordOnly" ? `${name}=items` : "items";
    const call = `${calleeText(signature)}(${isFirst ? "" : "..., "}${argument})`;
    const remedy = { title: "Use Sequence", spans, module: "collections.abc", name: "Sequence" };
    return {
      rule: "invariant-list",
      span: annotation,
      message:
        `\`${name}\` is an invariant ${formText(list)}, so \`${call}\` is refused when ` +
        `\`items\` is a ${formText(given)}`,
      help: `${code ? "it is only read, so" : "if it is only read,"} declare it a Sequence`,
      remedy: spans.length > 0 ? remedy : undefined,
    };
  }
  return undefined;
}

export function* invariantLists(subject: Subject): Iterable<Fault> {
  const { project, module, isStub } = subject;
  if (!isStub && !project.layout.isLibraryModule(module.file.path)) return;
  for (const group of subject.functions) {
    for (const signature of group) {
      // An override's types are its base's choice, and a setter stores its value.
      if (["override", "setter"].some((name) => isDecorated(signature.def, name))) continue;
      for (const param of signature.def.params) {
        const fault = faultOf(subject, group, signature, param);
        if (fault) yield fault;
      }
    }
  }
}
