/** Turns the sources into the files that Node runs. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
/** Stands for the build's id until the code that holds it has been digested. */
const PENDING_ID = "<pending build id>";

/**
 * A `vm.Script` has no `import()`. esbuild's own rewrite to `require` fails in web-tree-sitter,
 * which has a variable of that name.
 */
const REQUIRE_BUILTINS: Plugin = {
  name: "require-builtins",
  setup(hooks) {
    hooks.onResolve({ filter: /^[^.]/ }, ({ kind, path }) =>
      kind === "dynamic-import" && isBuiltin(path) ? { path, namespace: "builtin" } : null,
    );
    hooks.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

export async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    mainFields: ["module", "main"],
    logLevel: "silent",
    ...options,
    write: false,
  });
  return outputFiles.map((file) => file.text).join("");
}

/** In the form that `loadProgram` reads. The build's id covers the code and `assets`. */
export async function bundleProgram(assets: readonly Uint8Array[]): Promise<string> {
  const code = await bundle("server/src/main.ts", {
    define: {
      ARRAYLENS_BUILD_ID: JSON.stringify(PENDING_ID),
      ARRAYLENS_BUNDLED: "true",
      // CommonJS has no `import.meta`, which web-tree-sitter reads as it starts.
      "import.meta.url": "bundleUrl",
    },
    plugins: [REQUIRE_BUILTINS],
  });
  const digest = createHash("sha256").update(code);
  for (const asset of assets) digest.update(asset);
  const id = digest.digest("hex").slice(0, 32);
  return `// ${id}
(function (require, __filename) {
"use strict";
const bundleUrl = require("node:url").pathToFileURL(__filename).href;
${code.replaceAll(PENDING_ID, id)}
})
`;
}

/** Runs a small check with the program in `folder`, and returns what V8 compiled for it. */
export async function warmUp(folder: string): Promise<Buffer> {
  const runner = await bundle("scripts/warm-up.ts");
  const cwd = mkdtempSync(join(tmpdir(), "arraylens-warm-up-"));
  const files = ["scripts/warm_up_sample.py", "examples"].map((path) => join(ROOT, path));
  // Bytecode fits only a process with the same V8 flags, and most have none.
  const { NODE_OPTIONS, NODE_V8_COVERAGE, ...env } = process.env;
  try {
    const args = ["--eval", runner, folder, "--check", "--cache-dir", cwd, ...files];
    const { output, error } = spawnSync(process.execPath, args, {
      cwd,
      env,
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      maxBuffer: Infinity,
    });
    if (output?.[3]?.length) return output[3];
    throw new Error(`The built program does not start: ${error?.message ?? output[2]}`);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
