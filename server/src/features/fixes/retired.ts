/** A removed or deprecated name, replaced as the advice in its stub says. */
import type { Attribute, Call } from "../../syntax/tree";
import type { Candidate } from "./candidate";
import { append, isAtom, quote, replace, setKeyword, type TextEdit, textOf } from "./edits";
import { Imports } from "./imports";
import { renameImport } from "./rename-import";
import type { Site } from "./site";

/** How advice names the array or type that the old function was given. */
const SUBJECT = /(?<![\w.])[at]\b/;
const MAX_SHOWN = 40;
const CONDITION = /,? (with a float dtype|on the flattened array)$/;

/** "use the builtin `int`, or `np.int_`" has two. Prose is left to the reader. */
function replacementsIn(advice: string): string[] {
  if (!advice.startsWith("use ")) return [];
  return advice
    .replace(CONDITION, "")
    .replace(/^use |the builtin | itself$|`/g, "")
    .split(/,? or /)
    .filter((code) => /^[-\w.()]+$/.test(code.replace(/, /g, "")));
}

/** `a.ptp(axis=0)` by `np.ptp(a)`, or `np.asscalar(a)` by `a.item()`. */
function fillIn(site: Site, callee: Attribute, call: Call, template: string): string | null {
  const { file } = site;
  const isMethod = site.valueAt(callee.object)?.kind !== "module";
  const subject = isMethod ? callee.object : call.args[0]?.value;
  const rest = call.args.slice(isMethod ? 0 : 1).map((arg) => textOf(file, arg));
  // `np.asarray(a, dtype)` has a blank that we cannot fill.
  if (!subject || /[(,] ?(?![at]\))[a-z]+\)/.test(template)) return null;
  if (rest.length > 0 && !/\([at]\)$/.test(template)) return null;
  const text = textOf(file, subject);
  return template.replace(SUBJECT, (_, at: number) =>
    at === 0 && !isAtom(subject) ? `(${text})` : [text, ...rest].join(", "),
  );
}

/** What the advice asks for besides the new name; null if that cannot be done here. */
function conditionEdits(site: Site, call: Call | undefined): TextEdit[] | null {
  const condition = CONDITION.exec(site.finding.help ?? "")?.[1];
  const first = call?.args[0]?.value;
  if (!condition) return [];
  if (!call || !first) return null;
  if (condition === "with a float dtype") {
    return call.args.length > 1 ? [] : setKeyword(site.file, call, "dtype", "float");
  }
  return site.valueAt(first)?.shape?.length === 1 ? [] : append(site.file, call, ".ravel()");
}

function editsFor(site: Site, node: Attribute, code: string): TextEdit[] | null {
  const [parent] = site.parents;
  const call = parent?.kind === "call" && parent.callee === node ? parent : undefined;
  const method = /^\.(\w+)\(\)$/.exec(code)?.[1];
  if (method) return [replace({ start: node.end - node.name.length, end: node.end }, method)];
  if (code.includes("(")) {
    const text = call && SUBJECT.test(code) ? fillIn(site, node, call, code) : null;
    return call && text ? [replace(call, text)] : null;
  }
  const further = conditionEdits(site, call);
  // `np.NINF ** 2` is not `-np.inf ** 2`.
  const bindsTighter =
    parent?.kind === "attribute" || (parent?.kind === "binary" && parent.op === "**");
  const text = code.startsWith("-") && bindsTighter ? `(${code})` : code;
  return further && [replace(node, text), ...further];
}

export function* replaceRetired(site: Site): Iterable<Candidate> {
  const { file, finding, node } = site;
  if (finding.rule !== "removed" && finding.rule !== "deprecated") return;
  const advice = finding.help ?? "";
  for (const advised of replacementsIn(advice)) {
    const member = /^np\.(\w+)$/.exec(advised)?.[1];
    if (member && !CONDITION.test(advice)) yield* renameImport(site, member);
    const name = node.kind === "call" && !advised.includes("(") ? node.callee : node;
    if (name.kind !== "attribute") continue;
    const imports = new Imports(file, node.start);
    const code = advised.replace(/(?<![\w.])([a-z]{2,})(?=\.)/g, (module) =>
      module === "np" ? imports.module("numpy", "np") : imports.module(module),
    );
    const edits = editsFor(site, name, code);
    if (!edits) continue;
    const call = edits.find(({ end }) => end > name.end && SUBJECT.test(code));
    const shown =
      call && call.text.length <= MAX_SHOWN && !call.text.includes("\n") ? call.text : code;
    const title = `Replace ${quote(file, name, `\`${name.name}\``)} with \`${shown}\`${site.where()}`;
    yield { title, edits: [...imports.edits(), ...edits], odds: "likely" };
  }
}
