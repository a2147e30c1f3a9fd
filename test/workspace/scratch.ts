import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { TEST_CACHE } from "../support/paths";

export type Files = Record<string, string | Buffer>;

/** A folder holding these files, which goes when the test ends. */
export function scratchProject(files: Files): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "arraylens-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

/** The process's variables, without those that would pick an environment or a colour. */
export function plainVariables(): NodeJS.ProcessEnv {
  const { VIRTUAL_ENV, CONDA_PREFIX, FORCE_COLOR, NO_COLOR, ...rest } = process.env;
  return { ARRAYLENS_CACHE_DIR: TEST_CACHE, ...rest };
}
