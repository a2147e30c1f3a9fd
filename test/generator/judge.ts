/** Compares what the checker says of a generated call with what NumPy did. */
import { join } from "node:path";
import type { Binding } from "../../server/src/infer/api";
import { type StubStore, stubsFromFolder } from "../../server/src/workspace/stub-store";
import { alternativesOf, arrayClaimHolds, textHolds } from "../oracle/claims";
import { describeObservation } from "../oracle/runs";
import { checkerOver, hostOver, type Verdict } from "../stubs/engine";
import { ROOT } from "../support/paths";
import type { Raised, Returned, Seen } from "./library";

export const UNSOUND = ["false", "wrong", "internal"] as const;
export const KINDS = [...UNSOUND, "missed", "inexact"] as const;
export type Kind = (typeof KINDS)[number];

export interface Judgement {
  readonly kind: Kind | "caught" | "exact" | "agreed";
  readonly ours: string;
  readonly actual: string;
}

const HEADER = "import numpy as np; from samples import *\n";
/** Lays open what the checker knows of the first argument after the call, and of the values. */
const footer = ({ seen, numbers }: Returned): string =>
  `${seen.a ? "\nafter = a" : ""}${numbers ? "\nnumbers = numbers_in(r)" : ""}`;

export type Judge = (program: string, outcome: Raised | Returned, hides: boolean) => Judgement;

export function checkerWithSamples(stubs: StubStore, version: string | null) {
  const samples = stubsFromFolder(join(ROOT, "test", "generator"));
  const check = checkerOver(hostOver([stubs, samples], version));
  return (program: string): Verdict => check(`${HEADER}${program}\n`);
}

function describeSeen(seen: Seen): string {
  if (seen.kind === "other") return `${describeObservation(seen)} ${seen.spelling ?? ""}`.trim();
  const cls = seen.kind === "array" && seen.classes[0] !== "ndarray" ? `${seen.classes[0]} ` : "";
  const width = /^.[US]/.test(seen.spelling ?? "") ? ` (${seen.spelling})` : "";
  return `${cls}${describeObservation(seen)}${width}`;
}

function claimHolds({ text, array }: Binding, seen: Seen, hides: boolean): boolean {
  if (array && !arrayClaimHolds(array, seen)) return false;
  return alternativesOf(text).some((each) => alternativeHolds({ text: each, array }, seen, hides));
}

function alternativeHolds(
  { text, array }: Pick<Binding, "text" | "array">,
  seen: Seen,
  hides: boolean,
): boolean {
  const [, cls] = /^(\w+) /.exec(text) ?? [];
  if (array && cls && !seen.classes.includes(cls)) return false;
  // What comes of an unknown value may be of a subclass, which its text does not show.
  const isPlain = array?.shape && !cls && !hides;
  if (isPlain && seen.kind === "array" && seen.classes[0] !== "ndarray") return false;
  const scalarWidth = seen.kind === "scalar" ? /^(?:str|bytes)\[(\d+)\]$/.exec(text) : null;
  const [, width] = /^(?:\w+ |dtype\[)?(?:str|bytes)\[(\d+)\][[\]]/.exec(text) ?? scalarWidth ?? [];
  if (width && seen.spelling && seen.spelling.slice(2) !== width) return false;
  const [, named] = /^dtype\[((?:bool|u?int|float|complex)\d*)\]$/.exec(text) ?? [];
  if (named && named !== seen.dtypeName) return false;
  return textHolds(text, seen);
}

/** `values` is what `numbers_in` of the samples gave. */
export function numbersDiffer(
  values: Binding | undefined,
  numbers: readonly number[] | null,
): Judgement | null {
  const claimed = /^\?\[([\d, ]*)\]$/
    .exec(values?.text ?? "")?.[1]
    ?.match(/\d+/g)
    ?.map(Number);
  if (claimed && numbers && claimed.join() !== numbers.join()) {
    const unfold = (sizes: readonly number[]) => sizes.map((n) => (n % 2 ? -(n + 1) / 2 : n / 2));
    return { kind: "wrong", ours: `holds ${unfold(claimed)}`, actual: `holds ${unfold(numbers)}` };
  }
  return null;
}

function judgeResult(verdict: Verdict, { seen, numbers }: Returned, hides: boolean): Judgement {
  const [result, after, values] = ["r", "after", "numbers"].map((name) =>
    verdict.bindings.find((binding) => binding.name === name),
  );
  const both = { ours: result?.text ?? "no entry", actual: describeSeen(seen.r) };
  if (result && !claimHolds(result, seen.r, hides)) return { kind: "wrong", ...both };
  if (after && seen.a && !claimHolds(after, seen.a, hides))
    return { kind: "wrong", ours: `a becomes ${after.text}`, actual: describeSeen(seen.a) };
  const wrongNumbers = numbersDiffer(values, numbers);
  if (wrongNumbers) return wrongNumbers;
  if (seen.r.kind === "other") return { kind: "agreed", ...both };
  const isExact = result?.array?.dtype && result.array.shape?.every((n) => typeof n === "number");
  return { kind: isExact ? "exact" : "inexact", ...both };
}

export function judgeWith(stubs: StubStore, version: string): Judge {
  const check = checkerWithSamples(stubs, version);
  return (program, outcome, hides) => {
    const actual = outcome.raised ?? "runs";
    let verdict: Verdict;
    try {
      verdict = check(outcome.raised === undefined ? program + footer(outcome) : program);
    } catch (error) {
      return { kind: "internal", ours: String(error), actual };
    }
    const [crash] = verdict.internalErrors;
    if (crash) return { kind: "internal", ours: crash.message, actual };
    const error = verdict.findings.find(({ severity }) => severity === "error");
    const ours = error ? `error[${error.rule}] ${error.message}` : "no error";
    if (outcome.raised === undefined)
      return error ? { kind: "false", ours, actual } : judgeResult(verdict, outcome, hides);
    if (!error) return { kind: "missed", ours, actual };
    const line = error.file.text.slice(HEADER.length, error.start).split("\n").length;
    if (line < outcome.line) return { kind: "false", ours, actual: `line ${line} runs` };
    return { kind: line === outcome.line ? "caught" : "missed", ours, actual };
  };
}
