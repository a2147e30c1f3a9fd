/** The values that hold code or names, which the domain treats as opaque. */
import type { Variable } from "../domain/heap";
import type { ClassValue, Sequence, Value } from "../domain/value";
import type { ScopeInfo } from "../syntax/scope";
import type { Expr, FunctionDef, Lambda, Module, Parameter, TypeParameter } from "../syntax/tree";
import type { Meaning } from "../types/annotation";
import type { Conversion, Type } from "../types/type";
import type { Location, ProjectModule, SourceFile } from "./api";
import type { Context } from "./context";

export interface Args {
  readonly positional: readonly Value[];
  readonly keywords: ReadonlyMap<string, Value> | null;
  /** Further positional arguments, whose number is unknown. */
  readonly rest?: Sequence;
  /** There may be further keywords, from a `**` that we cannot see into. */
  readonly openKeywords?: boolean;
}

/** Always with every field, so that V8 sees one layout. */
export const argsOf = (
  positional: readonly Value[],
  keywords: Args["keywords"] = null,
  rest: Sequence | undefined = undefined,
  openKeywords = false,
): Args => ({ positional, keywords, rest, openKeywords });

export const positional = (...values: Value[]): Args => argsOf(values);

export function withReceiver(receiver: Value, args: Args): Args {
  const given = args.positional;
  const values = new Array<Value>(given.length + 1);
  values[0] = receiver;
  for (let at = 0; at < given.length; at++) values[at + 1] = given[at] as Value;
  return argsOf(values, args.keywords, args.rest, args.openKeywords);
}

export function valuesOf({ positional, keywords, rest }: Args): readonly Value[] {
  if (!keywords && !rest) return positional;
  const values = positional.slice();
  if (keywords) for (const value of keywords.values()) values.push(value);
  if (rest) for (const value of rest.items ?? [rest.element]) values.push(value);
  return values;
}

export interface Scope {
  readonly kind: "module" | "function" | "class" | "comprehension";
  readonly parent: Scope | null;
  readonly module: ModuleRecord;
  /** Null where every assigned name is simply local. */
  readonly info: ScopeInfo | null;
  readonly variables: Map<string, Variable>;
  readonly born: number;
  readonly realm: number;
  /** A closure refers to it, so it outlives its call. */
  captured: boolean;
  dead: boolean;
}

export interface ModuleRecord {
  readonly name: string;
  /** Null for a stub. */
  readonly project: ProjectModule | null;
  readonly file: SourceFile | null;
  readonly tree: Module | null;
  readonly isPackage: boolean;
  scope: Scope;
  status: "new" | "running" | "done";
  /** Imported rather than checked: its top level has finished before anything of it is used. */
  readonly imported: boolean;
  /** The sources of `from ... import *`, latest first; null for one that we cannot see. */
  readonly stars: (ModuleRecord | null)[];
  /** A stub's top-level names, evaluated on first use. */
  readonly definitions: Map<string, Value | (() => Value)>;
  /** The project files that it has used. */
  readonly uses: Set<ModuleRecord>;
}

export interface FunctionValue {
  readonly kind: "function";
  readonly name: string;
  readonly id: number;
  readonly def: FunctionDef | Lambda;
  readonly scope: Scope;
  /** By parameter position. A rule's are filled in on first use. */
  readonly defaults: (Value | undefined)[];
  /** The most steps that a call to it has taken, which tells if remembering it pays. */
  dearest: number;
  /** The class in whose body it was defined. */
  owner: ClassValue | null;
  /** The earlier `@overload` signatures of the same name. */
  readonly overloads?: readonly FunctionValue[];
}

export interface NativeValue {
  readonly kind: "native";
  readonly name: string;
  readonly run: (ctx: Context, args: Args) => Value;
  /** Is called once for each alternative of a union argument. */
  readonly splits: boolean;
  /** The parameter names of a primitive, which its declaration must repeat. */
  readonly params?: readonly Pick<Parameter, "form" | "name">[];
  /** Values that it keeps, which escape when it does. */
  readonly holds?: readonly Value[];
}

export interface TypeFormValue {
  readonly kind: "typeForm";
  readonly name: string | null;
  readonly expr: Expr;
  readonly scope: Scope;
  readonly parameters: readonly TypeParameter[];
  /** The type that it stands for without arguments, once read. */
  type?: Type;
}

/** A name imported from a project module, which is not run until the name is used. */
export interface LazyValue {
  readonly kind: "lazy";
  readonly module: ModuleRecord;
  readonly name: string;
  /** The function or class that it is in any run that has changed no other module. */
  found: Value | null;
}

/** A name that a library has removed (no value) or deprecated. */
export interface RetiredValue {
  readonly kind: "retired";
  readonly advice: string;
  readonly value: Value | null;
}

declare module "../domain/value" {
  interface Place extends Location {}
  interface CodeValues {
    function: FunctionValue;
    native: NativeValue;
    method: { readonly kind: "method"; readonly receiver: Value; readonly callee: Value };
    property: {
      readonly kind: "property";
      readonly getter: Value;
      readonly setter: Value | null;
      readonly cached: boolean;
    };
    descriptor: {
      readonly kind: "descriptor";
      readonly binds: "nothing" | "class";
      readonly callee: Value;
    };
    super: { readonly kind: "super"; readonly owner: ClassValue; readonly receiver: Value };
    module: { readonly kind: "module"; readonly module: ModuleRecord };
    lazy: LazyValue;
    typeForm: TypeFormValue;
    /** A type variable, or one of jaxtyping's dtype groups. */
    typeName: {
      readonly kind: "typeName";
      readonly meaning: NonNullable<Meaning>;
      readonly variable?: string;
    };
    special: { readonly kind: "special"; readonly name: string };
    conversion: { readonly kind: "conversion"; readonly conversion: Conversion };
    retired: RetiredValue;
  }
}

export const isRule = (fn: FunctionValue): boolean => fn.scope.module.project === null;
