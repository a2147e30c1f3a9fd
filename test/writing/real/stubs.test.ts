import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { filesUnder } from "../../support/files";
import { ROOT } from "../../support/paths";
import { pythonFor, sitePackagesOf } from "../../support/python";
import { scratchProject } from "../../workspace/scratch";
import { arraylens } from "../command";

test("stubs for scikit-image are valid for pyright, and pass the stub checks", () => {
  const root = scratchProject({});
  const filter = (path) => !["tests", "__pycache__"].includes(basename(path));
  cpSync(join(sitePackagesOf(), "skimage"), join(root, "src/skimage"), { recursive: true, filter });
  expect(arraylens(root, "--emit-stubs", "out", "src")).toMatchObject({ status: 0, stderr: "" });
  const stubs = filesUnder(join(root, "out"), ".pyi");
  expect(stubs.length).toBeGreaterThanOrEqual(filesUnder(join(root, "src"), ".py").length);
  // Empty stubs would be valid too.
  const text = stubs.map((path) => readFileSync(path, "utf8")).join("");
  expect(text.match(/-> .*(NDArray|ndarray)/g)?.length).toBeGreaterThan(200);

  const args = [
    join(ROOT, "node_modules/pyright/index.js"),
    "--outputjson",
    "--pythonpath",
    pythonFor(),
    ".",
  ];
  const pyright = spawnSync(process.execPath, args, {
    cwd: join(root, "out"),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const { generalDiagnostics, summary } = JSON.parse(pyright.stdout);
  expect(generalDiagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(summary.filesAnalyzed).toBe(stubs.length);

  cpSync(join(root, "out"), join(root, "src"), { recursive: true });
  const lint = arraylens(
    root,
    "--check",
    "--format",
    "json",
    ...filesUnder(join(root, "src"), ".pyi"),
  );
  expect(JSON.parse(lint.stdout)).toMatchObject({
    diagnostics: [],
    summary: { files: stubs.length, internalErrors: 0 },
  });
});
