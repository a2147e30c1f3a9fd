/** `a - a.mean(axis=1)`: keep the axis where it was lost, which may be many lines earlier. */
import type { RuleName } from "../../domain/rules";
import type { Call, Expr } from "../../syntax/tree";
import type { Candidate } from "./candidate";
import { setKeyword } from "./edits";
import { exprAt, type Site } from "./site";

const RULES: readonly RuleName[] = [
  "broadcast",
  "concatenate",
  "matmul",
  "shape",
  "accidental-outer",
];
const MAX_REDUCTIONS = 3;

function reductionsBehind(site: Site, operands: readonly Expr[]): Call[] {
  const calls = operands
    .map((operand) => site.valueAt(operand))
    .flatMap((value) => (value?.shape?.length === 0 ? [] : (value?.steps ?? [])))
    .filter((step) => step.losesAxes && step.file.path === site.file.path)
    .map((step) => exprAt(site.file, step))
    .filter((node) => node?.kind === "call")
    .filter(({ args }) => args.length > 0);
  return [...new Set(calls)].slice(0, MAX_REDUCTIONS);
}

export function* keepDims(site: Site): Iterable<Candidate> {
  const { file, finding } = site;
  if (!RULES.includes(finding.rule)) return;
  for (const call of reductionsBehind(site, site.operands)) {
    const name = call.callee.kind === "attribute" ? `\`${call.callee.name}\`` : "the reduction";
    yield {
      title: `Pass \`keepdims=True\` to ${name}${site.where(call)}`,
      edits: setKeyword(file, call, "keepdims", "True"),
      odds: finding.rule === "broadcast" ? "likely" : "plausible",
      group: "keepdims",
    };
  }
}
