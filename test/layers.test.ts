import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { filesUnder } from "./support/files";
import { ROOT } from "./support/paths";

/** A layer may import those of a lower rank. The two front ends do not know each other. */
const RANKS = {
  syntax: 0,
  domain: 1,
  types: 2,
  infer: 3,
  workspace: 4,
  features: 5,
  lsp: 6,
  cli: 6,
};
const WITHOUT_IO = ["domain", "types", "infer"];
const IO_MODULE = /^(fs|child_process|net|http|https|worker_threads)\b/;
const IMPORT = /(?:\bfrom\s+|^import\s+|\b(?:import|require)\(\s*)"([^"\s]+)"/gm;

/** `file` is relative to server/src. A file directly in it is an entry point, above every layer. */
function violations(file, source) {
  const layer = file.includes("/") ? file.split("/")[0] : undefined;
  if (layer && !(layer in RANKS)) return [`${file}: ${layer} is not a layer`];
  return [...source.matchAll(IMPORT)].flatMap(([, specifier]) => {
    const reason = specifier.startsWith(".")
      ? againstFile(layer, posix.join(posix.dirname(file), specifier))
      : againstPackage(layer, specifier);
    return reason ? [`${file} imports ${specifier}: ${reason}`] : [];
  });
}

function againstFile(layer, path) {
  const target = path.split("/")[0];
  if (!layer || target === layer || path === "../../package.json") return undefined;
  if (layer === "domain" && target === "syntax") return "domain sees no syntax";
  return RANKS[target] < RANKS[layer] ? undefined : `${layer} may not depend on ${target}`;
}

function againstPackage(layer, name) {
  if (name.includes("tree-sitter") && layer !== "syntax") return "only syntax knows tree-sitter";
  if (/^vscode-(languageserver|jsonrpc)/.test(name) && layer !== "lsp") {
    return "only lsp knows the protocol";
  }
  const doesIo = isBuiltin(name) && IO_MODULE.test(name.replace(/^node:/, ""));
  return doesIo && WITHOUT_IO.includes(layer) ? `${layer} does no I/O` : undefined;
}

test("imports in server/src respect the layers", () => {
  const root = join(ROOT, "server", "src");
  const files = filesUnder(root, ".ts");
  expect(files.length).toBeGreaterThan(0);
  const found = files.flatMap((path) =>
    violations(relative(root, path).replaceAll(sep, "/"), readFileSync(path, "utf8")),
  );
  expect(found).toEqual([]);
});

test.each([
  ["types/a.ts", 'import type { X } from "../infer/api";'],
  ["infer/calls/a.ts", 'export {\n  x,\n} from "../../workspace/files";'],
  ["cli/a.ts", 'const server = await import("../lsp/server");'],
  ["features/a.ts", 'import "../main";'],
  ["domain/a.ts", 'import type { Node } from "../syntax/tree";'],
  ["infer/a.ts", 'import { Parser } from "web-tree-sitter";'],
  ["features/a.ts", 'import type { Range } from "vscode-languageserver/node";'],
  ["infer/a.ts", 'import { readFile } from "node:fs/promises";'],
  ["domain/a.ts", 'const fs = require("fs");'],
  ["common/a.ts", ""],
])("the layer check refuses %s with %s", (file, source) => {
  expect(violations(file, source)).toHaveLength(1);
});
