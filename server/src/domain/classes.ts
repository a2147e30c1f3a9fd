/** Python's own classes, and the subclass relation. */
import { type ClassValue, EMPTY_TABLE, type Entry } from "./value";

const registry = new Map<string, ClassValue>();
const protocols = new Map<ClassValue, ReadonlySet<string>>();

/** `special` lists the protocol methods that the class has, without their underscores. */
function declare(name: string, bases: readonly ClassValue[] = [], special = ""): ClassValue {
  const mro: ClassValue[] = [];
  const cls: ClassValue = {
    kind: "class",
    name,
    origin: "builtin",
    mro,
    open: false,
    assigns: () => false,
    state: EMPTY_TABLE,
    born: -registry.size,
    realm: -1,
  };
  const inherited = bases.flatMap((base) => base.mro);
  mro.push(cls, ...inherited.filter((base, at) => inherited.lastIndexOf(base) === at));
  registry.set(name, cls);
  protocols.set(cls, new Set(special.split(" ").map((method) => `__${method}__`)));
  return cls;
}

export const OBJECT = declare("object");
const NUMBER = declare("Number", [OBJECT]);
const COMPLEX_NUMBER = declare("Complex", [NUMBER]);
const REAL = declare("Real", [COMPLEX_NUMBER]);
const INTEGRAL = declare("Integral", [declare("Rational", [REAL])]);
const CONTAINER = "len iter contains";
export const SEQUENCE = declare("Sequence", [OBJECT], `${CONTAINER} getitem`);
const MAPPING = declare("Mapping", [OBJECT], `${CONTAINER} getitem`);
const INT = declare("int", [INTEGRAL], "index int float");
const DICT = declare("dict", [declare("MutableMapping", [MAPPING], "setitem")]);
const ITERATOR = declare("iterator", [OBJECT], "iter next");

export const CLASSES = {
  object: OBJECT,
  type: declare("type", [OBJECT], "call"),
  none: declare("NoneType", [OBJECT]),
  ellipsis: declare("ellipsis", [OBJECT]),
  notImplemented: declare("NotImplementedType", [OBJECT]),
  int: INT,
  bool: declare("bool", [INT]),
  float: declare("float", [REAL], "int float"),
  complex: declare("complex", [COMPLEX_NUMBER], "complex"),
  str: declare("str", [SEQUENCE]),
  bytes: declare("bytes", [SEQUENCE], "buffer"),
  tuple: declare("tuple", [SEQUENCE]),
  list: declare("list", [declare("MutableSequence", [SEQUENCE], "setitem")]),
  range: declare("range", [SEQUENCE]),
  slice: declare("slice", [OBJECT]),
  dict: DICT,
  set: declare("set", [OBJECT], CONTAINER),
  frozenset: declare("frozenset", [OBJECT], CONTAINER),
  view: declare("dict view", [OBJECT], CONTAINER),
  iterator: ITERATOR,
  generator: declare("generator", [ITERATOR]),
  map: declare("map", [ITERATOR]),
  filter: declare("filter", [ITERATOR]),
  zip: declare("zip", [ITERATOR]),
  enumerate: declare("enumerate", [ITERATOR]),
  reversed: declare("reversed", [ITERATOR]),
  function: declare("function", [OBJECT], "call"),
  module: declare("module", [OBJECT]),
  /** Marks a class as structural. */
  protocol: declare("Protocol", [OBJECT]),
  namedTuple: declare("NamedTuple", [registry.get("tuple") as ClassValue]),
} as const;

const EXCEPTIONS: Readonly<Record<string, string>> = {
  BaseException: "Exception KeyboardInterrupt SystemExit GeneratorExit",
  Exception:
    "ArithmeticError AssertionError AttributeError EOFError ImportError LookupError MemoryError " +
    "NameError OSError RuntimeError StopIteration SyntaxError TypeError ValueError Warning",
  ArithmeticError: "FloatingPointError OverflowError ZeroDivisionError",
  ImportError: "ModuleNotFoundError",
  LookupError: "IndexError KeyError",
  OSError: "FileExistsError FileNotFoundError PermissionError TimeoutError",
  RuntimeError: "NotImplementedError RecursionError",
  ValueError: "UnicodeError LinAlgError",
  Warning: "DeprecationWarning FutureWarning RuntimeWarning UserWarning",
};

export const BASE_EXCEPTION = declare("BaseException", [OBJECT]);
for (const [parent, children] of Object.entries(EXCEPTIONS)) {
  for (const child of children.split(" ")) declare(child, [registry.get(parent) as ClassValue]);
}
declare(
  "AxisError",
  ["ValueError", "IndexError"].map((name) => registry.get(name) as ClassValue),
);

export const builtinClass = (name: string): ClassValue | undefined => registry.get(name);

export function isSubclass(cls: ClassValue, base: ClassValue): boolean | null {
  return cls.mro.includes(base) ? true : cls.open ? null : false;
}

/** The first definition of `name` along the method resolution order, starting after `after`. */
export function findMember(
  cls: ClassValue,
  name: string,
  after?: ClassValue,
): { entry: Entry; owner: ClassValue } | undefined {
  const { mro } = cls;
  for (let at = after ? mro.indexOf(after) + 1 : 0; at < mro.length; at++) {
    const owner = mro[at] as ClassValue;
    const entry = owner.state.entries.get(name);
    if (entry) return { entry, owner };
  }
  return undefined;
}

export function hasBuiltinProtocol(cls: ClassValue, name: string): boolean {
  return cls.mro.some((base) => protocols.get(base)?.has(name));
}

/** C3 linearisation of the bases, or null if they admit none. */
export function linearise(bases: readonly ClassValue[]): ClassValue[] | null {
  let lists = [...bases.map((base) => base.mro), bases];
  const order: ClassValue[] = [];
  for (;;) {
    lists = lists.filter((list) => list.length > 0);
    if (lists.length === 0) return order;
    const tails = lists.flatMap((list) => list.slice(1));
    const next = lists.map((list) => list[0] as ClassValue).find((head) => !tails.includes(head));
    if (!next) return null;
    order.push(next);
    lists = lists.map((list) => list.filter((cls) => cls !== next));
  }
}
