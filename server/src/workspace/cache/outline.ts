/** Splits a file into what every importer may depend on, and the bodies that only callers do. */
import { createHash } from "node:crypto";
import type { SourceFile } from "../../infer/api";
import { importsArrays } from "../../infer/installed";
import type { FunctionDef, Span } from "../../syntax/tree";
import { type AnyNode, forEachChild } from "../../syntax/walk";

export interface Outline {
  /** A digest of all but the bodies of functions. Docstrings count. */
  readonly skeleton: string;
  /** The outermost functions, by qualified name and ordinal, which outlast a move. */
  readonly functions: ReadonlyMap<string, Span>;
}

/** What the interpreter searches a module's whole text for, bodies included. */
const SEARCHED = /\.resize\(|__all__|import \*/g;

export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part).update("\0");
  return hash.digest("base64url").slice(0, 22);
}

function headOf(text: string, { start, end, body }: FunctionDef): string {
  const [first, last] = [body[0], body.at(-1)];
  const isDocumented = first?.kind === "expression" && first.value.kind === "str";
  // An installed method that ends so is taken to keep its receiver's class.
  const isFluent =
    last?.kind === "return" && last.value?.kind === "name" && last.value.id === "self";
  return `${text.slice(start, isDocumented ? first.end : (first?.start ?? end))}\0${isFluent}\0`;
}

export function outlineOf(file: SourceFile): Outline {
  const { text, tree } = file;
  const functions = new Map<string, Span>();
  const ordinals = new Map<string, number>();
  const kept: string[] = [];
  let position = 0;
  const visit = (node: AnyNode, prefix: string): void => {
    if (node.kind === "function") {
      const name = prefix + node.name.id;
      const ordinal = ordinals.get(name) ?? 0;
      ordinals.set(name, ordinal + 1);
      functions.set(`${name}#${ordinal}`, { start: node.start, end: node.end });
      kept.push(text.slice(position, node.start), headOf(text, node));
      position = node.end;
    } else if (node.kind !== "assign" && node.kind !== "expression") {
      const inner = node.kind === "class" ? `${prefix}${node.name.id}.` : prefix;
      forEachChild(node, (child) => visit(child, inner));
    }
  };
  visit(tree, "");
  kept.push(text.slice(position));
  const searched = [...text.matchAll(SEARCHED)].map(({ index }) =>
    text.slice(text.lastIndexOf("\n", index) + 1, index + 2),
  );
  const names = [tree.storedAttributes, tree.sharedNames, tree.mutatedNames];
  const facts = [names.map((each) => each.toSorted()), searched, importsArrays(file)];
  return { skeleton: digestOf(kept.join(""), JSON.stringify(facts)), functions };
}
