/** Arguments that are grouped wrongly: `np.zeros(3, 4)`, `np.concatenate(a, b)`, `rand((3, 4))`. */
import type { RuleName } from "../../domain/rules";
import type { Call, Expr } from "../../syntax/tree";
import type { Candidate } from "./candidate";
import { insert, replace, withBrackets, wrap } from "./edits";
import type { Site } from "./site";

const RULES: readonly RuleName[] = [
  "call",
  "invalid-dtype",
  "argument-type",
  "argument-value",
  "not-scalar",
  "axis",
];

/** Only like things belong together: in `np.zeros(3, 4, int)` the dtype stays outside. */
function familyOf(site: Site, node: Expr): string {
  const value = site.valueAt(node);
  if (!value || value.kind === "unknown") return "unknown";
  if (value.kind === "list" || value.kind === "tuple") return "array";
  if (value.kind === "array") return value.shape?.length === 0 ? "number" : "array";
  return value.dtypeKind ? "number" : value.kind;
}

/** The shortest ends come first: `normal(0, 1, 3, 4)` also runs with all four in one tuple. */
function* runsIn(site: Site, call: Call): Iterable<Expr[]> {
  const args = call.args.filter(({ form }) => form === "positional").map(({ value }) => value);
  const isAlike = (run: readonly Expr[]): boolean =>
    new Set(run.map((each) => familyOf(site, each)).filter((each) => each !== "unknown")).size <= 1;
  // Long runs, as in `np.array(1, 2, 3, 4, 5, 6)`, can only be meant whole.
  for (let end = args.length; end >= Math.max(2, args.length - 2); end--) {
    for (const start of new Set(
      [end - 2, end - 3, 1, 0].filter((at) => at >= 0 && at <= end - 2),
    )) {
      if (isAlike(args.slice(start, end))) yield args.slice(start, end);
    }
  }
}

export function* regroupArguments(site: Site): Iterable<Candidate> {
  const { file, finding, node } = site;
  if (node.kind !== "call" || !RULES.includes(finding.rule)) return;
  const help = finding.help ?? "";
  const only = node.args.length === 1 ? node.args[0]?.value : undefined;
  if (only && help.startsWith("unpack it")) {
    const [first, last] =
      only.kind === "tuple" || only.kind === "list" ? [only.items[0], only.items.at(-1)] : [];
    const edits =
      first && last
        ? [
            replace(
              { start: withBrackets(file, only).start, end: withBrackets(file, first).start },
              "",
            ),
            replace({ start: withBrackets(file, last).end, end: withBrackets(file, only).end }, ""),
          ]
        : [insert(withBrackets(file, only).start, "*")];
    yield { title: `Pass each size as an argument${site.where()}`, edits, odds: "likely" };
  }
  if (/square brackets|^index with|drop the brackets/.test(help)) {
    const open = file.text.indexOf("(", withBrackets(file, node.callee).end);
    const isIndex = node.args.length > 0;
    const edits = [
      replace({ start: open, end: open + 1 }, isIndex ? "[" : ""),
      replace({ start: node.end - 1, end: node.end }, isIndex ? "]" : ""),
    ];
    const title = isIndex ? "Index with square brackets" : "Drop the brackets";
    yield { title: title + site.where(), edits, odds: "likely" };
  }
  const isAboutGrouping =
    /tuple|list/.test(help) || ["call", "invalid-dtype"].includes(finding.rule);
  if (/has no parameter/.test(finding.message)) return;
  for (const run of runsIn(site, node)) {
    const [first, last] = [run[0], run.at(-1)];
    const isShape =
      last === node.args.findLast(({ form }) => form === "positional")?.value &&
      run.every((each) => site.valueAt(each)?.dtypeKind === "int");
    const isShapeOrArrays = isShape || run.every((each) => familyOf(site, each) === "array");
    if (!first || !last || !(isAboutGrouping || isShapeOrArrays)) continue;
    const isList = /in a list/.test(help) || (finding.rule !== "call" && first.kind === "list");
    const span = { start: withBrackets(file, first).start, end: withBrackets(file, last).end };
    yield {
      title: `Put ${run.length} arguments in a ${isList ? "list" : "tuple"}${site.where()}`,
      edits: isList ? wrap(span, "[", "]") : wrap(span, "(", ")"),
      odds: isAboutGrouping ? "likely" : "plausible",
      group: "regroup",
    };
  }
}
