import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { BYTECODE, COMMAND, loadProgram, PROGRAM } from "../../server/src/program";
import { builtChecker } from "../support/checker";
import { scratchProject } from "../workspace/scratch";

function installed() {
  const folder = scratchProject({ "a.py": "import numpy as np\nnp.ones(4) + np.ones(3)\n" });
  const dist = join(folder, "dist");
  cpSync(dirname(builtChecker().main), dist, { recursive: true });
  const rewrite = (name, change) =>
    writeFileSync(join(dist, name), change(readFileSync(join(dist, name), "latin1")), "latin1");
  const check = (...flags) => {
    const args = [...flags, join(dist, COMMAND), "--check", "--no-cache", "--format=concise"];
    const run = spawnSync(process.execPath, [...args, "a.py"], { cwd: folder, encoding: "utf8" });
    expect([run.status, run.stderr]).toEqual([1, ""]);
    return run.stdout;
  };
  return { dist, rewrite, check };
}

const FINDING = "a.py:2:1: error[broadcast]";

test("a plain Node accepts the bytecode that the build saved", () => {
  const { dist } = installed();
  const probe = `
    const vm = require("node:vm");
    vm.Script = class extends vm.Script {
      runInThisContext() { return () => console.log(this.cachedDataRejected); }
    };
    require(process.argv[1]);`;
  const run = spawnSync(process.execPath, ["--eval", probe, join(dist, COMMAND)], { env: {} });
  expect(String(run.stdout)).toBe("false\n");
});

test("other V8 flags change nothing", () => {
  const { check } = installed();
  expect(check()).toContain(FINDING);
  expect(check("--no-opt", "--max-old-space-size=300")).toBe(check());
});

test.each([
  ["of another Node", (text) => text.replace(process.version, process.version.replace("v", "w"))],
  ["cut short", (text) => text.slice(0, text.length >> 1)],
  ["that is empty", () => ""],
])("bytecode %s is passed over", (_, change) => {
  const { dist, rewrite, check } = installed();
  rewrite(BYTECODE, change);
  expect(loadProgram(dist).usesBytecode).toBe(false);
  expect(check()).toContain(FINDING);
});

test("no bytecode is needed", () => {
  const { dist, check } = installed();
  rmSync(join(dist, BYTECODE));
  expect(check()).toContain(FINDING);
});

test("bytecode is not used for another build of the same length", () => {
  const { rewrite, check } = installed();
  rewrite(PROGRAM, (text) => text.replace(/^\/\/ ./, "// x").replaceAll("Checked ", "Visited "));
  expect(check()).toContain("Visited 1 file");
});
