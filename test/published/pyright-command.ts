/**
 * Compares the resolver with pyright on drawn calls to NumPy's and TensorFlow's published stubs.
 * Usage: tsx test/published/pyright-command.ts [CALLS_PER_FUNCTION] [SEED]
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { initParser } from "../../server/src/syntax/parser";
import type { Answer, PublishedFunction } from "../../server/src/types/published/api";
import { openStubPackage } from "../../server/src/workspace/stub-package";
import { ROOT } from "../support/paths";
import { pythonFor, sitePackagesOf } from "../support/python";
import { drawCall, randomFrom, VARIABLES } from "./calls";

const ENVIRONMENT = "stubs";
/** The last is for a method none of whose overloads admits the receiver. */
const REFUSALS = ["reportCallIssue", "reportArgumentType", "reportAttributeAccessIssue"];
const MODULE = /\b(numpy|tensorflow)(\.\w+)*(?=\.\w)/g;
const LEAST_DECIDED = 0.9;
const NOT_ARRAY_FUNCTIONS = /^numpy\.(f2py|testing|core|ctypeslib|ma\.testutils)\b/;

interface Case {
  readonly fn: PublishedFunction;
  readonly args: string;
  readonly answer: Answer;
}

interface Complaint {
  readonly severity: string;
  readonly rule?: string;
  readonly message: string;
  readonly range: { readonly start: { readonly line: number } };
}

function sourceOf({ fn, args, answer }: Case): string {
  const [receiver, ...rest] = args.split(", ");
  const call =
    fn.kind === "method"
      ? `${receiver}.${fn.name.split(".").at(-1)}(${rest.join(", ")})`
      : `${fn.name}(${args})`;
  const used = Object.entries(VARIABLES).filter(([name]) => args.split(/\W+/).includes(name));
  const params = used.map(([name, annotation]) => `${name}: ${annotation}`).join(", ");
  const body = answer.kind === "declared" ? `assert_type(${call}, ${answer.annotation})` : call;
  return `(${params}) -> None: ${body}`;
}

/** Pyright's errors for each case. */
function askPyright(cases: readonly Case[]): Complaint[][] {
  const lines = cases.map((each, at) => `def case${at}${sourceOf(each)}`);
  const modules = new Set(lines.join("\n").match(MODULE));
  // As an attribute, `numpy._core.memmap` is the class and not its module.
  const aliasOf = (module: string) => `_${module.replaceAll(".", "_")}`;
  const body = lines.map((line) => line.replace(MODULE, aliasOf));
  const header = [
    "import numpy as np, numpy.typing as npt, tensorflow as tf",
    "from collections.abc import *",
    "from datetime import *",
    "from typing import *",
    ...[...modules].map((name) => `import ${name} as ${aliasOf(name)}`),
  ];
  const folder = mkdtempSync(join(tmpdir(), "arraylens-"));
  try {
    writeFileSync(join(folder, "calls.py"), [...header, ...body].join("\n"));
    writeFileSync(join(folder, "pyrightconfig.json"), "{}");
    const pyright = join(ROOT, "node_modules", "pyright", "index.js");
    const args = [pyright, "--outputjson", "--pythonpath", pythonFor(ENVIRONMENT)];
    const run = spawnSync(process.execPath, args, { cwd: folder, maxBuffer: 2 ** 30 });
    const complaints: Complaint[][] = cases.map(() => []);
    for (const each of JSON.parse(String(run.stdout)).generalDiagnostics as Complaint[])
      if (each.severity === "error") complaints[each.range.start.line - header.length]?.push(each);
    return complaints;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function disagreement({ answer }: Case, complaints: readonly Complaint[]): string | undefined {
  if (answer.kind === "refused")
    return complaints.some(({ rule }) => REFUSALS.includes(rule ?? ""))
      ? undefined
      : `we refuse it (${answer.reason}); pyright does not`;
  const [first] = complaints;
  return first && `we accept it; pyright says ${first.message.split("\n")[0]}`;
}

async function main(): Promise<void> {
  const [each = 1, seed = 1] = process.argv.slice(2).map(Number);
  await initParser();
  const site = sitePackagesOf(ENVIRONMENT);
  const numpy = openStubPackage(join(site, "numpy"));
  const functions = [
    ...numpy.functions().filter(({ name }) => !NOT_ARRAY_FUNCTIONS.test(name)),
    ...numpy.methods("numpy.ndarray"),
    ...openStubPackage(join(site, "tensorflow-stubs")).functions(),
  ];
  const random = randomFrom(seed);
  const started = performance.now();
  const cases = functions.flatMap((fn) =>
    [...new Set(Array.from({ length: each }, () => drawCall(fn, random)))].map(
      (args): Case => ({ fn, args, answer: fn.call(args, VARIABLES) }),
    ),
  );
  console.log(`${cases.length} calls in ${Math.round(performance.now() - started)} ms`);

  const counts = new Map<string, number>();
  for (const { answer } of cases) {
    const key = answer.kind === "undecided" ? `undecided: ${answer.reason}` : answer.kind;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  for (const [key, count] of [...counts].sort((a, b) => b[1] - a[1])) console.log(count, key);

  const decided = cases.filter(({ answer }) => answer.kind !== "undecided");
  const complaints = askPyright(decided);
  const faults = decided.flatMap((one, at) => {
    const fault = disagreement(one, complaints[at] ?? []);
    return fault ? [`${one.fn.name}(${one.args}): ${fault}`] : [];
  });
  for (const fault of faults) console.log(fault);
  console.log(`${faults.length} disagreements in ${decided.length} decided calls`);
  if (faults.length > 0 || decided.length < LEAST_DECIDED * cases.length) process.exitCode = 1;
}

void main();
