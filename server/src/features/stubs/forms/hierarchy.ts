/** What the classes that stubs commonly name derive from, as type checkers see them. */
import type { ClassDef, Stmt } from "../../../syntax/tree";
import { type Declarations, declaredBy, statementsOf } from "./declarations";
import { ANY, builtin, type Form, formOf, type Named, named, placeIn, unionOf } from "./form";

const SCALAR_KINDS: Readonly<Record<string, string>> = {
  generic: "number bool flexible datetime64 object_",
  number: "integer inexact",
  integer: "signedinteger unsignedinteger",
  inexact: "floating complexfloating",
  signedinteger: "int64 int8 int16 int32 intp int_ intc byte short long longlong",
  unsignedinteger: "uint8 uint16 uint32 uint64 uintp uint uintc ubyte ushort ulong ulonglong",
  floating: "float64 float16 float32 longdouble half single double",
  complexfloating: "complex128 complex64 clongdouble csingle cdouble",
  flexible: "character void",
  character: "str_ bytes_",
};

/** The classes just below each abstract NumPy scalar class, the most usual first. */
export const SCALARS_BELOW: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(SCALAR_KINDS).map(([kind, names]) => [
    `numpy.${kind}`,
    names.split(" ").map((name) => `numpy.${name}`),
  ]),
);

const SCALAR_ABOVE = new Map(
  [...SCALARS_BELOW].flatMap(([kind, names]) => names.map((name) => [name, kind] as const)),
);

export const isScalarName = (name: string): boolean =>
  SCALAR_ABOVE.has(name) || SCALARS_BELOW.has(name);

/** Protocols and promotions count as bases. */
const BASES: Readonly<Record<string, readonly string[]>> = {
  "builtins.bool": ["builtins.int"],
  "builtins.int": ["builtins.float", "typing.SupportsIndex"],
  "builtins.float": ["builtins.complex", "typing.SupportsFloat", "typing.SupportsInt"],
  "numpy.integer": ["typing.SupportsIndex", "typing.SupportsInt", "typing.SupportsFloat"],
  "numpy.floating": ["typing.SupportsInt", "typing.SupportsFloat"],
  "numpy.str_": ["builtins.str"],
  "numpy.bytes_": ["builtins.bytes"],
  "numpy.ndarray": ["typing.Sized"],
  "typing.Collection": ["typing.Sized"],
};

/** Since NumPy 2.2. Before that, its stubs did not say so. */
const BUILTIN_BASES: Readonly<Record<string, string>> = {
  "numpy.float64": "float",
  "numpy.complex128": "complex",
};

/** Bases that take the same arguments. */
const GENERIC_BASES: Readonly<Record<string, string>> = {
  "builtins.list": "typing.MutableSequence",
  "typing.MutableSequence": "typing.Sequence",
  "typing.Sequence": "typing.Collection",
  "builtins.set": "typing.Collection",
  "typing.Collection": "typing.Iterable",
  "typing.Iterator": "typing.Iterable",
  "builtins.dict": "typing.Mapping",
  "numpy.ma.MaskedArray": "numpy.ndarray",
  "numpy.matrix": "numpy.ndarray",
  "numpy.recarray": "numpy.ndarray",
};

export const COVARIANT =
  /^(typing\.(Sequence|Collection|Iterable|Iterator)|builtins\.(type|frozenset)|numpy\.(ndarray|dtype))$/;

export function itemOfTuple({ args }: Named): Form {
  return args.length === 0 ? ANY : unionOf(args.filter(({ kind }) => kind !== "ellipsis"));
}

/** By module, since the names in them may come from files that change. */
const knownBases = new WeakMap<Declarations, Map<ClassDef, readonly Named[]>>();

function declaredBases(def: ClassDef, module: Declarations): readonly Named[] {
  const known = knownBases.get(module) ?? new Map<ClassDef, readonly Named[]>();
  const bases =
    known.get(def) ??
    def.bases
      .map(({ name, value }) => (name ? ANY : formOf(value, placeIn(module, def.typeParams))))
      .filter((base) => base.kind === "named");
  knownBases.set(module, known.set(def, bases));
  return bases;
}

export function basesOf(form: Named, hasBuiltinBases: boolean): readonly Named[] {
  const { name, args, declared } = form;
  if (declared) return declaredBases(declared.def, declared.module);
  if (name === "builtins.tuple") return [named("typing.Sequence", itemOfTuple(form))];
  if (name === "builtins.str") return [named("typing.Sequence", form)];
  if (name === "builtins.range") return [named("typing.Sequence", builtin("int"))];
  const [generic, scalar, plain] = [
    GENERIC_BASES[name],
    SCALAR_ABOVE.get(name),
    BUILTIN_BASES[name],
  ];
  return [
    ...(generic ? [named(generic, ...args)] : []),
    ...(scalar ? [named(scalar)] : []),
    ...(plain && hasBuiltinBases ? [builtin(plain)] : []),
    ...(BASES[name] ?? []).map((base) => named(base)),
  ];
}

const MAX_ANCESTORS = 64;

/** The class itself comes first. */
export function lineageOf(form: Named, hasBuiltinBases = false): Named[] {
  const found = [form];
  for (const each of found) {
    const fresh = basesOf(each, hasBuiltinBases).filter((base) =>
      found.every(({ name }) => name !== base.name),
    );
    if (found.length < MAX_ANCESTORS) found.push(...fresh);
  }
  return found;
}

export const membersIn = ({ declared }: Named): Map<string, Stmt> =>
  new Map(
    statementsOf(declared?.def.body ?? [])
      .flatMap(({ stmt }) => declaredBy(stmt))
      .map(({ name, stmt }) => [name, stmt]),
  );

export const isProtocol = (form: Named): boolean =>
  basesOf(form, false).some(({ name }) => name === "typing.Protocol");
