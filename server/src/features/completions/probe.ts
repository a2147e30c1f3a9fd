/** Asking the interpreter about an unfinished expression, in a copy of the file that parses. */

import type { SourceFile } from "../../infer/api";
import type { Query } from "../../infer/queries/query";
import { parse } from "../../syntax/parser";
import type { Attribute, Call, Subscript } from "../../syntax/tree";
import { type AnyNode, nodesAt } from "../../syntax/walk";
import { Source } from "../../workspace/source";
import type { Project } from "../../workspace/workspace";
import { closersOf, readHalfTyped } from "../half-typed";
import type { Surroundings } from "./surroundings";

export interface Cursor {
  readonly project: Project;
  readonly file: SourceFile;
  readonly statement: Surroundings;
}

interface Nodes {
  attribute: Attribute;
  call: Call;
  subscript: Subscript;
}

/** Stands in for what is being typed, which may be empty, or so far a keyword, as in `np.as`. */
export const PLACEHOLDER = "_";

export interface Probe<Kind extends keyof Nodes> {
  readonly kind: Kind;
  /** Where the expression starts, and where its dot or opening bracket is. */
  readonly start: number;
  readonly anchor: number;
  /** The filler takes the place of the text from `cut` to `resume`. */
  readonly cut: number;
  readonly filler: string;
  readonly resume: number;
}

const ENDINGS = ["", ":", " else 0", " else 0:"];
/** The interpreter reads annotations without evaluating them. */
const ANNOTATED = /^((async\s+)?def\s|[\p{ID_Continue}.]+\s*:[^=]*$)/u;

function nodeAt<Kind extends keyof Nodes>(
  chain: readonly AnyNode[],
  kind: Kind,
  anchor: number,
): Nodes[Kind] | undefined {
  const headOf = (node: Nodes[keyof Nodes]): AnyNode =>
    node.kind === "call" ? node.callee : node.object;
  return chain
    .filter((node): node is Nodes[Kind] => node.kind === kind)
    .findLast((node) => headOf(node).end <= anchor && anchor < node.end);
}

/** The statement with an ending that makes it parse, the likeliest first. */
function finished(
  { file, statement }: Cursor,
  probe: Probe<keyof Nodes>,
  typed: string,
): string | undefined {
  const rest = file.text.slice(probe.resume, statement.end);
  const open = readHalfTyped(typed);
  // In `[a.sum(axis= for a in b]` only the inner brackets are still open.
  const inner = [1, 2].map((count) => typed + closersOf(open, -count) + rest);
  const anchor = probe.anchor - statement.start;
  for (const text of new Set([typed + rest, ...inner, typed])) {
    const closed = text + closersOf(readHalfTyped(text));
    for (const ending of ENDINGS) {
      const candidate = closed + ending;
      const opens = candidate.endsWith(":");
      const alone = candidate.replace(/^elif\b/, "if  ") + (opens ? " pass" : "");
      if (nodeAt(nodesAt(parse(alone), anchor), probe.kind, anchor))
        return opens && !statement.hasBody ? `${candidate} pass` : candidate;
    }
  }
  return undefined;
}

/** Texts in which the expression may be evaluated, each with the offset of its anchor. */
function* copies(cursor: Cursor, probe: Probe<keyof Nodes>): Generator<[string, number]> {
  const { file, statement } = cursor;
  const before = statement.before();
  const typedFrom = (start: number): string => file.text.slice(start, probe.cut) + probe.filler;
  const typed = typedFrom(statement.start);
  const inPlace = ANNOTATED.test(typed) ? undefined : finished(cursor, probe, typed);
  if (inPlace) {
    // What follows a simple statement of the top level runs after it.
    const after = statement.isNested || statement.hasBody ? statement.after("with body") : "\n";
    yield [before + inPlace + after, before.length + probe.anchor - statement.start];
  }
  const expression = `(${typedFrom(probe.start)}`;
  const alone = expression + closersOf(readHalfTyped(expression));
  const anchor = 1 + probe.anchor - probe.start;
  const after = statement.isNested ? statement.after("without body") : "\n";
  yield [before + alone + after, before.length + anchor];
  // Code that never runs still has its imports.
  const imports = statement.imports();
  yield [`${imports}${alone}\n`, imports.length + anchor];
}

/** Spares parsing and analysing the file, if its last check saw how this statement is reached. */
function fromLastCheck<Kind extends keyof Nodes, T>(
  cursor: Cursor,
  probe: Probe<Kind>,
  queryFor: (node: Nodes[Kind]) => Query<T>,
): T[] | undefined {
  const { project, file, statement } = cursor;
  const typed = file.text.slice(statement.start, probe.cut) + probe.filler;
  const text = ANNOTATED.test(typed) ? undefined : finished(cursor, probe, typed);
  if (!text || statement.hasBody) return undefined;
  const standIn = new Source(file.path, text);
  const anchor = probe.anchor - statement.start;
  const node = nodeAt(nodesAt(standIn.tree, anchor), probe.kind, anchor);
  return node && project.analyzer.askInstead(file, statement, standIn, queryFor(node));
}

/** One answer for each evaluation, from the first copy of the file in which there is any. */
export function askAbout<Kind extends keyof Nodes, T>(
  cursor: Cursor,
  probe: Probe<Kind>,
  queryFor: (node: Nodes[Kind]) => Query<T | undefined>,
): T[] {
  const known = fromLastCheck(cursor, probe, queryFor);
  if (known?.length) return known.filter((answer) => answer !== undefined);
  for (const [text, anchor] of copies(cursor, probe)) {
    const copy = cursor.file.withText(text);
    const node = nodeAt(nodesAt(copy.tree, anchor), probe.kind, anchor);
    const answers = node ? cursor.project.analyzer.ask(copy, queryFor(node)) : [];
    if (answers.length > 0) return answers.filter((answer) => answer !== undefined);
  }
  return [];
}
