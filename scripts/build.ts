/**
 * Builds the server and the VS Code client. `--out DIR` builds only the server, into DIR, and
 * leaves the stubs unchecked. `--stubs DIR` bundles the stubs in DIR.
 */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { BYTECODE, COMMAND, PROGRAM } from "../server/src/program";
import { WASM_PACKAGES, wasmPath } from "../server/src/syntax/assets";
import { LineIndex } from "../server/src/syntax/lines";
import { initParser, parse } from "../server/src/syntax/parser";
import { type AnyNode, forEachChild } from "../server/src/syntax/walk";
import {
  archiveStubs,
  findStubFiles,
  STUB_ARCHIVE,
  type Stub,
} from "../server/src/workspace/stub-store";
import { bundle, bundleProgram, warmUp } from "./bundle";
import { rulePages } from "./rule-pages";

const ROOT = join(dirname(fileURLToPath(import.meta.url)), "..");

/** Renames into place, so that a running server or a second build never sees half a file. */
function publish(path: string, contents: Uint8Array | string, mode = 0o644): void {
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, path);
}

function lowerStubs(folder: string): Map<string, Stub> {
  const stubs = new Map<string, Stub>();
  const errors: string[] = [];
  for (const [name, { path, isPackage }] of findStubFiles(folder)) {
    const text = readFileSync(path, "utf8");
    const tree = parse(text);
    const check = (node: AnyNode): void => {
      if (node.kind === "unparsed") {
        const { line } = new LineIndex(text).position(node.start);
        errors.push(`${relative(".", path)}:${line + 1}: syntax error in this statement`);
      }
      forEachChild(node, check);
    };
    check(tree);
    stubs.set(name, { tree, isPackage });
  }
  if (errors.length > 0) throw new Error(errors.join("\n"));
  return stubs;
}

async function rejectSlips(folder: string, stubs: ReadonlyMap<string, Stub>): Promise<void> {
  // It loads the whole interpreter, which a build that skips the check need not wait for.
  const { checkStubs } = await import("./check-stubs");
  const slips = checkStubs({ get: (name) => stubs.get(name), names: () => [...stubs.keys()] });
  const files = findStubFiles(folder);
  const errors = slips.map(({ module, offset, message, versions }) => {
    const path = files.get(module)?.path ?? module;
    const { line } = new LineIndex(readFileSync(path, "utf8")).position(offset);
    const when = versions.length > 0 ? ` (NumPy ${versions.join(", ")})` : "";
    return `${relative(".", path)}:${line + 1}: ${message}${when}`;
  });
  if (errors.length > 0) throw new Error(errors.join("\n"));
}

async function buildServer(folder: string, stubs: ReadonlyMap<string, Stub>): Promise<void> {
  const archive = archiveStubs(stubs);
  const grammar = WASM_PACKAGES.map((name) => readFileSync(wasmPath(name)));
  const program = await bundleProgram([archive, ...grammar]);
  const launcher = await bundle("server/src/launch.ts");
  publish(join(folder, STUB_ARCHIVE), archive);
  for (const name of WASM_PACKAGES) {
    publish(join(folder, `${name}.wasm`), readFileSync(wasmPath(name)));
  }
  for (const [name, text] of rulePages()) publish(join(folder, "rules", name), text);
  publish(join(folder, PROGRAM), program);
  publish(join(folder, COMMAND), `#!/usr/bin/env node\n${launcher}`, 0o755);
  publish(join(folder, BYTECODE), await warmUp(folder));
}

async function buildClient(): Promise<void> {
  const code = await bundle("client/src/extension.ts", { external: ["vscode"] });
  publish(join(ROOT, "client/dist/extension.js"), code);
}

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { out: { type: "string" }, stubs: { type: "string" } } });
  const stubFolder = values.stubs ?? join(ROOT, "stubs");
  await initParser();
  const stubs = lowerStubs(stubFolder);
  if (values.out === undefined) await rejectSlips(stubFolder, stubs);
  await buildServer(resolve(values.out ?? join(ROOT, "server/dist")), stubs);
  if (values.out === undefined) await buildClient();
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
