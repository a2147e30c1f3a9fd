/** A float where a size or an index is needed: `/` becomes `//`, or the value is converted. */
import type { AugmentedAssign, Binary, Expr } from "../../syntax/tree";
import type { Candidate } from "./candidate";
import { append, operatorBetween, quote, replace, type TextEdit, wrap } from "./edits";
import type { Site } from "./site";
import { sourcesOf } from "./sources";

const MAX_SINGLY = 3;

function floorDivision({ file }: Site, node: Binary | AugmentedAssign): TextEdit {
  return node.kind === "binary"
    ? replace(operatorBetween(file, node.left, node.right), "//")
    : replace(operatorBetween(file, node.target, node.value), "//=");
}

function conversion(site: Site, node: Expr): TextEdit[] {
  const isArray = site.valueAt(node)?.kind === "array" && site.valueAt(node)?.shape?.length !== 0;
  return isArray ? append(site.file, node, ".astype(int)") : wrap(node, "int(", ")");
}

/** Each alone, and then more and more of them together, as `a[h / 2, w / 2]` needs. */
function selections<T>(items: readonly T[]): T[][] {
  const first = items.slice(0, MAX_SINGLY);
  const runs = [2, items.length].filter((count) => count > 1 && count <= items.length);
  return [...first.map((item) => [item]), ...runs.map((count) => items.slice(0, count))];
}

export function* makeInteger(site: Site): Iterable<Candidate> {
  const { file, finding, node } = site;
  if (finding.rule === "cast" && node.kind === "augmented" && node.op === "/") {
    const title = `Divide with \`//=\`${site.where()}`;
    yield { title, edits: [floorDivision(site, node)], odds: "plausible" };
  }
  const wantsInteger = /\binteger|\bint\b/.test(`${finding.message} ${finding.help}`);
  if (!wantsInteger || !["index", "argument-type", "cast"].includes(finding.rule)) return;
  if (finding.rule === "cast" && node.kind !== "call") return;
  const indexed = node.kind === "subscript" ? node.object : null;
  const operands = site.operands.filter((each) => each !== indexed).reverse();
  const floats = operands.filter((each) => site.valueAt(each)?.dtypeKind === "float");
  const shapes = operands.filter(
    (each) =>
      each.kind !== "tuple" && /^(tuple|list)\[.*float/.test(site.valueAt(each)?.text ?? ""),
  );
  const sources = sourcesOf(site, [...floats, ...shapes]);
  const divisions = sources
    .filter((each) => each.kind === "binary" || each.kind === "augmented")
    .filter(({ op }) => op === "/");
  for (const chosen of selections(divisions)) {
    const edits = chosen.map((each) => floorDivision(site, each));
    const where = edits.length > 1 ? ` in ${edits.length} places` : site.where(edits[0]);
    yield { title: `Divide with \`//\`${where}`, edits, odds: "likely", group: "divide" };
  }
  // `steps = 60.0`
  const wholes = sources
    .filter((each) => each.kind === "float")
    .filter(({ value }) => Number.isSafeInteger(value));
  for (const chosen of divisions.length === 0 ? selections(wholes) : []) {
    const what = chosen.map((each) => quote(file, each)).join(" and ");
    const title = `Write ${what} as ${chosen.length > 1 ? "integers" : "an integer"}${site.where(chosen[0])}`;
    const edits = chosen.map((each) => replace(each, String(each.value)));
    yield { title, edits, odds: "likely", group: "literal" };
  }
  // `int(0.01)` runs, but whoever wrote 0.01 did not mean 0.
  for (const chosen of selections(floats.filter((each) => each.kind !== "float"))) {
    const what = chosen
      .map((each) => quote(file, each))
      .reverse()
      .join(" and ");
    yield {
      title: `Convert ${what} to int${site.where()}`,
      edits: chosen.flatMap((each) => conversion(site, each)),
      odds: "plausible",
      group: "convert",
    };
  }
}
