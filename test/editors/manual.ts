/** Runs an editor as docs/editors.md sets it up, so that the page cannot go stale. */
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "../support/paths";

/** The first code block under a heading. */
export function snippet(heading: string): string {
  const page = readFileSync(join(ROOT, "docs", "editors.md"), "utf8");
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  const code = /^```\w+\n(.*?)^```/ms.exec(section ?? "")?.[1];
  if (!code) throw new Error(`docs/editors.md has no code under "${heading}"`);
  return code;
}

/** Runs with `arraylens` on the path, as after `npm link`, and reads the JSON that is printed. */
export async function runEditor(folder: string, program: string, args: string[]): Promise<unknown> {
  const bin = join(folder, "bin");
  mkdirSync(bin);
  symlinkSync(join(ROOT, "server", "dist", "main.js"), join(bin, "arraylens"));
  const { stdout } = await promisify(execFile)(program, args, {
    cwd: folder,
    env: { PATH: `${bin}${delimiter}${process.env.PATH}`, HOME: folder, LANG: "C.UTF-8" },
    timeout: 180_000,
    killSignal: "SIGKILL",
  });
  return JSON.parse(stdout);
}

/** An error after text that is not ASCII, and a warning that each snippet makes an error. */
export const PROGRAM = `import numpy as np

grid = np.zeros((3, 4), np.float32)
print("größe 📐", grid + np.ones(3))
np.arange(3)[:] = np.full(3, 0.5)
`;
