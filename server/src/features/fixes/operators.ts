/** One operator written for another: `^` for a power, `-` on masks, `*` for a matrix product. */
import type { RuleName } from "../../domain/rules";
import type { BinaryOperator } from "../../syntax/tree";
import type { Candidate } from "./candidate";
import { operatorBetween, replace } from "./edits";
import type { Site } from "./site";

const SWAPS: readonly [RuleName, BinaryOperator, BinaryOperator, Candidate["odds"]][] = [
  ["unsupported-dtype", "^", "**", "likely"],
  ["unsupported-dtype", "-", "^", "likely"],
  ["broadcast", "*", "@", "plausible"],
];

export function* swapOperator(site: Site): Iterable<Candidate> {
  const { file, finding, node } = site;
  if (node.kind !== "binary") return;
  for (const [rule, written, meant, odds] of SWAPS) {
    if (finding.rule !== rule || node.op !== written) continue;
    const edits = [replace(operatorBetween(file, node.left, node.right), meant)];
    yield { title: `Replace \`${written}\` with \`${meant}\`${site.where()}`, edits, odds };
  }
}
