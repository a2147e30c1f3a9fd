/** Turns a declared type into plain data that can be compared with a real value. */
import { aliasType, classType } from "./annotations";
import type { Declared, DeclaredScalar } from "./api";
import { builtin, type Class, upcast } from "./classes";
import type { Modules } from "./modules";
import { print } from "./print";
import { ANY, type Instance, membersOf, type Type, tuple, union, withoutLiterals } from "./type";

/** The class of each dtype's scalars, by the dtype's name. */
const SCALAR_CLASSES: readonly (readonly [string, string])[] = [
  ...`int8 int16 int32 int64 uint8 uint16 uint32 uint64 float16 float32 float64 longdouble
  complex64 complex128 clongdouble datetime64 timedelta64 void`
    .split(/\s+/)
    .map((name) => [name, name] as const),
  ["bool", "bool_"],
  ["str", "str_"],
  ["bytes", "bytes_"],
  ["object", "object_"],
];
/** Aliases that name a type but no further dtype. */
const PLATFORM_CLASSES = ["intp", "uintp"];
const BUILTINS = new Set(["bool", "int", "float", "complex", "str", "bytes", "NoneType", "object"]);

const isPrecision = (type: Type): boolean =>
  type.kind === "instance" && /^_\d+Bit$/.test(type.class.name);

/** `signedinteger[_32Bit | _64Bit]` stands for either class, whatever its variance says. */
function admits(declared: Instance, concrete: Type): boolean {
  const view = upcast(concrete, declared.class);
  if (view?.kind !== "instance") return false;
  return declared.args.every((arg, at) => {
    const widths = membersOf(arg);
    return (
      !widths.every(isPrecision) ||
      membersOf(view.args[at] ?? ANY).every((each) => widths.includes(each))
    );
  });
}

export class Describer {
  private readonly described = new Map<Type, readonly Declared[]>();
  private readonly names = new Map<Type, string>();
  private readonly scalars: (readonly [string, Type])[] = [];
  private readonly ndarray: Class | undefined;
  private readonly dtype: Class | undefined;
  private readonly generic: Class | undefined;

  constructor(modules: Modules) {
    const numpy = modules.get("numpy");
    const named = (name: string): Type | undefined => {
      const entity = numpy?.own(name);
      if (numpy && entity?.kind === "class") return classType(entity.class, null, numpy);
      return entity?.kind === "alias" ? aliasType(entity.alias, []) : undefined;
    };
    [this.ndarray, this.dtype, this.generic] = ["ndarray", "dtype", "generic"]
      .map(named)
      .map((type) => (type?.kind === "instance" ? type.class : undefined));
    for (const [dtype, name] of SCALAR_CLASSES) {
      const type = named(name);
      if (type) this.scalars.push([dtype, type]);
    }
    const abstract = [
      "generic",
      "number",
      "integer",
      "signedinteger",
      "unsignedinteger",
      "inexact",
      "floating",
      "complexfloating",
    ];
    for (const name of [
      ...SCALAR_CLASSES.map(([, each]) => each),
      ...PLATFORM_CLASSES,
      ...abstract,
    ]) {
      const type = named(name);
      if (type && !this.names.has(type)) this.names.set(type, name);
    }
  }

  text(type: Type): string {
    return print(type, { nameOf: (part) => this.names.get(part) ?? this.shorthand(part) });
  }

  private shorthand(type: Type): string | undefined {
    if (type.kind === "tuple" && withoutLiterals(type) !== type)
      return this.text(withoutLiterals(type));
    if (type.kind !== "instance" || type.class !== this.ndarray) return undefined;
    const [shape, dtype] = type.args;
    if (shape !== tuple([], ANY) || dtype?.kind !== "instance" || dtype.class !== this.dtype)
      return undefined;
    return `NDArray[${this.text(dtype.args[0] ?? ANY)}]`;
  }

  alternatives(type: Type): readonly Declared[] {
    let all = this.described.get(type);
    if (!all) {
      all = membersOf(type).flatMap((member) => this.describe(member));
      this.described.set(type, all);
    }
    return all;
  }

  private view(type: Type, ancestor: Class | undefined): Instance | undefined {
    const view = ancestor && upcast(type, ancestor);
    return view?.kind === "instance" ? view : undefined;
  }

  private scalar(type: Instance): DeclaredScalar {
    const dtypes = this.scalars.filter(([, each]) => admits(type, each)).map(([name]) => name);
    const name = this.names.get(type) ?? type.class.name;
    return { name: name === "bool_" ? "bool" : name, dtypes };
  }

  /** Null for any dtype. */
  private scalarsOf(dtype: Type): DeclaredScalar[] | null {
    const scalars: DeclaredScalar[] = [];
    for (const each of membersOf(dtype)) {
      if (each.kind === "instance" && each.class.name === "StringDType") {
        scalars.push({ name: "StringDType", dtypes: ["StringDType"] });
        continue;
      }
      for (const item of membersOf(this.view(each, this.dtype)?.args[0] ?? ANY)) {
        if (item.kind !== "instance" || !this.view(item, this.generic)) return null;
        scalars.push(this.scalar(item));
      }
    }
    return scalars;
  }

  private describe(type: Type): Declared[] {
    const text = this.text(type);
    if (type === ANY) return [{ kind: "any", text }];
    const sequence = upcast(type, builtin("tuple"));
    if (sequence?.kind === "tuple") {
      const items = sequence.items.map((each) => this.alternatives(each));
      const rest = sequence.rest && this.alternatives(union([sequence.rest, ...sequence.tail]));
      return [{ kind: "tuple", text, items, rest }];
    }
    if (type.kind !== "instance") return [{ kind: "other", text }];
    const { name, fullName, isProtocol } = type.class;
    const array = this.view(type, this.ndarray);
    if (array) {
      const [shapes = ANY, dtype = ANY] = array.args;
      return membersOf(shapes).map((shape) => {
        const minRank = shape.kind === "tuple" ? shape.items.length + shape.tail.length : 0;
        const rank = shape.kind === "tuple" && !shape.rest ? minRank : null;
        return {
          kind: "array",
          text,
          class: fullName,
          scalars: this.scalarsOf(dtype),
          rank,
          minRank,
        };
      });
    }
    if (this.view(type, this.generic)) return [{ kind: "scalar", text, ...this.scalar(type) }];
    if (type.class === builtin("list"))
      return [{ kind: "list", text, item: this.alternatives(type.args[0] ?? ANY) }];
    if (type.class === builtin("LiteralString")) return [{ kind: "builtin", text, name: "str" }];
    if (fullName === `builtins.${name}` && BUILTINS.has(name))
      return [{ kind: "builtin", text, name: name === "NoneType" ? "None" : name }];
    const bases = [...type.class.ancestors().keys()].map((each) => each.fullName);
    return [{ kind: "instance", text, class: fullName, bases, isProtocol }];
  }
}
