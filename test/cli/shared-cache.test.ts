// One cache folder, as several processes or users meet it.
import { execFile } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { builtChecker } from "../support/checker";
import { plainVariables, scratchProject } from "../workspace/scratch";
import { program } from "./run";

const NOBODY = 65534;
const library = (size: number) => program("def make():", `    return np.ones(${size})`);
const FILES = {
  "lib.py": library(3),
  "main.py": program("from lib import make", "make() + np.ones(3)", "np.float_"),
};

function check(main: string, cwd: string, flags: string[], uid?: number) {
  return new Promise((resolve) => {
    const options = { cwd, uid, env: plainVariables() };
    execFile(process.execPath, [main, "--check", ...flags], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

test("runs that write it at once, for different versions, agree with runs that have none", async () => {
  const { main } = builtChecker();
  const [root, folder] = [scratchProject(FILES), scratchProject({})];
  const versions = ["1.26", "2.5"].map((version) => ["--numpy-version", version]);
  const reports = new Set();
  for (const size of [3, 4]) {
    writeFileSync(join(root, "lib.py"), library(size));
    const fresh = await Promise.all(versions.map((it) => check(main, root, [...it, "--no-cache"])));
    const shared = [...versions, ...versions].map((it) =>
      check(main, root, [...it, "--cache-dir", folder]),
    );
    expect(await Promise.all(shared)).toEqual([...fresh, ...fresh]);
    for (const report of fresh) reports.add(JSON.stringify(report));
  }
  expect(reports.size).toBe(4);
  expect(readdirSync(folder)).toHaveLength(1);
});

test("a stale cache that cannot be written changes no result, and stays as it is", async () => {
  const [root, folder, copy] = [scratchProject(FILES), scratchProject({}), scratchProject({})];
  cpSync(dirname(builtChecker().main), copy, { recursive: true });
  const main = join(copy, "main.js");
  const before = await check(main, root, ["--cache-dir", folder]);
  const file = join(folder, readdirSync(folder)[0] as string);
  const stored = readFileSync(file);
  writeFileSync(join(root, "lib.py"), library(4));
  chmodSync(file, 0o444);
  for (const each of [root, copy]) chmodSync(each, 0o755);
  chmodSync(folder, 0o555);
  onTestFinished(() => chmodSync(folder, 0o755));
  // No mode keeps root from writing.
  const uid = process.getuid?.() === 0 ? NOBODY : undefined;
  const after = await check(main, root, ["--cache-dir", folder], uid);
  expect(after).toEqual(await check(main, root, ["--no-cache"]));
  expect(after).not.toEqual(before);
  expect(readFileSync(file)).toEqual(stored);
});
