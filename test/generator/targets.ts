/** Everything that the stubs let a program call, read, index or apply an operator to. */
import { findMember } from "../../server/src/domain/classes";
import type { ClassValue, Value } from "../../server/src/domain/value";
import type { Context } from "../../server/src/infer/context";
import { exportsOf, isPublicModule } from "../stubs/engine";
import { type Param, paramsOf, plainParam } from "./signatures";

export interface Target {
  /** Such as `numpy.linalg.inv` or `numpy.ndarray.__add__`. */
  readonly name: string;
  /** Python, in which `$0` to `$2` are the first arguments, and `$*` is the rest. */
  readonly template: string;
  readonly isStatement: boolean;
  readonly params: readonly Param[];
  /** The qualified name of the class whose instance is the first argument. */
  readonly receiver: string | null;
  /** What a module's name stands for, which its aliases share. */
  readonly callee?: Value;
}

/** What is interactive, changes global state, or reaches outside the process. */
const SKIPPED = [
  /\.(test|info|source|lookfor|who|show_config|show_runtime)$/,
  /\.(set_\w+|seterr\w*|setbufsize|add_docstring|add_newdoc\w*|_add_newdoc_ufunc)$/,
  /^numpy\.(ctypeslib|f2py|distutils)\b|\.DataSource\b|\.testing\.(?!assert_)/,
  /\.masked_print_option\./,
];

const BINARY = "add + sub - mul * truediv / floordiv // mod % pow ** matmul @ and & or | xor ^";
const COMPARISONS = "eq == ne != lt < le <= gt > ge >=";
const pairs = (text: string) => [...text.matchAll(/(\S+) (\S+)/g)].map((match) => match.slice(1));

/** By special method: its template, and the names of the operands after the first. */
const SPECIAL = new Map<string, string[]>([
  ...pairs(`${BINARY} lshift << rshift >>`).flatMap(([name, op]): [string, string[]][] => [
    [`__${name}__`, [`($0 ${op} $1)`, "other"]],
    [`__r${name}__`, [`($1 ${op} $0)`, "other"]],
    [`__i${name}__`, [`$0 ${op}= $1`, "other"]],
  ]),
  ...pairs(COMPARISONS).map(([name, op]): [string, string[]] => [
    `__${name}__`,
    [`($0 ${op} $1)`, "other"],
  ]),
  ...["abs", "len", "int", "float", "complex", "bool", "round"].map((name): [string, string[]] => [
    `__${name}__`,
    [`${name}($0)`],
  ]),
  ["__neg__", ["(-$0)"]],
  ["__pos__", ["(+$0)"]],
  ["__invert__", ["(~$0)"]],
  ["__index__", ["range($0)"]],
  ["__iter__", ["list($0)"]],
  ["__divmod__", ["divmod($0, $1)", "other"]],
  ["__rdivmod__", ["divmod($1, $0)", "other"]],
  ["__contains__", ["($1 in $0)", "other"]],
  ["__getitem__", ["$0[$1]", "subscript"]],
  ["__setitem__", ["$0[$1] = $2", "subscript", "stored"]],
]);

const isStatement = (template: string): boolean =>
  /^\S+ \S*= /.test(template) && template[0] === "$";
const written = (name: string): string => name.replace(/^numpy/, "np");
const unretired = (value: Value): Value | null => (value.kind === "retired" ? value.value : value);

/** The parameters that a caller passes; null if the value cannot be called. */
export function signatureOf(ctx: Context, value: Value | null | undefined): Param[] | null {
  switch (value?.kind) {
    case "function":
      return paramsOf(ctx, value);
    case "retired":
      return signatureOf(ctx, value.value);
    case "method":
      return methodSignature(ctx, value.callee);
    case "class":
      return (
        methodSignature(ctx, findMember(value, "__new__")?.entry.value) ??
        methodSignature(ctx, findMember(value, "__init__")?.entry.value)
      );
    case "instance": {
      const params = methodSignature(ctx, findMember(value.cls, "__call__")?.entry.value);
      const inputs = value.state?.entries.get("nin")?.value;
      if (!params || inputs?.kind !== "int" || typeof inputs.value !== "number") return params;
      const operands = Array.from({ length: inputs.value }, (_, at) =>
        plainParam(`x${at + 1}`, "ArrayLike"),
      );
      const named = params.filter(({ optional, form }) => optional && form !== "positionalOnly");
      const isOut = ({ name }: Param) => name === "out";
      return [...operands, ...named.map((p): Param => (isOut(p) ? { ...p, form: "ordinary" } : p))];
    }
    default:
      return null;
  }
}

