import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import {
  archiveStubs,
  bundledStubs,
  stubsFromArchive,
  stubsFromFolder,
} from "../../server/src/workspace/stub-store";
import { ROOT } from "../support/paths";

let folder = "";

beforeEach(async () => {
  await initParser();
  folder = mkdtempSync(join(tmpdir(), "stubs-"));
  mkdirSync(join(folder, "lib"));
  writeFileSync(join(folder, "lib", "__init__.pyi"), "def f(): return 1\n");
  writeFileSync(join(folder, "lib", "part.pyi"), "x: int\n");
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

test("a folder and its archive hold the same stubs", () => {
  const source = stubsFromFolder(folder);
  const path = join(folder, "archive");
  writeFileSync(path, archiveStubs(new Map(source.names().map((n) => [n, source.get(n)]))));
  for (const store of [source, stubsFromArchive(path)]) {
    expect(store.names()).toEqual(["lib", "lib.part"]);
    expect(store.get("lib")).toMatchObject({
      isPackage: true,
      tree: { body: [{ body: [{ kind: "return" }] }] },
    });
    expect(store.get("lib.part").isPackage).toBe(false);
    expect(store.get("lib")).toBe(store.get("lib"));
    expect(store.get("other")).toBeUndefined();
  }
});

test("ARRAYLENS_STUBS replaces the bundled stubs", () => {
  expect(bundledStubs().names()).toEqual(stubsFromFolder(join(ROOT, "stubs")).names());
  vi.stubEnv("ARRAYLENS_STUBS", folder);
  expect(bundledStubs().names()).toEqual(["lib", "lib.part"]);
});

test("a stub with a syntax error fails the build", { timeout: 60_000 }, () => {
  writeFileSync(join(folder, "lib", "part.pyi"), "def f():\n    return (1\n");
  const out = join(folder, "out");
  const args = ["--import", "tsx", "scripts/build.ts", "--out", out, "--stubs", folder];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  expect(stderr).toContain("part.pyi:2: syntax error");
  expect(status).toBe(1);
  expect(existsSync(out)).toBe(false);
});
