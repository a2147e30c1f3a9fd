/** The action that writes the inferred annotation on an assignment or on a function. */
import type { Finding, SourceFile } from "../../infer/api";
import type { Span } from "../../syntax/tree";
import { nodesAt } from "../../syntax/walk";
import type { Project } from "../../workspace/workspace";
import type { Fix } from "../results";
import { type Slot, slotsOfAssignment, slotsOfFunction } from "./annotation-slots";
import { type Dialect, holdsArray, spellType } from "./annotation-text";
import { applyEdits, editsIn, quote, type TextEdit } from "./edits";
import { Imports } from "./imports";
import { isHarmless } from "./recheck";
import { isExpr } from "./site";

/** Fills each slot that holds an array and can be spelt. `start` is that of the first statement. */
export function annotationEdits(
  file: SourceFile,
  start: number,
  slots: readonly Slot[],
  dialect: Dialect,
): TextEdit[] {
  const imports = new Imports(file, start);
  const edits = slots
    .filter(({ type }) => holdsArray(type) && spellType(type, dialect, new Imports(file, start)))
    .map(({ type, write }) => write(spellType(type, dialect, imports) ?? ""));
  return [...imports.edits(), ...edits];
}

export function annotationsAt(
  project: Project,
  file: SourceFile,
  span: Span,
  findings: readonly Finding[],
): Fix[] {
  // A selection of whole lines starts in their indentation.
  const offset = span.start + Math.max(0, file.text.slice(span.start, span.end).search(/\S/));
  const node = nodesAt(file.tree, offset).findLast((each) => !isExpr(each));
  if (node?.kind !== "assign" && node?.kind !== "function") return [];
  if (node.kind === "function" && offset > (node.body[0]?.start ?? node.end)) return [];
  const slots =
    node.kind === "assign"
      ? slotsOfAssignment(project.analyzer, file, node)
      : slotsOfFunction(project.analyzer, file, node);
  const name = quote(file, node.kind === "assign" ? (node.targets[0] ?? node) : node.name, "this");
  const dialects: Dialect[] = new Imports(file, node.start).has("jaxtyping")
    ? ["numpy", "jaxtyping"]
    : ["numpy"];

  const texts = new Set([file.text]);
  const fixes = dialects.flatMap((dialect): Fix[] => {
    const edits = annotationEdits(file, node.start, slots, dialect);
    const text = applyEdits(file.text, edits);
    if (texts.has(text) || !isHarmless(project, file, edits, findings)) return [];
    texts.add(text);
    const title =
      node.kind === "assign"
        ? `Annotate ${name} as \`${edits.at(-1)?.text.slice(": ".length)}\``
        : `Annotate ${name} with the inferred ${dialect === "jaxtyping" ? "shapes" : "dtypes"}`;
    return [{ title, finding: null, edits: editsIn(file, edits), isPreferred: false }];
  });
  // Whoever imports jaxtyping wants the shapes.
  return fixes.reverse();
}