export function methodSignature(ctx: Context, member: Value | null | undefined): Param[] | null {
  if (member?.kind === "retired") return methodSignature(ctx, member.value);
  if (member?.kind === "instance" || member?.kind === "class") return signatureOf(ctx, member);
  const params = signatureOf(ctx, member?.kind === "descriptor" ? member.callee : member);
  const isStatic = member?.kind === "descriptor" && member.binds === "nothing";
  return isStatic || params?.[0]?.form === "star" ? params : (params?.slice(1) ?? null);
}

export function membersOf(cls: ClassValue): Map<string, Value> {
  const entries = cls.mro.toReversed().flatMap((owner) => [...owner.state.entries]);
  return new Map(entries.map(([name, { value }]) => [name, value]));
}

export function memberTargets(ctx: Context, owner: string, key: string, member: Value): Target[] {
  const target = (template: string, params: readonly Param[], suffix = ""): Target => ({
    name: `${owner}.${key}${suffix}`,
    template,
    isStatement: isStatement(template),
    params: [plainParam("self"), ...params],
    receiver: owner,
  });
  const [special, ...operands] = SPECIAL.get(key) ?? [];
  if (member.kind === "none") return [];
  if (special)
    return [
      target(
        special,
        operands.map((name) => plainParam(name)),
      ),
    ];
  if (key.startsWith("_") && key !== "__call__") return [];
  const params = methodSignature(ctx, member);
  if (params) return [target(key === "__call__" ? "$0($*)" : `$0.${key}($*)`, params)];
  const read = target(`$0.${key}`, []);
  if (member.kind !== "property" || !member.setter) return [read];
  return [read, target(`$0.${key} = $1`, [plainParam(key)], "=")];
}

/** A method or wrapper that only passes its arguments on is called like the function of its name. */
function borrowHints(target: Target, functions: ReadonlyMap<string, Target>): Target {
  const model = functions.get(`numpy.${target.name.split(".").at(-1)}`);
  if (!model || model === target) return target;
  const own = target.params.slice(target.receiver ? 1 : 0);
  if (own.length === 2 && own[0]?.form === "star" && own[1]?.form === "doubleStar") {
    const params = target.receiver ? model.params.with(0, plainParam("self")) : model.params;
    return model.params.length > 0 ? { ...target, params } : target;
  }
  const params = target.params.map((param) => {
    const twin = model.params.find(({ name }) => name === param.name);
    const isBare = param.types.length + param.options.length === 0;
    return twin && isBare ? { ...param, types: twin.types, options: twin.options } : param;
  });
  return { ...target, params };
}

export function findTargets(
  ctx: Context,
  modules: readonly string[],
  onFault: (name: string, message: string) => void,
): Target[] {
  const targets: Target[] = [];
  const classes = new Map<ClassValue, string>();
  const topLevel = exportsOf(ctx, "numpy", () => {});
  const add = (name: string, template: string, params: readonly Param[], callee?: Value) =>
    targets.push({
      name,
      template,
      params,
      isStatement: isStatement(template),
      receiver: null,
      callee,
    });
  for (const module of modules.filter((name) => /^numpy\b/.test(name) && isPublicModule(name))) {
    const listed = topLevel.get(module.slice("numpy.".length));
    if (listed && unretired(listed) === null) continue;
    const shared = module === "numpy.matlib" ? topLevel : null;
    for (const [key, exported] of exportsOf(ctx, module, onFault)) {
      const value = unretired(exported);
      if (!value || value.kind === "module" || shared?.get(key) === exported) continue;
      const name = `${module}.${key}`;
      const params = signatureOf(ctx, value);
      if (value.kind === "class" && value.origin === "stub" && !classes.has(value))
        classes.set(value, name);
      if (params) add(name, `${written(name)}($*)`, params, value);
      else if (value.kind === "instance" && findMember(value.cls, "__getitem__"))
        add(name, `${written(name)}[$0]`, [plainParam("pieces")]);
      else if (value.kind !== "class" && value.kind !== "typeForm") add(name, written(name), []);
    }
  }
  // Bases come first, and a subclass adds only the members that it defines anew.
  const roots = ["numpy.ndarray", "numpy.generic"];
  const rank = ([cls, name]: [ClassValue, string]) => (roots.includes(name) ? 0 : cls.mro.length);
  for (const [cls, name] of [...classes].sort((a, b) => rank(a) - rank(b))) {
    const bases = cls.mro.slice(1).filter((base) => classes.has(base));
    for (const [key, member] of membersOf(cls)) {
      const value = unretired(member);
      const isInherited = bases.some((base) => findMember(base, key)?.entry.value === member);
      if (value && !isInherited) targets.push(...memberTargets(ctx, name, key, value));
    }
  }
  const byName = new Map(targets.map((target) => [target.name, target]));
  return targets
    .filter(({ name }) => !SKIPPED.some((pattern) => pattern.test(name)))
    .map((target) => borrowHints(target, byName));
}
