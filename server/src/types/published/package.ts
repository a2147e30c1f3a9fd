/** Lists the public functions of a stub package, and answers calls to them. */
import type { Answer, PublishedFunction, PublishedParameter, StubPackage } from "./api";
import { isDecorated } from "./bindings";
import { type Arguments, type Outcome, resolveCall } from "./calls";
import { type Class, memberOf, upcast } from "./classes";
import { Describer } from "./declared";
import { type Module, type ModuleFinder, Modules } from "./modules";
import { attributeOf, type Entity, type Functions } from "./names";
import { print } from "./print";
import { Questions } from "./questions";
import {
  boundSignatures,
  isProperty,
  methodSignatures,
  type Signature,
  signaturesOf,
  takesSelf,
} from "./signatures";
import { lazy, mentions, type Type } from "./type";

/** Also ends a cycle of linked folders. */
const MAX_PACKAGE_DEPTH = 8;
const NOT_PUBLIC = /^(_|(tests?|conftest|setup)$)/;

function parametersOf({ params, scope }: Signature): PublishedParameter[] {
  return params.map(({ name, form, isOptional, type, node }) => {
    const { annotation } = node;
    const written = annotation && scope.module.file.text.slice(annotation.start, annotation.end);
    const isVariadic = form === "star" || form === "doubleStar";
    return {
      name,
      form,
      hasDefault: isOptional && !isVariadic,
      annotation: name === node.name ? written : print(type),
    };
  });
}

function placeOf({ defs: [def], scope: { module } }: Functions): { file: string; line: number } {
  return { file: module.file.path, line: module.lineOf(def?.name.start ?? 0) };
}

export class PublishedPackage implements StubPackage {
  private readonly modules: Modules;
  private readonly questions: Questions;
  private describer: Describer | undefined;
  private readonly bound = new Map<Functions, Map<Type, readonly Signature[]>>();

  constructor(
    readonly name: string,
    finder: ModuleFinder,
  ) {
    this.modules = new Modules(finder);
    this.questions = new Questions(this.modules);
  }

  readonly functions = lazy((): readonly PublishedFunction[] => {
    const all: PublishedFunction[] = [];
    const homes = new Map<Entity, Module>();
    for (const module of this.publicModules()) {
      for (const name of module.exports()) {
        if (name.startsWith("_")) continue;
        const entity = module.member(name);
        // `np.abs` beside `np.absolute` is listed; a re-export in a deeper module is not.
        if ((homes.get(entity) ?? module) !== module) continue;
        homes.set(entity, module);
        const found = this.functionOf(module.name, name, entity);
        if (found) all.push(found);
      }
    }
    return all;
  }, []);

  methods(className: string): readonly PublishedFunction[] {
    const entity = this.entityAt(className);
    if (entity.kind !== "class") return [];
    const names = [...entity.class.ancestors().keys()].flatMap((each) => [
      ...each.bindings().keys(),
    ]);
    return [...new Set(names)]
      .filter((name) => !name.startsWith("_"))
      .flatMap((name) => this.methodOf(className, name, entity.class) ?? []);
  }

  find(dotted: string): PublishedFunction | undefined {
    const dot = dotted.lastIndexOf(".");
    if (dot < 0) return undefined;
    const [home, name] = [dotted.slice(0, dot), dotted.slice(dot + 1)];
    const parent = this.entityAt(home);
    return parent.kind === "class"
      ? this.methodOf(home, name, parent.class)
      : this.functionOf(home, name, attributeOf(parent, name));
  }

  private entityAt(dotted: string): Entity {
    const [top = "", ...rest] = dotted.split(".");
    return rest.reduce(attributeOf, this.modules.entity(top));
  }

  /** The shallowest first. */
  private publicModules(): Module[] {
    const names = [this.name];
    for (const name of names) {
      if (name.split(".").length >= MAX_PACKAGE_DEPTH) break;
      const children = this.modules.finder.children(name).filter((each) => !NOT_PUBLIC.test(each));
      names.push(...children.map((child) => `${name}.${child}`));
    }
    return names.flatMap((name) => this.modules.get(name) ?? []);
  }

  private functionOf(module: string, name: string, entity: Entity): PublishedFunction | undefined {
    const describe = (
      kind: "function" | "instance",
      place: { file: string; line: number },
      read: () => readonly Signature[],
    ): PublishedFunction => {
      const signatures = lazy(read, []);
      return {
        name: `${module}.${name}`,
        module,
        kind,
        ...place,
        overloads: () => signatures().map(parametersOf),
        call: (text, variables) =>
          this.answer(text, variables, (args) => resolveCall(signatures(), args)),
      };
    };
    if (entity.kind === "functions")
      return describe("function", placeOf(entity), () => signaturesOf(entity));
    if (entity.kind === "method") {
      const { functions, receiver } = entity;
      return describe("function", placeOf(functions), () => boundSignatures(functions, receiver));
    }
    if (entity.kind !== "value") return undefined;
    const call = memberOf(entity.type(), "__call__")?.entity;
    if (call?.kind !== "functions") return undefined;
    const place = { file: entity.module.file.path, line: entity.module.lineOf(entity.start) };
    return describe("instance", place, () => boundSignatures(call, entity.type()));
  }

  private methodOf(module: string, name: string, of: Class): PublishedFunction | undefined {
    const functions = of.find(name)?.entity;
    if (functions?.kind !== "functions" || isProperty(functions)) return undefined;
    const call = ({ positional, keywords }: Arguments): Outcome => {
      const receiver = positional[0]?.type;
      const own = receiver && upcast(receiver, of) && memberOf(receiver, name)?.entity;
      if (!receiver || own?.kind !== "functions")
        return { kind: "undecided", reason: `the receiver is no ${of.name}` };
      // `self` stays an argument where it can, so that an `Any` in it counts like any other.
      const isPlain = signaturesOf(own).every(
        (each) => takesSelf(each) && !isDecorated(each.def, "classmethod"),
      );
      const byReceiver = this.bound.get(own) ?? new Map<Type, readonly Signature[]>();
      const signatures =
        byReceiver.get(receiver) ?? (isPlain ? methodSignatures : boundSignatures)(own, receiver);
      this.bound.set(own, byReceiver.set(receiver, signatures));
      return resolveCall(signatures, { positional: positional.slice(isPlain ? 0 : 1), keywords });
    };
    return {
      name: `${module}.${name}`,
      module,
      kind: "method",
      ...placeOf(functions),
      overloads: () =>
        signaturesOf(functions).map((each) => parametersOf(each).slice(takesSelf(each) ? 1 : 0)),
      call: (text, variables) => this.answer(text, variables, call),
    };
  }

  private answer(
    text: string,
    variables: Readonly<Record<string, string>> | undefined,
    call: (args: Arguments) => Outcome,
  ): Answer {
    const args = this.questions.read(text, variables ?? {});
    if (!args) return { kind: "undecided", reason: "cannot read the arguments" };
    const outcome = call(args);
    if (outcome.kind !== "declared") return outcome;
    const { type, signature } = outcome;
    if (type.isOpen || mentions(type, "unresolved") || mentions(type, "callable"))
      return { kind: "undecided", reason: "cannot resolve the result" };
    const { module } = signature.scope;
    this.describer ??= new Describer(this.modules);
    return {
      kind: "declared",
      text: this.describer.text(type),
      annotation: print(type, { isQualified: true }),
      alternatives: this.describer.alternatives(type),
      file: module.file.path,
      line: module.lineOf(signature.def.name.start),
    };
  }
}
