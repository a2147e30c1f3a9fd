/** A generator where a sequence is needed, or a list where an array is. */
import type { RuleName } from "../../domain/rules";
import type { Expr } from "../../syntax/tree";
import type { Candidate } from "./candidate";
import { insert, quote, type TextEdit, wrap } from "./edits";
import { Imports } from "./imports";
import type { Site } from "./site";

const RULES: readonly RuleName[] = [
  "argument-type",
  "object-array",
  "attribute",
  "index",
  "unsupported-dtype",
  "deprecated",
];

function listed({ file, node }: Site, operand: Expr): TextEdit[] {
  const hasBrackets = operand.kind === "comprehension" && file.text[operand.start] === "(";
  if (!hasBrackets) return wrap(operand, "list(", ")");
  // In `f(x for x in xs)` the generator shares the brackets of the call.
  return operand.end === node.end ? wrap(operand, "(list", ")") : [insert(operand.start, "list")];
}

export function* convertSequence(site: Site): Iterable<Candidate> {
  const { file, finding, node } = site;
  if (!RULES.includes(finding.rule)) return;
  const lists: Expr[] = [];
  for (const operand of site.operands) {
    const kind = site.valueAt(operand)?.kind;
    if (kind === "iterator" || kind === "view" || kind === "set") {
      const title = `Wrap ${quote(file, operand, "the iterable")} in \`list\`${site.where()}`;
      yield { title, edits: listed(site, operand), odds: "likely" };
    }
    const isIndex = node.kind === "subscript" && operand !== node.object;
    const isItem = lists.some(({ end }) => operand.end <= end);
    const isSequence = kind === "list" || kind === "tuple" || kind === "range";
    if (isSequence && !isIndex && !isItem) lists.push(operand);
  }
  for (const operand of lists) {
    const imports = new Imports(file, operand.start);
    const asarray = `${imports.module("numpy", "np")}.asarray`;
    yield {
      title: `Convert ${quote(file, operand, "the list")} with \`${asarray}\`${site.where()}`,
      edits: [...imports.edits(), ...wrap(operand, `${asarray}(`, ")")],
      odds: node.kind === "call" ? "remote" : "likely",
      group: "asarray",
    };
  }
}
