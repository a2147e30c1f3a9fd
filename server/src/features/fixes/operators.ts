/** One operator written for another: `^` for a power, `-` on masks, `*` for a matrix product. */
import type { RuleName } from "../../domain/rules";
import type { BinaryOperator } from "../../syntax/tree";
import type { Candidate } from "./candidate";
import { operatorBetween, replace } from "./edits";
import type { Site } from "./site";

const SWAPS: readonly [RuleName, BinaryOperator, BinaryOperator][] = [
  ["unsupported-dtype", "^", "**"],
  ["unsupported-dtype", "-", "^"],
  ["broadcast", "*", "@"],
];

export function* swapOperator(site: Site): Iterable<Candidate> {
  const { file, finding, node } = site;
  if (node.kind !== "binary") return;
  for (const [rule, written, meant] of SWAPS) {
    if (finding.rule !== rule || node.op !== written) continue;
    const edits = [replace(operatorBetween(file, node.left, node.right), meant)];
    const title = `Replace \`${written}\` with \`${meant}\`${site.where()}`;
    const areMatrices = site.operands.every((each) => site.valueAt(each)?.shape?.length === 2);
    yield { title, edits, odds: meant !== "@" || areMatrices ? "likely" : "plausible" };
  }
}
