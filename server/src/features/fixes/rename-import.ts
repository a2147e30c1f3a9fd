/** `from numpy import product`, where the module knows it by another name. */
import { descendants } from "../../syntax/walk";
import type { Candidate } from "./candidate";
import { covers, replace } from "./edits";
import { boundNames } from "./imports";
import type { Site } from "./site";

export function* renameImport(site: Site, meant: string): Iterable<Candidate> {
  const { file, node } = site;
  const imported = node.kind === "importFrom" && node.names?.find((each) => covers(each, site));
  if (!imported) return;
  const { name, alias, start } = imported;
  const span = { start, end: start + name.length };
  const uses = descendants(file.tree).filter((each) => each.kind === "name" && each.id === name);
  const bound = boundNames(file).map((each) => each.name);
  // Its uses follow only if neither name means anything else in the file.
  const isFree = !bound.includes(meant) && bound.filter((each) => each === name).length === 1;
  const edits = alias
    ? [replace(span, meant)]
    : isFree
      ? [span, ...uses].map((each) => replace(each, meant))
      : [replace(span, `${meant} as ${name}`)];
  yield { title: `Import \`${meant}\` instead of \`${name}\``, edits, odds: "likely" };
}
