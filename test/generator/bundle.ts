/** Long runs use a bundle: tsx and vitest wrap closures and imports, which slows the interpreter. */
import { rmSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSync } from "esbuild";
import { CACHE, ROOT } from "../support/paths";

/** Bundles a script, given by its path under `test`. Call `remove` when done with it. */
export function bundled(script: string): { path: string; remove: () => void } {
  // Two folders down, as test/support/paths.ts is, so that it finds the same root.
  const path = join(CACHE, "generator", `${basename(script, ".ts")}-${process.pid}.mjs`);
  buildSync({
    entryPoints: [join(ROOT, "test", script)],
    outfile: path,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
  });
  return { path, remove: () => rmSync(path) };
}
