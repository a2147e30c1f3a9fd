/** What is known about the expression under the cursor, where that is more than a class's name. */

import type { SourceFile } from "../infer/api";
import { inspectionOf, type Sighting, sightings, sightingsAt } from "../infer/queries/inspection";
import type { Call, Span } from "../syntax/tree";
import { type AnyNode, nodesAt, parameterName } from "../syntax/walk";
import type { Project } from "../workspace/workspace";
import { memoryText, originsText } from "./hovers/array-facts";
import { dtypeStringHover, typeNameHover } from "./hovers/meanings";
import { operatorHover } from "./hovers/operator";
import { summaryText } from "./hovers/summary";
import type { Block, Hover } from "./results";
import { signatureAt } from "./signature";

/** Literals speak for themselves, so a hover on one stays empty. */
const DESCRIBED: ReadonlySet<string> = new Set(
  "name attribute subscript call unary binary compare conditional logical comprehension list tuple".split(
    " ",
  ),
);

function valueBlocks(file: SourceFile, node: Span, lead: string, seen: Sighting[]): Block[] {
  const inspection = inspectionOf(seen);
  if (!inspection) return [];
  const { text, info, hasArray } = inspection;
  const summary = summaryText(seen);
  if (summary)
    return [
      { kind: "code", text: lead + text },
      { kind: "figure", text: summary },
    ];
  const constant = seen.every((each) => each.constant === seen[0]?.constant) && seen[0]?.constant;
  if (!hasArray && !constant && !seen.some(({ dtype }) => dtype)) return [];
  const blocks: Block[] = [
    { kind: "code", text: lead + (constant ? `${text} = ${constant}` : text) },
  ];
  const [memory, origins] = info ? [memoryText(info), originsText(file, node, info, seen)] : [];
  if (memory) blocks.push({ kind: "text", text: memory });
  if (origins) blocks.push({ kind: "figure", text: origins });
  return blocks;
}

function valueHover(
  project: Project,
  file: SourceFile,
  node: Span,
  name: string | null,
): Hover | undefined {
  const seen = project.analyzer.ask(file, sightings([node], true), project.callersOf(file));
  const blocks = valueBlocks(file, node, name === null ? "" : `${name}: `, seen);
  return blocks.length > 0 ? { start: node.start, end: node.end, blocks } : undefined;
}

function calleeHover(project: Project, file: SourceFile, call: Call): Hover | undefined {
  const { callee } = call;
  const seen = project.analyzer.ask(file, sightings([callee, call], true), project.callersOf(file));
  const blocks = valueBlocks(file, call, "-> ", sightingsAt(seen, call));
  const inside = file.text.indexOf("(", callee.end) + 1;
  const signature =
    sightingsAt(seen, callee).some(({ isFromLibrary }) => isFromLibrary) &&
    signatureAt(project, file, inside, "all");
  const summary = summaryText(sightingsAt(seen, callee));
  if (summary) blocks.push({ kind: "figure", text: summary });
  else if (signature) blocks.unshift({ kind: "code", text: signature.label });
  return blocks.length > 0 ? { start: callee.start, end: callee.end, blocks } : undefined;
}

function hoverOn(
  project: Project,
  file: SourceFile,
  path: readonly AnyNode[],
  offset: number,
): Hover | undefined {
  const [node, parent] = [path.at(-1) as AnyNode, path.at(-2)];
  if (node.kind === "str") return dtypeStringHover(project, file, path);
  if (parent?.kind === "function" && parent.name === node)
    return valueHover(project, file, node, `${parent.name.id}(...)`);
  const subscript = path.findLast((each) => each.kind === "subscript");
  if (subscript && ["slice", "int", "none", "ellipsis"].includes(node.kind))
    return valueHover(project, file, subscript, null);
  if (node.kind === "function" || node.kind === "lambda") {
    const names = node.params.map((param) => parameterName(param, file.text));
    const name = names.find(({ start, end }) => start <= offset && offset <= end);
    return name && valueHover(project, file, name, name.id);
  }
  if (parent?.kind === "call" && parent.callee === node) return calleeHover(project, file, parent);
  const diagram = operatorHover(project, file, node, offset);
  if (diagram || !DESCRIBED.has(node.kind)) return diagram;
  const name = node.kind === "name" ? node.id : node.kind === "attribute" ? node.name : null;
  return valueHover(project, file, node, name);
}

export function hover(project: Project, file: SourceFile, offset: number): Hover | undefined {
  const path = nodesAt(file.tree, offset);
  const [node, statement] = [path.at(-1), path[1]];
  if (!node || !statement) return undefined;
  const found = hoverOn(project, file, path, offset);
  if (found) return found;
  const isAnnotation = ["function", "annotated"].includes(path.at(-2)?.kind ?? "");
  const mayNameType =
    ["name", "attribute", "importFrom"].includes(node.kind) ||
    (node.kind === "str" && isAnnotation);
  return mayNameType ? typeNameHover(project, file, offset, statement) : undefined;
}
