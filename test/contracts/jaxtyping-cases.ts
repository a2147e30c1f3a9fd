/** Generates jaxtyping signatures, each with a call that is valid or nearly so. */
import fc from "fast-check";
import type { Case, Library } from "./jaxtyping-compare";

export const JAXTYPING: Library = {
  environment: "jaxtyping",
  header: [
    "import pickle",
    "from typing import Optional, TypeVar, Union",
    "import jaxtyping as jt",
    "import numpy as np",
    "import numpy.typing as npt",
    "from beartype import beartype",
    'A = TypeVar("A", bound=np.ndarray)',
    "def hide(x): return pickle.loads(pickle.dumps(x))",
  ].join("\n"),
  refusals: "(ValueError, jt.TypeCheckError, jt.AnnotationError)",
};

const SIGNED = ["i1", "i2", "i4", "i8"];
const UNSIGNED = ["u1", "u2", "u4", "u8"];
const FLOATS = ["f2", "f4", "f8"];
const COMPLEX = ["c8", "c16"];
const NUMBERS = [...SIGNED, ...UNSIGNED, ...FLOATS, ...COMPLEX];
const DTYPES = [...NUMBERS, "?", "g", "G", "O", "U2", "S1", "m8[s]", "M8[s]", "i4,f4"];
const sized = (name: string, dtypes: string[]) =>
  dtypes.map((dtype): Group => [`${name}${8 * Number(dtype.slice(1))}`, [dtype]]);

/** A name, and dtypes that are likely to fit it. */
type Group = [string, string[]];
const GROUPS: Group[] = [
  ["Shaped", DTYPES],
  ["Bool", ["?"]],
  ["Int", SIGNED],
  ["UInt", UNSIGNED],
  ["Integer", [...SIGNED, ...UNSIGNED]],
  ["Float", FLOATS],
  ["Complex", COMPLEX],
  ["Inexact", [...FLOATS, ...COMPLEX]],
  ["Real", [...SIGNED, ...UNSIGNED, ...FLOATS]],
  ["Num", NUMBERS],
  ...sized("Int", SIGNED),
  ...sized("UInt", UNSIGNED),
  ...sized("Float", FLOATS),
  ...sized("Complex", COMPLEX),
];
const FOREIGN_GROUPS = `Int2 Int4 UInt2 UInt4 BFloat16 Float8e4m3b11fnuz Float8e4m3fn
  Float8e4m3fnuz Float8e5m2 Float8e5m2fnuz Key`.split(/\s+/);
const MALFORMED = "n,m n# ##n **b __n *3 _3 #_ ...n #... *n+1 _n+1 ?2 n+ *#_".split(" ");

/** What the names stand for in a call that is valid. */
interface World {
  readonly n: number;
  readonly m: number;
  readonly k: number;
  readonly batch: readonly number[];
}

interface Axes {
  readonly text: string;
  readonly sizes: readonly number[];
}

/** An annotation, and a value for it. */
interface Typed {
  readonly type: string;
  readonly value: string;
}

const size = fc.constantFrom(2, 3, 1, 4, 5, 0);
const rarely = <T>(usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T>, odds: number) =>
  fc.oneof({ arbitrary: usual, weight: odds }, { arbitrary: rare, weight: 1 });
const axes = (text: string, ...sizes: number[]): Axes => ({ text, sizes });

function singleAxis({ n, m, k }: World, mayCompute: boolean): fc.Arbitrary<Axes> {
  const names = [axes("n", n), axes("m", m), axes("rows=n", n), axes("#n", n), axes("#m", m)];
  const others = [axes("#n", 1), axes("3", 3), axes("#2", 1), axes("rgb=3", 3), axes("_", 2)];
  const plain = [...names, ...others, axes("_n", 4), axes("{k}", k), axes("{k}+1", k + 1)];
  const computed = [
    axes("n+1", n + 1),
    axes("n-1", Math.max(n - 1, 0)),
    axes("2*m", 2 * m),
    axes("n*m", n * m),
    axes("#n+m", n + m),
    axes("(n+1)//2", Math.floor((n + 1) / 2)),
    axes("m%2+{k}", (m % 2) + k),
    axes("n**2", n * n),
    axes("min(n,m)", Math.min(n, m)),
  ];
  return fc.constantFrom(...plain, ...(mayCompute ? computed : []));
}

function shape(world: World, mayCompute: boolean): fc.Arbitrary<Axes[]> {
  const { batch } = world;
  const several = fc.constantFrom(
    axes("*b", ...batch),
    axes("*#b", ...batch),
    axes("#*b", ...batch.slice(1)),
    axes("*#b", ...batch.map((each, axis) => (axis % 2 ? each : 1))),
    axes("*c", 2),
    axes("..."),
    axes("...", 3, 2),
    axes("*_", 4),
  );
  const bad = fc.constantFrom(...MALFORMED, "... *b").map((text) => axes(text, 2));
  const single = fc.array(singleAxis(world, mayCompute), { maxLength: 3 });
  return fc
    .tuple(single, fc.option(rarely(several, bad, 25), { freq: 2 }), fc.nat(3))
    .map(([all, extra, at]) => (extra ? all.toSpliced(at, 0, extra) : all));
}

