/** The signatures of functions, and of methods once they are bound to a receiver. */
import type { FunctionDef, Parameter } from "../../syntax/tree";
import { typeOf, unpacked } from "./annotations";
import { isDecorated, lastName } from "./bindings";
import { type Class, solutionFor } from "./classes";
import { type Functions, type Scope, withTypeParameters } from "./names";
import { relate } from "./relate";
import { solve } from "./solve";
import {
  ANY,
  isVariadic,
  type Solution,
  substitute,
  type Type,
  tuple,
  unresolved,
  type Variable,
  variable,
  variablesOf,
} from "./type";

export interface Param {
  readonly name: string;
  readonly form: Parameter["form"];
  readonly type: Type;
  readonly isOptional: boolean;
  /** For `*args: *Ts`, `type` is that of the whole tuple. */
  readonly isWhole: boolean;
  readonly node: Parameter;
}

export interface Signature {
  readonly params: readonly Param[];
  readonly result: Type;
  /** The variables that a call solves. No two signatures share one. */
  readonly variables: readonly Variable[];
  /** Why the declaration may not be what a caller sees. */
  readonly doubt: string | null;
  readonly def: FunctionDef;
  readonly scope: Scope;
}

const TRANSPARENT_DECORATORS = new Set(
  `overload deprecated final override abstractmethod type_check_only staticmethod classmethod
  property cached_property`.split(/\s+/),
);

export const isPositional = ({ form }: Param): boolean =>
  form === "positionalOnly" || form === "ordinary";

export const isProperty = ({ defs: [def] }: Functions): boolean =>
  !!def && (isDecorated(def, "property") || isDecorated(def, "cached_property"));

/** `**kwargs: Unpack[Options]` is a keyword for each key of the TypedDict. */
function keysOf(type: Type, node: Parameter): Param[] | undefined {
  if (type.kind !== "instance" || type.class.isPartial()) return undefined;
  const keys = new Map<string, Param>();
  for (const owner of [...type.class.ancestors().keys()].reverse()) {
    const total = owner.def.bases.find((base) => base.name === "total")?.value;
    for (const { name, type: declared, annotation } of owner.fields()) {
      const mark = lastName(annotation);
      const isOptional =
        mark === "NotRequired" || (mark !== "Required" && total?.kind === "bool" && !total.value);
      const own = substitute(declared, solutionFor(type, owner));
      keys.set(name, { name, form: "keywordOnly", type: own, isOptional, isWhole: false, node });
    }
  }
  return [...keys.values()];
}

function paramsOf(node: Parameter, scope: Scope): Param[] {
  const { name, annotation } = node;
  const isOldStyle = node.form === "ordinary" && name.startsWith("__") && !name.endsWith("__");
  const form = isOldStyle ? "positionalOnly" : node.form;
  const inner = annotation && unpacked(annotation, scope);
  const type = annotation ? typeOf(inner ?? annotation, scope) : ANY;
  const isOptional = node.default !== null || form === "star" || form === "doubleStar";
  const param: Param = { name, form, type, isOptional, isWhole: false, node };
  if (!inner) return [param];
  if (form === "star")
    return [{ ...param, type: isVariadic(type) ? tuple([], type) : type, isWhole: true }];
  return keysOf(type, node) ?? [{ ...param, type: unresolved(`the keys of ${name}`) }];
}

export function specialise(signature: Signature, solution: Solution): Signature {
  const params = signature.params.map((param) =>
    param.type.isOpen ? { ...param, type: substitute(param.type, solution) } : param,
  );
  return { ...signature, params, result: substitute(signature.result, solution) };
}

function read(def: FunctionDef, outer: Scope): Signature {
  const { scope } = withTypeParameters(outer, def.typeParams);
  const params = def.params.flatMap((node) => paramsOf(node, scope));
  const isStub = scope.module.file.path.endsWith(".pyi");
  const result = def.returns ? typeOf(def.returns, scope) : ANY;
  const decorator = def.decorators
    .map(lastName)
    .find((name) => !TRANSPARENT_DECORATORS.has(name ?? ""));
  let doubt = decorator === undefined ? null : `the decorator ${decorator}`;
  if (def.isAsync || !(def.returns || isStub)) doubt = `the result of ${def.name.id}`;
  if (
    def.params.some(
      ({ form, annotation }) => form === "star" && annotation && lastName(annotation) === "args",
    )
  )
    doubt = "a ParamSpec";
  const copies = new Map<Variable, Variable>();
  for (const each of variablesOf([...params.map(({ type }) => type), result]))
    if (!outer.owner?.params().includes(each)) copies.set(each, variable(each));
  return specialise({ params, result, variables: [...copies.values()], doubt, def, scope }, copies);
}

const signatures = new WeakMap<Functions, readonly Signature[]>();

export function signaturesOf(functions: Functions): readonly Signature[] {
  let all = signatures.get(functions);
  if (!all) {
    all = functions.defs.map((def) => read(def, functions.scope));
    signatures.set(functions, all);
  }
  return all;
}

/** With the class's parameters and `Self` filled in, but `self` still the first parameter. */
export function methodSignatures(
  functions: Functions,
  receiver: Type,
  self = receiver,
): Signature[] {
  const owner: Class | undefined = functions.scope.owner;
  const solution = owner && solutionFor(receiver, owner, self);
  return signaturesOf(functions).map((each) => (solution ? specialise(each, solution) : each));
}

export const takesSelf = ({ def, scope, params: [first] }: Signature): boolean =>
  !!scope.owner && !!first && isPositional(first) && !isDecorated(def, "staticmethod");

/** The overloads whose `self` admits the receiver, without that parameter. */
export function boundSignatures(
  functions: Functions,
  receiver: Type,
  self = receiver,
): Signature[] {
  return methodSignatures(functions, receiver, self).flatMap((signature) => {
    const [first, ...params] = signature.params;
    if (!first || !takesSelf(signature)) return [signature];
    if (first.type === ANY || isDecorated(signature.def, "classmethod"))
      return [{ ...signature, params }];
    const fit = relate(first.type, self);
    const solved = fit && solve(fit, signature.variables);
    if (!solved) return [];
    return [
      specialise({ ...signature, params, doubt: signature.doubt ?? solved.doubt }, solved.solution),
    ];
  });
}
