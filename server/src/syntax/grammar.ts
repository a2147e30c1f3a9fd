/** The only owner of tree-sitter: each tree is walked once, copied into arrays and freed. */
import { readFileSync } from "node:fs";
import { Language, Parser, type TreeCursor } from "web-tree-sitter";
import { wasmPath } from "./assets";
import { withLateOptimiser } from "./tiering";

/** Named nodes in preorder. A node's descendants lie between it and the node after it. */
export interface ConcreteTree {
  readonly types: readonly string[];
  /** For each node: the offsets of its first and last characters, then the node after it. */
  readonly extents: readonly number[];
}

/** Bounds the memory of remembered trees, at about 40 bytes for each character. */
const MAX_REMEMBERED_CHARACTERS = 1_000_000;
const MAX_REMEMBERED_LENGTH = 200;

const SINGLE_TOKEN_TYPES = new Set(["identifier", "integer", "true", "false", "none", "ellipsis"]);

let parser: Parser | undefined;
let loading: Promise<void> | undefined;
/** By type id; empty for punctuation and keywords. */
const typeNames: string[] = [];
const isSingleToken: boolean[] = [];
const remembered = new Map<string, ConcreteTree | null>();
let rememberedCharacters = 0;

export function loadGrammar(): Promise<void> {
  loading ??= load();
  return loading;
}

async function instantiate(): Promise<Language> {
  await Parser.init({
    locateFile: () => wasmPath("web-tree-sitter"),
    wasmBinary: readFileSync(wasmPath("web-tree-sitter")),
  });
  return Language.load(readFileSync(wasmPath("tree-sitter-python")));
}

async function load(): Promise<void> {
  const language = await withLateOptimiser(instantiate);
  // Property keys are interned, so a switch compares these names by identity.
  for (let id = 0; id < language.nodeTypeCount; id++) {
    const name = language.nodeTypeIsNamed(id) ? (language.nodeTypeForId(id) ?? "") : "";
    typeNames.push(Object.keys({ [name]: id })[0] ?? name);
    isSingleToken.push(SINGLE_TOKEN_TYPES.has(name));
  }
  parser = new Parser().setLanguage(language);
}

/** Null if the text has a syntax error: the trees that tree-sitter repairs are not trusted. */
export function parseConcrete(text: string): ConcreteTree | null {
  if (text.length > MAX_REMEMBERED_LENGTH) return parseAfresh(text);
  let tree = remembered.get(text);
  if (tree === undefined) {
    tree = parseAfresh(text);
    rememberedCharacters += text.length;
    if (rememberedCharacters > MAX_REMEMBERED_CHARACTERS) {
      remembered.clear();
      rememberedCharacters = text.length;
    }
    remembered.set(text, tree);
  }
  return tree;
}

function parseAfresh(text: string): ConcreteTree | null {
  const tree = parser?.parse(text);
  if (!tree) throw new Error("initParser() must finish before parse() is called");
  const root = tree.rootNode;
  const cursor = root.hasError ? null : root.walk();
  try {
    return cursor && flatten(cursor);
  } finally {
    cursor?.delete();
    tree.delete();
  }
}

function flatten(cursor: TreeCursor): ConcreteTree {
  const types: string[] = [];
  const extents: number[] = [];
  const parents: number[] = [];
  for (;;) {
    const id = cursor.nodeTypeId;
    const type = typeNames[id];
    if (type) {
      const node = types.push(type) - 1;
      const first = cursor.startIndex;
      extents.push(first, isSingleToken[id] ? first : cursor.endIndex - 1, node + 1);
      if (!isSingleToken[id] && cursor.gotoFirstChild()) {
        parents.push(node);
        continue;
      }
    }
    while (!cursor.gotoNextSibling()) {
      const parent = parents.pop();
      if (parent !== undefined) extents[3 * parent + 2] = types.length;
      // The copies have no spare capacity, which matters once they are remembered.
      if (parents.length === 0) return { types: types.slice(), extents: extents.slice() };
      cursor.gotoParent();
    }
  }
}
