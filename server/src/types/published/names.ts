/** What a name or dotted name in a stub stands for. */
import type { Call, Expr, FunctionDef, TypeParameter } from "../../syntax/tree";
import { typeOf } from "./annotations";
import { type Binding, lastName } from "./bindings";
import { Class, memberOf } from "./classes";
import { type Module, standardModule } from "./modules";
import { SPECIAL_FORMS } from "./standard";
import { lazy, nextId, type Type, unresolved, type Variable, variable, variablesOf } from "./type";

export interface Scope {
  readonly module: Module;
  /** The class whose body this is. */
  readonly owner?: Class;
  lookUp(name: string): Entity;
}

export interface Alias {
  readonly id: number;
  readonly name: string;
  /** Null while it is being read. */
  readonly body: () => Type | null;
  readonly params: () => readonly Variable[];
}

export interface Functions {
  readonly kind: "functions";
  readonly defs: readonly FunctionDef[];
  readonly scope: Scope;
}

export type Entity =
  | Functions
  | { readonly kind: "module"; readonly module: Module }
  | { readonly kind: "standard"; readonly name: string }
  | { readonly kind: "special"; readonly name: string }
  | { readonly kind: "class"; readonly class: Class }
  | { readonly kind: "alias"; readonly alias: Alias }
  | { readonly kind: "variable"; readonly variable: Variable }
  | {
      readonly kind: "value";
      readonly type: () => Type;
      readonly module: Module;
      readonly start: number;
    }
  /** `rand = _state.rand` */
  | { readonly kind: "method"; readonly functions: Functions; readonly receiver: Type }
  | { readonly kind: "unknown"; readonly what: string };

export const unknown = (what: string): Entity => ({ kind: "unknown", what });

export function attributeOf(entity: Entity, name: string): Entity {
  switch (entity.kind) {
    case "module":
      return entity.module.member(name);
    case "standard": {
      if (entity.name === "ctypes" && name === "Union") return unknown("ctypes.Union");
      if (SPECIAL_FORMS.has(name)) return { kind: "special", name };
      const standard = standardModule();
      return standard.own(name) ?? standard.modules.entity(`${entity.name}.${name}`);
    }
    case "class":
      return entity.class.find(name)?.entity ?? unknown(`${entity.class.name}.${name}`);
    case "value": {
      const receiver = entity.type();
      const functions = memberOf(receiver, name)?.entity;
      return functions?.kind === "functions"
        ? { kind: "method", functions, receiver }
        : unknown(name);
    }
    default:
      return unknown(entity.kind === "unknown" ? `${entity.what}.${name}` : name);
  }
}

export function resolve(expr: Expr, scope: Scope): Entity {
  if (expr.kind === "name") return scope.lookUp(expr.id);
  if (expr.kind === "attribute") return attributeOf(resolve(expr.object, scope), expr.name);
  return unknown("an expression");
}

export function specialName(expr: Expr, scope: Scope): string | null {
  const entity = resolve(expr.kind === "subscript" ? expr.object : expr, scope);
  return entity.kind === "special" ? entity.name : null;
}

function variableFrom(
  facts: Pick<Variable, "name" | "isVariadic" | "variance">,
  exprs: { bound?: Expr | null; constraints: readonly Expr[]; default?: Expr | null },
  scope: Scope,
): Variable {
  const read = (expr?: Expr | null) => lazy(() => (expr ? typeOf(expr, scope) : null), null);
  return variable({
    ...facts,
    bound: read(exprs.bound),
    default: read(exprs.default),
    constraints: lazy(() => exprs.constraints.map((each) => typeOf(each, scope)), []),
  });
}

/** The scope inside `def f[T]`, `class C[T]` or `type A[T]`. */
export function withTypeParameters(
  outer: Scope,
  declared: readonly TypeParameter[],
): { scope: Scope; params: Variable[] } {
  if (declared.length === 0) return { scope: outer, params: [] };
  const scope: Scope = {
    module: outer.module,
    owner: outer.owner,
    lookUp(name) {
      const found = params.find((each) => each.name === name);
      return found ? { kind: "variable", variable: found } : outer.lookUp(name);
    },
  };
  const params = declared.map(({ name, form, bound, default: fallback }) =>
    variableFrom(
      { name, isVariadic: form === "variadic", variance: null },
      bound?.kind === "tuple"
        ? { constraints: bound.items, default: fallback }
        : { bound, constraints: [], default: fallback },
      scope,
    ),
  );
  return { scope, params };
}

function declaredVariable(name: string, { args }: Call, form: string, scope: Scope): Variable {
  const keyword = (wanted: string) => args.find((arg) => arg.name === wanted)?.value;
  const isSet = (wanted: string) => {
    const value = keyword(wanted);
    return value?.kind === "bool" && value.value;
  };
  const declared = isSet("covariant") ? "co" : isSet("contravariant") ? "contra" : "in";
  const variance = isSet("infer_variance") ? null : declared;
  const constraints = args.slice(1).flatMap((arg) => (arg.name ? [] : [arg.value]));
  return variableFrom(
    { name, isVariadic: form === "TypeVarTuple", variance },
    { bound: keyword("bound"), constraints, default: keyword("default") },
    scope,
  );
}

function aliasOf(name: string, value: Expr, scope: Scope, declared?: readonly Variable[]): Entity {
  const body = lazy<Type | null>(() => typeOf(value, scope), null);
  const params = () => declared ?? [...variablesOf([body() ?? unresolved(name)])];
  return { kind: "alias", alias: { id: nextId(), name, body, params } };
}

function assigned(name: string, value: Expr, scope: Scope): Entity {
  if (value.kind === "name" || value.kind === "attribute") return resolve(value, scope);
  if (value.kind === "subscript" || value.kind === "binary") return aliasOf(name, value, scope);
  if (value.kind !== "call") return unknown(name);
  const form = specialName(value.callee, scope);
  if (form === "TypeVar" || form === "TypeVarTuple" || form === "ParamSpec")
    return { kind: "variable", variable: declaredVariable(name, value, form, scope) };
  const aliased = form === "TypeAliasType" && value.args[1]?.value;
  if (!aliased) return unknown(name);
  const listed = value.args[2]?.value;
  const params = listed?.kind === "tuple" ? listed.items.map((each) => typeOf(each, scope)) : [];
  return aliasOf(name, aliased, scope, [...variablesOf(params)]);
}

export function entityOf(name: string, binding: Binding, scope: Scope): Entity {
  const { module } = scope;
  switch (binding.kind) {
    case "functions":
      return { kind: "functions", defs: binding.defs, scope };
    case "class":
      return { kind: "class", class: new Class(binding, scope) };
    case "typeAlias": {
      const inner = withTypeParameters(scope, binding.typeParams);
      return aliasOf(name, binding.value, inner.scope, inner.params);
    }
    case "import": {
      const source = module.imported(binding);
      return binding.name === null ? source : attributeOf(source, binding.name);
    }
    case "variable": {
      const { annotation, value, start } = binding;
      const isBare =
        !annotation || (annotation.kind !== "subscript" && lastName(annotation) === "Final");
      if (isBare) return value ? assigned(name, value, scope) : unknown(name);
      if (value && lastName(annotation) === "TypeAlias") {
        const target = resolve(value, scope);
        return target.kind === "class" ? target : aliasOf(name, value, scope);
      }
      const type = lazy(() => typeOf(annotation, scope), unresolved(name));
      return { kind: "value", type, module, start };
    }
    case "uncertain":
      return unknown(name);
  }
}
