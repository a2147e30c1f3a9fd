/** Compares the dtype algebra with real NumPy over grids of arguments. */

import { execFileSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { expect } from "vitest";
import type { DType } from "../../server/src/domain/dtype";
import * as builtin from "../../server/src/domain/dtypes/builtin";
import type { Operand } from "../../server/src/domain/dtypes/promote";
import type { Target } from "../../server/src/domain/dtypes/target";
import { Failure } from "../../server/src/domain/failure";
import { pythonFor } from "../support/python";

/** An argument as Python source, and as we know it. */
export type Sample<T> = readonly [source: string, known: T];

function decode(value) {
  if (Array.isArray(value)) return value.map(decode);
  if (!value?.kind) return value;
  const { kind, itemsize, fields, subarray, unit } = value;
  if (kind === "V") {
    const field = ([name, dtype, offset, title = null]) => ({ name, dtype, offset, title });
    const inner = subarray && { base: decode(subarray[0]), shape: subarray[1] };
    return builtin.voidOf(itemsize, fields ? decode(fields).map(field) : "none", inner);
  }
  const build = {
    U: () => builtin.text("str", itemsize / 4),
    S: () => builtin.text("bytes", itemsize),
    M: () => builtin.time("datetime", unit[0], unit[1]),
    m: () => builtin.time("timedelta", unit[0], unit[1]),
    O: () => builtin.OBJECT,
    T: builtin.vstring,
  }[kind];
  return builtin.withByteOrder(build?.() ?? builtin.numeric(value.name), value.swapped ? ">" : "=");
}

function agrees(ours, real): boolean {
  if (ours === null) return true;
  if (Array.isArray(ours)) {
    return ours.length === real.length && ours.every((item, i) => agrees(item, real[i]));
  }
  return ours.key ? ours.key === builtin.joinDTypes(ours, real)?.key : ours === real;
}

function show(value): string {
  if (value instanceof Failure) return `${value.exception} (${value.message})`;
  return Array.isArray(value) ? value.map(show).join() : (value?.key ?? String(value));
}

export class NumPy {
  readonly target: Target;
  readonly version: string;

  constructor(private readonly python: string) {
    this.version = this.ask("lambda: np.__version__", [])[0].value;
    const version = this.version.split(".").slice(0, 2).map(Number);
    this.target = { version, legacy: version[0] === 1, platform: process.platform };
  }

  ask(source: string, axes: readonly (readonly string[])[]) {
    const output = execFileSync(this.python, [join(import.meta.dirname, "dtype_probe.py")], {
      input: JSON.stringify({ function: source, axes }),
      encoding: "utf8",
      env: { ...process.env, OPENBLAS_NUM_THREADS: "1" },
      timeout: 60_000,
      maxBuffer: 2 ** 28,
    });
    const { distinct, answers } = JSON.parse(output);
    const decoded = distinct.map(({ raised, value }) => ({ raised, value: decode(value) }));
    return answers.map((position) => decoded[position]);
  }

  /** Those of the dtypes that this version has, as it describes them. */
  dtypes(sources: readonly string[]): Sample<DType>[] {
    return this.ask("np.dtype", [sources]).flatMap(({ raised, value }, i) =>
      raised ? [] : [[`np.dtype(${sources[i]})`, value]],
    );
  }

  /** Fails on any wrong answer, or if less than `floor` of the answers are exact. */
  compare(label: string, floor: number, source: string, axes: Sample<unknown>[][], ours): void {
    const answers = this.ask(
      source,
      axes.map((axis) => axis.map(([written]) => written)),
    );
    const wrong: string[] = [];
    let exact = 0;
    for (const [position, { raised, value }] of answers.entries()) {
      let rest = position;
      const samples = axes.reduceRight((chosen: Sample<unknown>[], axis) => {
        chosen.unshift(axis[rest % axis.length]);
        rest = Math.floor(rest / axis.length);
        return chosen;
      }, []);
      const answer = ours(...samples.map(([, known]) => known));
      const fails = answer instanceof Failure;
      if (fails ? !raised?.includes(answer.exception) : !raised && !agrees(answer, value)) {
        const call = samples.map(([written]) => written).join(", ");
        wrong.push(`${call}: we say ${show(answer)}, NumPy ${raised?.[0] ?? show(value)}`);
      } else if (fails || (!raised && show(answer) === show(value))) exact++;
    }
    const share = exact / answers.length;
    if (process.env.DTYPE_FIGURES) {
      const figures = `${answers.length} cases, ${wrong.length} wrong, ${(100 * share).toFixed(1)}% exact`;
      process.stdout.write(`${this.version} ${label}: ${figures}\n`);
    }
    expect(wrong.slice(0, 40)).toEqual([]);
    expect(share).toBeGreaterThanOrEqual(floor);
  }
}

/** DTYPE_PYTHONS, a list like PATH, tries other versions. DTYPE_FIGURES=1 prints the shares. */
export function libraries(): NumPy[] {
  const pythons = process.env.DTYPE_PYTHONS?.split(delimiter) ?? [
    pythonFor("main"),
    pythonFor("legacy"),
  ];
  return pythons.map((python) => new NumPy(python));
}

export const quoted = (spellings: string): string[] =>
  spellings.split(" ").map((spelling) => JSON.stringify(spelling));

export const NUMBERS = quoted("? i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 g c8 c16 G");
export const OTHERS = quoted(">i4 O S3 U3 U5 T V4 M8[D] M8[s] m8[s] m8[ms] m8[Y] i4,f4");
export const RARE = [
  ...quoted(">f8 >U3 >M8[s] S30 U70 V8 V0 S0 U0 M8 m8 M8[Y] M8[M] M8[W] M8[ns] M8[as] m8[M] m8[D]"),
  ...quoted(
    "m8[1000ms] m8[6h] m8[90m] M8[2M] M8[3D] i8,f4 i1,i8 >i4,f4 i4,U2 i4,i4,i4 (2,)i4 (2,)f4",
  ),
  '[("x", "i4")]',
  '[("x", "i4"), ("y", "f4")]',
  '[("f0", "i4", (2,)), ("f1", "f4")]',
  'np.dtype("i4,f4", align=True)',
  'np.dtype("i1,f8", align=True)',
];

export function arrayOf([source, dtype]: Sample<DType>): Sample<Operand> {
  return [`np.zeros((0, 0), ${source})`, { dtype, literal: false, zeroDim: false, value: null }];
}

function scalar(source: string, name: string, value: number | bigint | null): Sample<Operand> {
  const literal = !source.startsWith("np.");
  return [source, { dtype: builtin.numeric(name), literal, zeroDim: true, value }];
}

export const SCALARS: Sample<Operand>[] = [
  scalar("True", "bool", 1),
  ...[1, -1, 200, 70000, 2n ** 63n, 2n ** 70n].map((value) => scalar(`${value}`, "int64", value)),
  scalar("3", "int64", null),
  scalar("1.5", "float64", 1.5),
  scalar("1e100", "float64", 1e100),
  scalar("1j", "complex128", 1),
  scalar("np.uint8(200)", "uint8", 200),
  scalar("np.int64(2)", "int64", 2),
  scalar("np.float32(7e4)", "float32", 7e4),
  scalar("np.float64(2)", "float64", null),
];

export const plain = (...values: string[]): Sample<string>[] =>
  values.map((value) => [JSON.stringify(value), value]);
