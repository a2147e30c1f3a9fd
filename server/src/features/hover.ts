/** What is known about the expression under the cursor. */
import type { Description, SourceFile } from "../infer/api";
import type { Span } from "../syntax/tree";
import { nodesAt } from "../syntax/walk";
import type { Project } from "../workspace/workspace";

export interface Hover extends Span, Description {
  /** The variable or attribute; null for any other expression. */
  readonly name: string | null;
}

/** Literals speak for themselves, so a hover on one stays empty. */
const DESCRIBED: ReadonlySet<string> = new Set([
  "name",
  "attribute",
  "subscript",
  "call",
  "unary",
  "binary",
  "compare",
  "conditional",
]);

export function hover(project: Project, file: SourceFile, offset: number): Hover | undefined {
  const node = nodesAt(file.tree, offset).at(-1);
  if (!node || !DESCRIBED.has(node.kind)) return undefined;
  const inspection = project.analyzer.inspect(file, node);
  if (!inspection || inspection.text === "unknown") return undefined;
  const name = node.kind === "name" ? node.id : node.kind === "attribute" ? node.name : null;
  return { start: node.start, end: node.end, name, text: inspection.text, array: inspection.array };
}
