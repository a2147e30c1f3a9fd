/** A function of single numbers that is given an array: `math.sqrt(a)`, `max(a, 0)`, `float(a)`. */
import type { Candidate } from "./candidate";
import { isAtom, replace, textOf } from "./edits";
import { Imports } from "./imports";
import type { Site } from "./site";

/** Where NumPy's name is another. */
const NAMES: ReadonlyMap<string, string> = new Map([
  ["max", "maximum"],
  ["min", "minimum"],
  ["pow", "power"],
  ...["sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh"].map((name): [string, string] => [
    `a${name}`,
    `arc${name}`,
  ]),
]);

export function* useElementwiseFunction(site: Site): Iterable<Candidate> {
  const { file, finding, node } = site;
  if (node.kind !== "call" || !["not-scalar", "truth-value"].includes(finding.rule)) return;
  const written = textOf(file, node.callee);
  const [first] = node.args;
  if (first && node.args.length === 1 && (written === "int" || written === "float")) {
    const value = isAtom(first.value)
      ? textOf(file, first.value)
      : `(${textOf(file, first.value)})`;
    const title = `Convert every element with \`.astype(${written})\`${site.where()}`;
    yield { title, edits: [replace(node, `${value}.astype(${written})`)], odds: "likely" };
    return;
  }
  const name = /^(?:math\.)?(\w+)$/.exec(written)?.[1];
  // A second argument is the base for `math.log`, but where to write for NumPy.
  const isBinary = ["max", "min", "pow", "atan2", "hypot", "copysign", "fmod"].includes(name ?? "");
  if (!name || node.args.length !== (isBinary ? 2 : 1)) return;
  const imports = new Imports(file, node.start);
  const meant = `${imports.module("numpy", "np")}.${NAMES.get(name) ?? name}`;
  const edits = [...imports.edits(), replace(node.callee, meant)];
  yield { title: `Replace \`${written}\` with \`${meant}\`${site.where()}`, edits, odds: "likely" };
}
