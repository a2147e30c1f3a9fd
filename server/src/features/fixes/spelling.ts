/** A misspelt attribute, import, keyword, option, field or dtype. */
import { nearest } from "../../domain/spelling";
import type { Candidate } from "./candidate";
import { replace, textOf } from "./edits";
import { renameImport } from "./rename-import";
import type { Site } from "./site";
import { sourcesOf } from "./sources";

/** Keywords of other libraries, or of older versions, that no spelling distance finds. */
const SYNONYMS: ReadonlyMap<string, readonly string[]> = new Map([
  ["dim", ["axis"]],
  ["dims", ["axis", "axes"]],
  ["axes", ["axis"]],
  ["axis", ["axes"]],
  ["size", ["shape"]],
  ["shape", ["size"]],
  ["newshape", ["shape"]],
  ["type", ["dtype"]],
  ["steps", ["num"]],
  ["interpolation", ["method"]],
  ["normed", ["density"]],
]);

const MAX_STRINGS = 3;

export function* correctSpelling(site: Site): Iterable<Candidate> {
  const { file, finding, node } = site;
  const [, mark, meant] = /did you mean ([`"])(.+?)\1\?/.exec(finding.help ?? "") ?? [];
  const change = (start: number, written: string, text: string): Candidate => ({
    title: `Change \`${written}\` to \`${text}\`${site.where({ start, end: start })}`,
    edits: [replace({ start, end: start + written.length }, text)],
    odds: "likely",
    group: "spelling",
  });
  if (node.kind === "call") {
    for (const { name, start } of node.args) {
      if (!name || !finding.message.includes(`\`${name}\``)) continue;
      const guesses = [...(mark === "`" && meant ? [meant] : []), ...(SYNONYMS.get(name) ?? [])];
      for (const guess of guesses) yield change(start, name, guess);
    }
  }
  if (!meant) return;
  if (mark === "`") {
    if (node.kind === "attribute") yield change(node.end - node.name.length, node.name, meant);
    yield* renameImport(site, meant);
    return;
  }
  const strings = sourcesOf(site, site.operands).flatMap((each) => {
    if (each.kind !== "str" || !each.value) return [];
    const isQuoted = finding.message.includes(`"${each.value}"`);
    const at = textOf(file, each).indexOf(each.value, textOf(file, each).search(/["']/));
    const isSuspect = at >= 0 && (isQuoted || nearest(each.value, [meant]) !== null);
    return isSuspect ? [change(each.start + at, each.value, meant)] : [];
  });
  yield* strings.slice(0, MAX_STRINGS);
}
