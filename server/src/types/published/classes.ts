/** Classes: their type parameters, ancestors and members. */
import type { ClassDef, Expr } from "../../syntax/tree";
import { argumentsOf, typeOf, unpacked } from "./annotations";
import { type Binding, bindingsOf } from "./bindings";
import { standardModule } from "./modules";
import {
  type Entity,
  entityOf,
  resolve,
  type Scope,
  specialName,
  withTypeParameters,
} from "./names";
import {
  applied,
  type Instance,
  instance,
  lazy,
  nextId,
  partsOf,
  SELF,
  type Solution,
  substitute,
  type Tuple,
  type Type,
  tuple,
  union,
  type Variable,
  variablesOf,
} from "./type";

export interface Member {
  readonly entity: Entity;
  readonly owner: Class;
}

export class Class {
  readonly id = nextId();
  readonly name: string;
  readonly fullName: string;
  /** The scope of the class's header. */
  private readonly header: Scope;
  private readonly declared: readonly Variable[];
  private readonly entities = new Map<string, Entity | undefined>();
  private readonly found = new Map<string, Member | undefined>();

  constructor(
    readonly def: ClassDef,
    outer: Scope,
  ) {
    this.name = def.name.id;
    this.fullName = `${outer.owner?.fullName ?? outer.module.name}.${this.name}`;
    ({ scope: this.header, params: this.declared } = withTypeParameters(outer, def.typeParams));
  }

  readonly bindings = lazy<ReadonlyMap<string, Binding>>(
    () => bindingsOf(this.def.body, this.header.module.modules.finder.minor).names,
    new Map(),
  );

  private get baseExprs(): Expr[] {
    return this.def.bases.filter((base) => base.form === "positional").map(({ value }) => value);
  }

  /** `Protocol`, `TypedDict` and the like among its bases. */
  readonly forms = lazy(() => this.baseExprs.map((base) => specialName(base, this.header)), []);

  get isProtocol(): boolean {
    return this.forms().includes("Protocol");
  }

  readonly params = lazy((): readonly Variable[] => {
    if (this.declared.length > 0) return this.declared;
    const subscripted = this.baseExprs.filter((base) => base.kind === "subscript");
    const listing = subscripted.find((base) => specialName(base, this.header));
    const args = (listing ? [listing] : subscripted).flatMap((base) => argumentsOf(base.index));
    return [
      ...variablesOf(args.map((arg) => typeOf(unpacked(arg, this.header) ?? arg, this.header))),
    ];
  }, []);

  readonly bases = lazy(
    (): readonly Type[] =>
      this.baseExprs.flatMap((base) => {
        const form = specialName(base, this.header);
        if (form === "NamedTuple") return [tuple(this.fields().map(({ type }) => type))];
        return form && form !== "Any" ? [] : [typeOf(base, this.header)];
      }),
    [],
  );

  /** Itself and each ancestor in lookup order, in terms of its own parameters. */
  readonly ancestors = lazy((): ReadonlyMap<Class, Instance | Tuple> => {
    const all = new Map<Class, Instance | Tuple>([[this, instance(this, this.params())]]);
    for (const base of this.bases()) {
      const view = nominal(base);
      for (const ancestor of view?.class.ancestors().keys() ?? []) {
        const type = all.get(ancestor) ?? upcast(base, ancestor);
        // A shared ancestor comes after every class that derives from it.
        if (ancestor !== this) all.delete(ancestor);
        if (type) all.set(ancestor, type);
      }
    }
    const object = builtin("object");
    all.delete(object);
    return all.set(object, instance(object));
  }, new Map());

  /** Whether an ancestor is unresolved, so that it may have any base and any member. */
  readonly isPartial = lazy(
    (): boolean =>
      this.bases().some((base) => nominal(base)?.class.isPartial() ?? base.kind !== "type"),
    true,
  );

  own(name: string): Entity | undefined {
    if (this.entities.has(name)) return this.entities.get(name);
    this.entities.set(name, undefined);
    const binding = this.bindings().get(name);
    if (!binding) return undefined;
    const scope: Scope = {
      module: this.header.module,
      owner: this,
      lookUp: (id) => this.lookUp(id),
    };
    // `__radd__ = __add__`
    const twin =
      binding.kind === "variable" && !binding.annotation && binding.value?.kind === "name";
    const entity = twin
      ? (this.own(binding.value.id) ?? resolve(binding.value, scope))
      : entityOf(name, binding, scope);
    this.entities.set(name, entity);
    return entity;
  }

  /** A method called `dtype` does not hide the class `dtype` from the annotations beside it. */
  private lookUp(name: string): Entity {
    const own = this.own(name);
    return own?.kind === "class" || own?.kind === "alias" ? own : this.header.lookUp(name);
  }

  find(name: string): Member | undefined {
    if (this.found.has(name)) return this.found.get(name);
    const owner = [...this.ancestors().keys()].find((each) => each.bindings().has(name));
    const entity = owner?.own(name);
    const member = owner && entity && { owner, entity };
    this.found.set(name, member);
    return member;
  }

  /** The annotated names of its own body. */
  fields(): { name: string; type: Type; annotation: Expr }[] {
    return [...this.bindings()].flatMap(([name, binding]) => {
      const annotation = binding.kind === "variable" && binding.annotation;
      return annotation ? [{ name, annotation, type: typeOf(annotation, this.header) }] : [];
    });
  }
}

export function builtin(name: string): Class {
  const entity = standardModule().own(name);
  if (entity?.kind !== "class") throw new Error(`The builtin class ${name} is not described.`);
  return entity.class;
}

/** A type as an instance of a class: `tuple[int, str]` is a tuple of `int | str`. */
export function nominal(type: Type): Instance | undefined {
  if (type.kind === "tuple") return instance(builtin("tuple"), [union(partsOf(type))]);
  return type.kind === "instance" ? type : undefined;
}

/** `Sequence[int]` for `list[int]` and `Sequence`; undefined if it is no ancestor. */
export function upcast(type: Type, ancestor: Class): Instance | Tuple | undefined {
  if (type.kind === "tuple" && ancestor === builtin("tuple")) return type;
  const view = nominal(type);
  if (!view || view.class === ancestor) return view;
  const generic = view.class.ancestors().get(ancestor);
  return (
    generic && (substitute(generic, applied(view.class.params(), view.args)) as Instance | Tuple)
  );
}

export const memberOf = (type: Type, name: string): Member | undefined =>
  nominal(type)?.class.find(name);

/** What `Self` and the type parameters of `owner` are for a receiver. */
export function solutionFor(receiver: Type, owner: Class, self = receiver): Solution {
  const view = nominal(upcast(receiver, owner) ?? receiver);
  return applied(owner.params(), view?.class === owner ? view.args : []).set(SELF, self);
}
