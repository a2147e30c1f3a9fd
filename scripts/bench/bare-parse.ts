// The benchmark's baseline: parses the files that are named, on one thread, and keeps nothing.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Language, Parser } from "web-tree-sitter";

await Parser.init();
const grammar = createRequire(import.meta.url).resolve(
  "tree-sitter-python/tree-sitter-python.wasm",
);
const parser = new Parser().setLanguage(await Language.load(grammar));
for (const file of process.argv.slice(2)) parser.parse(readFileSync(file, "utf8"))?.delete();
console.log(process.argv.length - 2);
