/** Compares what the checker says of a generated program with what the framework did. */
import { join } from "node:path";
import type { Binding, Host } from "../../../server/src/infer/api";
import { type StubStore, stubsFromFolder } from "../../../server/src/workspace/stub-store";
import { arrayClaimHolds, isExact, textHolds } from "../../oracle/claims";
import { describeObservation, type Observation } from "../../oracle/runs";
import { checkerOver, hostOver, type Verdict } from "../../stubs/engine";
import { ROOT } from "../../support/paths";
import { type Judgement, numbersDiffer } from "../judge";
import { pinnedVersion, type Run } from "./recorded";

export type Judge = (program: string, run: Run) => Judgement;

const SETTINGS: Readonly<Record<string, string | boolean>> = {
  "keras-backend": "tensorflow",
  "jax-x64": false,
  platform: process.platform,
};

export function frameworkHost(stubs: StubStore): Host {
  const folder = join(ROOT, "test", "generator");
  const samples = [folder, join(folder, "frameworks")].map(stubsFromFolder);
  return {
    ...hostOver([stubs, ...samples], null),
    libraryVersion: (name) => pinnedVersion(name)?.split(".").slice(0, 2).map(Number) ?? null,
    setting: (name) => SETTINGS[name],
    // No generated program changes a global mode.
    mentions: () => "nowhere",
  };
}

const holds = ({ text, array }: Binding, seen: Observation): boolean =>
  (!array || arrayClaimHolds(array, seen)) && textHolds(text, seen);

/** A wrong weakness would give a later operation the wrong dtype. */
function weaknessDiffers(claim: Binding | undefined, { isWeak, seen }: Run): Judgement | null {
  // Booleans promote alike, weak or not.
  if (seen.r?.kind === "array" && seen.r.dtype === "bool") return null;
  if (claim?.text !== (isWeak ? "?[0]" : "?[1]")) return null;
  const typed = (weakly?: boolean) => `${weakly ? "weakly" : "strongly"} typed`;
  return { kind: "wrong", ours: typed(!isWeak), actual: typed(isWeak) };
}

/** The first wrong claim, or else the first inexact one, among the names that were observed. */
function judgeValues({ bindings }: Verdict, run: Run): Judgement {
  const bound = (name: string) => bindings.findLast((binding) => binding.name === name);
  const judgements = Object.entries(run.seen).map(([name, seen]): Judgement => {
    const binding = bound(name === "a" ? "after" : name);
    const ours = `${name === "r" ? "" : `${name} is `}${binding?.text ?? "no entry"}`;
    const both = { ours, actual: describeObservation(seen) };
    if (binding && !holds(binding, seen)) return { kind: "wrong", ...both };
    if (seen.kind === "other" || name === "a") return { kind: "agreed", ...both };
    return { kind: isExact(binding?.array ?? undefined, seen) ? "exact" : "inexact", ...both };
  });
  const first = (kind: string) => judgements.find((judgement) => judgement.kind === kind);
  const wrong =
    first("wrong") ??
    numbersDiffer(bound("numbers"), run.numbers) ??
    weaknessDiffers(bound("weak"), run);
  return wrong ?? first("inexact") ?? first("exact") ?? { kind: "agreed", ours: "", actual: "" };
}

export function judgeWith(host: Host, header: string): Judge {
  const check = checkerOver(host);
  const imports = `${header}; from tensor_samples import *`;
  return (program, run) => {
    const actual = run.raised ?? "runs";
    const after = run.seen.a && run.raised === undefined ? "after = a\n" : "";
    const numbers = run.numbers ? "numbers = numbers_in(r)\n" : "";
    const weak = typeof run.isWeak === "boolean" ? "weak = weakness_of(r)\n" : "";
    let verdict: Verdict;
    try {
      verdict = check(`${imports}\n${program}\n${after}${numbers}${weak}`);
    } catch (error) {
      return { kind: "internal", ours: String(error), actual };
    }
    const [crash] = verdict.internalErrors;
    if (crash) return { kind: "internal", ours: crash.message, actual };
    const error = verdict.findings.find(({ severity }) => severity === "error");
    const ours = error ? `error[${error.rule}] ${error.message}` : "no error";
    if (run.line === undefined)
      return error ? { kind: "false", ours, actual } : judgeValues(verdict, run);
    const line = error ? error.file.text.slice(0, error.start).split("\n").length - 1 : Infinity;
    if (line < run.line && !isInBody(program, line))
      return { kind: "false", ours, actual: `line ${line} runs` };
    const before = judgeValues(verdict, run);
    if (before.kind === "wrong") return before;
    return { kind: line <= run.line ? "caught" : "missed", ours, actual };
  };
}

/** A method's body runs when a later line calls it. */
const isInBody = (program: string, line: number): boolean =>
  program.split("\n")[line - 1]?.startsWith(" ") ?? false;