function arrayValue(sizes: readonly number[], dtypes: string[]): fc.Arbitrary<string> {
  const slip = fc
    .tuple(fc.nat(sizes.length), fc.nat(1), fc.array(size, { maxLength: 1 }))
    .map(([at, dropped, added]) => sizes.toSpliced(at, dropped, ...added));
  const actual = rarely(fc.constant(sizes), fc.oneof(slip, fc.constant(sizes.toReversed())), 5);
  const dtype = rarely(fc.constantFrom(...dtypes), fc.constantFrom(...DTYPES), 15);
  const hidden = rarely(fc.constant(""), fc.constantFrom("all", "shape", "size", "dtype"), 9);
  const array = fc.tuple(actual, dtype, hidden).map(([all, code, part]) => {
    const veil = (name: string, text: string) => (part === name ? `hide(${text})` : text);
    const items = all.map((each, axis) => `${axis ? each : veil("size", String(each))},`);
    const tuple = veil("shape", `(${items.join(" ")})`);
    return veil("all", `np.zeros(${tuple}, ${veil("dtype", `"${code}"`)})`);
  });
  return rarely(array, fc.constantFrom("None", "[1.0, 2.0]", "2.0", "np.float32(1)"), 60);
}

function array(world: World, mayCompute: boolean): fc.Arbitrary<Typed> {
  const foreign = fc.constantFrom(...FOREIGN_GROUPS).map((name): Group => [name, NUMBERS]);
  const group = rarely(fc.constantFrom(...GROUPS), foreign, 40);
  const base = rarely(
    fc.constant("np.ndarray"),
    fc.constantFrom("A", "npt.NDArray", "np.ndarray[tuple[int], np.dtype[np.int8]]"),
    9,
  );
  const outer = rarely(
    fc.constantFrom("Shaped", "Num"),
    group.map(([name]) => name),
    4,
  );
  const nesting = rarely(fc.constant(null), fc.tuple(outer, fc.nat(2)), 5);
  return fc
    .tuple(group, base, shape(world, mayCompute), nesting)
    .chain(([[name, dtypes], cls, all, nest]) => {
      const spell = (dtype: string, of: string, part: Axes[]) =>
        `jt.${dtype}[${of}, "${part.map(({ text }) => text).join(" ")}"]`;
      const inner = spell(name, cls, all.slice(nest?.[1] ?? 0));
      const type = nest ? spell(nest[0], inner, all.slice(0, nest[1])) : inner;
      const sizes = all.flatMap((each) => each.sizes);
      return arrayValue(sizes, dtypes).map((value) => ({ type, value }));
    });
}

function typed(world: World, mayCompute: boolean): fc.Arbitrary<Typed> {
  const one = array(world, mayCompute);
  // A broken expression raises only if it is reached, which in a union it may never be.
  const member = one.filter(({ type }) => !/n\+[ "]/.test(type));
  const compound = fc.tuple(member, member, fc.boolean()).chain(([a, b, isFirst]) => {
    const value = isFirst ? a.value : b.value;
    return fc.constantFrom<Typed>(
      { type: `Union[${a.type}, ${b.type}]`, value },
      { type: `${a.type} | ${b.type}`, value },
      { type: `Optional[${a.type}]`, value: isFirst ? value : "None" },
      { type: `tuple[${a.type}, ${b.type}]`, value: `(${a.value}, ${b.value})` },
    );
  });
  return rarely(one, compound, 3);
}

function signature(world: World): fc.Arbitrary<(name: string) => Case> {
  // An expression is valid only after the names in it.
  const binder = arrayValue([world.n, world.m], FLOATS).map((value) => ({
    type: 'jt.Float[np.ndarray, "n m"]',
    value,
  }));
  return fc.boolean().chain((binds) => {
    const each = rarely(typed(world, binds), typed(world, true), 20);
    const first = binds ? binder : each;
    return fc
      .tuple(first, fc.array(each, { maxLength: 2 }), fc.option(each, { freq: 2 }))
      .map(([head, rest, result]) => (name: string) => {
        const params = [head, ...rest].map(({ type }, at) => `x${at}: ${type}`).join(", ");
        const values = [head, ...rest].map(({ value }) => value).join(", ");
        const call = `${name}(${values}, ${world.k}, ${result?.value ?? "None"})`;
        const definition = [
          "@jt.jaxtyped(typechecker=beartype)",
          `def ${name}(${params}, k: int, out)${result ? ` -> ${result.type}` : ""}:`,
          "    return out",
        ].join("\n");
        return { definition, call, hides: call.includes("hide(") };
      });
  });
}

export function jaxtypingCases(count: number, seed: number): Case[] {
  const world = fc.record({ n: size, m: size, k: size, batch: fc.array(size, { maxLength: 2 }) });
  const samples = fc.sample(world.chain(signature), { numRuns: count, seed, unbiased: true });
  return samples.map((named, index) => named(`f${index}`));
}
