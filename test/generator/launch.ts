/** Runs the generator from a bundle: tsx names every closure, which slows the interpreter. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { CACHE, ROOT } from "../support/paths";

// Two folders down, as test/support/paths.ts is, so that it finds the same root.
const outfile = join(CACHE, "generator", `${process.pid}.mjs`);
buildSync({
  entryPoints: [join(ROOT, "test", "generator", "generate-command.ts")],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
});
process.on("exit", () => rmSync(outfile));
void import(pathToFileURL(outfile).href);
