/** `a - a.mean(axis=1)`: keep the axis where it was lost, which may be many lines earlier. */
import type { RuleName } from "../../domain/rules";
import type { Call, Expr } from "../../syntax/tree";
import { descendants } from "../../syntax/walk";
import type { Candidate } from "./candidate";
import { setKeyword } from "./edits";
import { exprAt, isExpr, type Site } from "./site";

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
  const passTo = (calls: readonly Call[], name: string): Candidate => ({
    title: `Pass \`keepdims=True\` to ${name}`,
    edits: calls.flatMap((call) => setKeyword(file, call, "keepdims", "True")),
    odds: finding.rule === "broadcast" ? "likely" : "plausible",
    group: "keepdims",
  });
  const own = reductionsBehind(site, site.operands);
  for (const call of own) {
    const name = call.callee.kind === "attribute" ? `\`${call.callee.name}\`` : "the reduction";
    yield passTo([call], name + site.where(call));
  }
  // `(a - a.mean(1)) / a.std(1)` fails once, but to mend the mean alone uncovers the other.
  const whole = site.parents.findLast(isExpr) ?? site.node;
  const all = own.length > 0 ? reductionsBehind(site, descendants(whole).filter(isExpr)) : [];
  if (all.length > 1) yield passTo(all, `${all.length} reductions`);
}
