import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { builtChecker } from "../support/checker";
import { plainVariables } from "../workspace/scratch";
import { CLASH, program, project } from "./run";

test("--watch follows sources, imports, settings and folders, and ends on Ctrl-C", async () => {
  const { root, write } = project({
    "arraylens.toml": "",
    "sizes.py": "N = 4\n",
    "src/a.py": program("from sizes import N", "np.zeros(N)[3]"),
    "src/env/pyvenv.cfg": "",
    "src/node_modules/a.py": "",
  });
  const args = [builtChecker().main, "--check", "--watch", "--format", "concise", "src"];
  const child = spawn(process.execPath, args, { cwd: root, env: plainVariables() });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (data) => {
      output += data;
    });
  }
  const after = async (change: () => void, expected: string) => {
    output = "";
    change();
    await expect.poll(() => output, { timeout: 60_000 }).toContain(expected);
    await expect.poll(() => output, { timeout: 60_000 }).toContain("watching for changes");
  };

  await after(() => {}, "Checked 1 file: no errors.");
  await after(() => {
    for (const size of [9, 8, 7, 3]) write("sizes.py", `N = ${size}\n`);
  }, "src/a.py:3:");
  await after(() => write("arraylens.toml", "rule = 1"), "did you mean `rules`?");
  await after(() => write("arraylens.toml", 'rules.index = "off"'), "1 file: no errors.");
  await after(() => write("src/new/deep/b.py", program(CLASH)), "2 files: 1 error.");
  await after(() => {
    write("src/new/deep/b.tmp", "");
    renameSync(join(root, "src/new/deep/b.tmp"), join(root, "src/new/deep/b.py"));
  }, "2 files: no errors.");
  await after(() => rmSync(join(root, "src/new"), { recursive: true }), "1 file: no errors.");

  await delay(500);
  output = "";
  for (const name of ["env/b.py", "node_modules/a.py", "__pycache__/a.pyc", "notes.txt"])
    write(`src/${name}`, "x");
  await delay(700);
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([0, null]);
  expect(output).toBe("");
});
