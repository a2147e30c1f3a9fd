/** The signature of the call around the cursor. */
import type { SourceFile } from "../infer/api";
import { signatureQuery } from "../infer/queries/completion/signature";
import type { Span } from "../syntax/tree";
import type { Project } from "../workspace/workspace";
import { askAbout } from "./completions/probe";
import { surroundingsOf } from "./completions/surroundings";
import { readHalfTyped, slotOf, subjectStart } from "./half-typed";
import type { Signature } from "./results";
import type { CompletionScope } from "./settings";

export function signatureAt(
  project: Project,
  file: SourceFile,
  offset: number,
  scope: CompletionScope,
): Signature | undefined {
  // An editor shows only one server's signature, and a general server's has the documentation.
  const statement = scope === "all" ? surroundingsOf(file.text, offset) : null;
  if (!statement) return undefined;
  const typed = readHalfTyped(file.text.slice(0, offset), statement.start);
  const depth = typed.levels.findLastIndex(
    ({ bracket }, at) => bracket === "(" && subjectStart(typed, at) !== null,
  );
  const [level, start] = [typed.levels[depth], subjectStart(typed, depth)];
  if (!level || start === null) return undefined;
  const slot = slotOf(level);
  // With the cursor inside the name of `axis=1`, that is already the parameter.
  const word = level.items.at(-1)?.at(0);
  const name = /^(\p{ID_Continue}+)\s*=(?!=)/u.exec(
    file.text.slice(word?.start ?? offset, statement.end),
  )?.[1];
  const cut = level.start + 1;
  const probe = { kind: "call", start, anchor: level.start, cut, filler: "", resume: cut } as const;
  const answer = askAbout({ project, file, statement }, probe, (call) =>
    signatureQuery(call, name ? { keyword: name, position: null } : slot),
  ).at(-1);
  if (!answer) return undefined;

  let label = `${answer.name}(`;
  const parameters: Span[] = [];
  let activeParameter: number | null = null;
  for (const [at, { text, isMarker, isActive }] of answer.parts.entries()) {
    if (at > 0) label += ", ";
    if (isActive) activeParameter = parameters.length;
    if (!isMarker) parameters.push({ start: label.length, end: label.length + text.length });
    label += text;
  }
  return { label: `${label})`, parameters, activeParameter, documentation: answer.documentation };
}
