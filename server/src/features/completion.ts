/** The members that may follow a dot. */
import type { Member, SourceFile } from "../infer/api";
import { nodesAt } from "../syntax/walk";
import { Source } from "../workspace/sources";
import type { Project } from "../workspace/workspace";
import { endings, endsInComment } from "./half-typed";
import { lineAround } from "./positions";

/** Stands in for the name, which may be empty, or so far a keyword, as `np.as` is. */
const PLACEHOLDER = "_";

export function complete(project: Project, file: SourceFile, offset: number): readonly Member[] {
  const line = file.text.slice(lineAround(file.text, offset).start, offset);
  const typed = /\.[ \t]*(\p{ID_Continue}*)$/u.exec(line)?.[1];
  if (typed === undefined || /^\d/.test(typed)) return [];
  const start = offset - typed.length;
  const before = file.text.slice(0, start) + PLACEHOLDER;
  if (endsInComment(before)) return [];
  const after = file.text.slice(offset).replace(/^\p{ID_Continue}+/u, "");

  for (const text of endings(before, after)) {
    const patched = new Source(file.path, text);
    const node = nodesAt(patched.tree, start).at(-1);
    if (node?.kind === "str" || node?.kind === "bytes") return [];
    if (node?.kind !== "attribute" || node.end !== before.length) continue;
    const members = project.analyzer.inspect(patched, node.object)?.members ?? [];
    return members.filter(({ name }) => typed.startsWith("_") || !name.startsWith("_"));
  }
  return [];
}
