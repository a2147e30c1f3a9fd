/** Compares our trees with those of Python's `ast`, spans included. */
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "../../server/src/syntax/parser";

const SCRIPT = fileURLToPath(new URL("reference_tree.py", import.meta.url));
const FILES_PER_RUN = 100;

export function pythonFiles(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.pyi?$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

/** Files that Python refuses are not compared. */
export function compareWithPython(python, paths) {
  const result = { compared: 0, differences: [] };
  for (let i = 0; i < paths.length; i += FILES_PER_RUN) {
    const batch = paths.slice(i, i + FILES_PER_RUN);
    const options = { input: batch.join("\n"), maxBuffer: 2 ** 29 };
    const lines = execFileSync(python, [SCRIPT], options).toString().trimEnd().split("\n");
    batch.forEach((path, j) => {
      const expected = JSON.parse(lines[j]);
      if (expected === null) return;
      const text = readFileSync(path, "utf8");
      const report = (node, message) => {
        const source = JSON.stringify(text.slice(node.start, node.end).slice(0, 100));
        result.differences.push(`${path}: ${source}: ${message}`);
      };
      const module = parse(text);
      compare(module.body, expected, module, "body", { text, report });
      result.compared++;
    });
  }
  return result;
}

/** Checks every field that the reference states. */
function compare(actual, expected, owner, key, file) {
  if (typeof expected !== "object" || expected === null || !actual) {
    if (actual !== expected && !isKnownDifference(actual, expected, owner, key, file.text)) {
      file.report(owner, `${key} is ${String(actual)}, not ${JSON.stringify(expected)}`);
    }
  } else if (Array.isArray(expected)) {
    if (actual.length !== expected.length) file.report(owner, `${key} has another length`);
    else for (const [i, item] of expected.entries()) compare(actual[i], item, owner, key, file);
  } else if (actual.kind !== expected.kind && expected.kind) {
    const isUndecoded = actual.kind === "opaque" && hasNamedEscape(actual, file.text);
    if (!isUndecoded) file.report(actual, `${actual.kind}, not ${expected.kind}`);
  } else {
    const node = actual.start === undefined ? owner : actual;
    for (const field in expected) compare(actual[field], expected[field], node, field, file);
  }
}

function hasNamedEscape(node, text) {
  return text.slice(node.start, node.end).includes("\\N{");
}

function isKnownDifference(actual, expected, node, key, text) {
  // Python's compound statements include a final semicolon.
  if (key === "end") return /^\s*;$/.test(text.slice(actual, expected));
  if (key !== "value") return false;
  if (node.kind === "int") return BigInt(actual) === BigInt(expected);
  if (node.kind === "str") return actual === null && hasNamedEscape(node, text);
  return actual === (expected === "inf" ? Number.POSITIVE_INFINITY : Number(expected));
}
