/** The only owner of tree-sitter: each tree is walked once, copied into arrays and freed. */
import { Language, Parser, type Tree, type TreeCursor } from "web-tree-sitter";
import { wasmPath } from "./assets";

/** Named nodes in preorder. A node's descendants are the nodes from it up to `after[node]`. */
export interface ConcreteTree {
  readonly types: string[];
  readonly firstTokens: number[];
  readonly lastTokens: number[];
  readonly after: number[];
}

const SINGLE_TOKEN_TYPES = new Set(["identifier", "integer", "true", "false", "none", "ellipsis"]);

let parser: Parser | undefined;
let loading: Promise<void> | undefined;
/** By type id; empty for punctuation and keywords. */
const typeNames: string[] = [];
const isSingleToken: boolean[] = [];

export function loadGrammar(): Promise<void> {
  loading ??= load();
  return loading;
}

async function load(): Promise<void> {
  await Parser.init({ locateFile: () => wasmPath("web-tree-sitter") });
  const language = await Language.load(wasmPath("tree-sitter-python"));
  // Property keys are interned, so a switch compares these names by identity.
  for (let id = 0; id < language.nodeTypeCount; id++) {
    const name = language.nodeTypeIsNamed(id) ? (language.nodeTypeForId(id) ?? "") : "";
    typeNames.push(Object.keys({ [name]: id })[0] ?? name);
    isSingleToken.push(SINGLE_TOKEN_TYPES.has(name));
  }
  parser = new Parser().setLanguage(language);
}

function withTree<Result>(text: string, read: (tree: Tree) => Result): Result {
  const tree = parser?.parse(text);
  if (!tree) throw new Error("initParser() must finish before parse() is called");
  try {
    return read(tree);
  } finally {
    tree.delete();
  }
}

export function isGrammatical(text: string): boolean {
  return withTree(text, (tree) => !tree.rootNode.hasError);
}

/** Null if the text has a syntax error: the trees that tree-sitter repairs are not trusted. */
export function parseConcrete(text: string, tokenAt: readonly number[]): ConcreteTree | null {
  return withTree(text, (tree) => {
    if (tree.rootNode.hasError) return null;
    const cursor = tree.walk();
    try {
      return flatten(cursor, tokenAt);
    } finally {
      cursor.delete();
    }
  });
}

function flatten(cursor: TreeCursor, tokenAt: readonly number[]): ConcreteTree {
  const tree: ConcreteTree = { types: [], firstTokens: [], lastTokens: [], after: [] };
  const { types, firstTokens, lastTokens, after } = tree;
  const parents: number[] = [];
  for (;;) {
    const id = cursor.nodeTypeId;
    const type = typeNames[id];
    if (type) {
      const node = types.length;
      const first = tokenAt[cursor.startIndex] ?? 0;
      types.push(type);
      firstTokens.push(first);
      lastTokens.push(isSingleToken[id] ? first : (tokenAt[cursor.endIndex - 1] ?? 0));
      after.push(node + 1);
      if (!isSingleToken[id] && cursor.gotoFirstChild()) {
        parents.push(node);
        continue;
      }
    }
    while (!cursor.gotoNextSibling()) {
      const parent = parents.pop();
      if (parent === undefined) return tree;
      after[parent] = types.length;
      cursor.gotoParent();
    }
  }
}
