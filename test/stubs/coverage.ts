/** Compares the names and signatures in the stubs with those of an installed NumPy. */

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { findMember } from "../../server/src/domain/classes";
import type { Value } from "../../server/src/domain/value";
import { newContext } from "../../server/src/infer/analyzer";
import { inheritsAttribute } from "../../server/src/infer/builtins/index";
import type { Context } from "../../server/src/infer/context";
import type { StubStore } from "../../server/src/workspace/stub-store";
import type { Param } from "../generator/signatures";
import { membersOf, methodSignature, signatureOf } from "../generator/targets";
import { ROOT } from "../support/paths";
import { exportsOf, hostOver, isPublicModule } from "./engine";

export interface Gap {
  readonly owner: string;
  readonly name: string;
  /** "missing", "not in NumPy", or what is wrong with the signature. */
  readonly fault: string;
}

interface RealParam {
  readonly name: string;
  readonly kind: string;
  readonly optional: boolean;
}

interface Survey {
  readonly names: Readonly<Record<string, readonly RealParam[] | null>>;
  readonly absent: readonly string[];
}

const MODULES = ["", ".linalg", ".fft", ".random", ".lib.stride_tricks", ".emath", ".strings"];
const CLASSES = ["ndarray", "dtype", "ufunc", "random.Generator", "random.RandomState"];
const SCALARS = (
  "bool_ int8 int16 int32 int64 longlong uint8 uint16 uint32 uint64 ulonglong float16 float32 " +
  "float64 longdouble complex64 complex128 clongdouble datetime64 timedelta64 str_ bytes_ void"
).split(" ");

const isPositional = ({ form }: Param): boolean => form === "ordinary" || form === "positionalOnly";

/** A call that the real signature binds and ours does not, in words. */
export function refusal(ours: readonly Param[], real: readonly RealParam[]): string | null {
  const has = (form: Param["form"]) => ours.some((param) => param.form === form);
  const byPosition = real.filter(({ kind }) => kind.startsWith("POSITIONAL"));
  const places = ours.filter(isPositional);
  const isOpen = real.some(({ kind }) => kind === "VAR_POSITIONAL");
  // A bare `(*args, **kwargs)` says nothing of what is accepted.
  if (isOpen && real.every(({ kind }) => kind.startsWith("VAR"))) return null;
  if (!has("star") && places.length < byPosition.length)
    return `refuses \`${byPosition[places.length]?.name}\` by position`;
  for (const [at, { name, kind, optional }] of real.entries()) {
    const own = ours.find((param) => param.name === name && !/star/i.test(param.form));
    const isNamed = kind === "POSITIONAL_OR_KEYWORD" || kind === "KEYWORD_ONLY";
    if (isNamed && (!own || own.form === "positionalOnly") && !has("doubleStar"))
      return `refuses \`${name}\` by keyword`;
    if (kind === "POSITIONAL_OR_KEYWORD" && own && isPositional(own) && own !== places[at])
      return `has \`${name}\` in another position`;
    const counterpart = kind.startsWith("POSITIONAL") ? places[at] : own;
    if (optional && counterpart?.optional === false) return `requires \`${name}\``;
  }
  return null;
}

interface Owner {
  readonly members: ReadonlyMap<string, Value>;
  /** Names that exist without a value of their own: submodules, and Python's own methods. */
  readonly implied: (name: string) => boolean;
  readonly signature: (value: Value) => Param[] | null;
}

function ownersIn(ctx: Context, stubs: StubStore, gaps: Gap[]): Map<string, Owner> {
  const owners = new Map<string, Owner>();
  for (const module of MODULES.map((suffix) => `numpy${suffix}`)) {
    const onFault = (name: string, fault: string) => gaps.push({ owner: module, name, fault });
    owners.set(module, {
      members: stubs.get(module) ? exportsOf(ctx, module, onFault) : new Map(),
      implied: (name) => isPublicModule(name) && stubs.get(`${module}.${name}`) !== undefined,
      signature: (value) =>
        value.kind === "instance"
          ? methodSignature(ctx, findMember(value.cls, "__call__")?.entry.value)
          : signatureOf(ctx, value),
    });
  }
  for (const path of [...CLASSES, ...SCALARS].map((name) => `numpy.${name}`)) {
    const [, module = "", name = ""] = /(.*)\.(.*)/.exec(path) ?? [];
    const cls = owners.get(module)?.members.get(name);
    const members = cls?.kind === "class" ? membersOf(cls) : new Map<string, Value>();
    const example = name === "ufunc" ? owners.get("numpy")?.members.get("add") : undefined;
    if (example?.kind === "instance")
      for (const [key, { value }] of example.state?.entries ?? []) members.set(key, value);
    owners.set(path, {
      members,
      implied: (key) => cls?.kind === "class" && inheritsAttribute(cls, key),
      signature: (value) => (value.kind === "class" ? null : methodSignature(ctx, value)),
    });
  }
  return owners;
}

export function findGaps(stubs: StubStore, python: string): Gap[] {
  const run = (args: string[], input = "") =>
    execFileSync(python, args, { input, encoding: "utf8", maxBuffer: Infinity });
  const version = /\d+\.\d+/.exec(run(["-c", "import numpy; print(numpy.__version__)"]))?.[0];
  const gaps: Gap[] = [];
  const owners = ownersIn(newContext(hostOver([stubs], version ?? null)), stubs, gaps);
  const claimed = (members: Owner["members"]): string[] =>
    [...members]
      .filter(([name, value]) => name[0] !== "_" && !(value.kind === "retired" && !value.value))
      .map(([name]) => name);
  const claims = Object.fromEntries([...owners].map(([path, o]) => [path, claimed(o.members)]));
  const script = join(ROOT, "test", "stubs", "public_names.py");
  const surveys: Record<string, Survey> = JSON.parse(
    run([script, JSON.stringify(SCALARS)], JSON.stringify(claims)),
  );
  for (const [owner, { members, implied, signature }] of owners) {
    const { names, absent } = surveys[owner] as Survey;
    // A module that this NumPy lacks is out of reach once its package says that it is absent.
    const package_ = owners.get("numpy")?.members.get(owner.slice("numpy.".length));
    if (Object.keys(names).length === 0 && package_?.kind === "retired") continue;
    for (const name of absent) gaps.push({ owner, name, fault: "not in NumPy" });
    for (const [name, real] of Object.entries(names)) {
      const value = claims[owner]?.includes(name) ? members.get(name) : undefined;
      const ours = value && real && signature(value);
      const isMissing = !value && (members.has(name) || !implied(name));
      const fault = isMissing ? "missing" : ours && refusal(ours, real);
      if (fault) gaps.push({ owner, name, fault });
    }
  }
  return gaps;
}

/** One line for each owner and fault. Scalar types that have the same gap are named together. */
export function describeGaps(gaps: readonly Gap[]): string[] {
  const isScalar = (owner: string) => SCALARS.includes(owner.slice("numpy.".length));
  const lines = new Map<string, Set<string>>();
  for (const { owner, name, fault } of gaps) {
    const sharers = gaps.filter((g) => isScalar(g.owner) && g.name === name && g.fault === fault);
    const names = sharers.map((gap) => gap.owner.slice("numpy.".length));
    const group = names.length > 4 ? `${names.length} scalar types` : names.join(", ");
    const key = `${isScalar(owner) ? group : owner}: ${fault}`;
    lines.set(key, (lines.get(key) ?? new Set()).add(name));
  }
  return [...lines].map(([key, names]) => `${key}: ${[...names].join(" ")}`);
}
