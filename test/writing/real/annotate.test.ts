import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { filesUnder } from "../../support/files";
import { ROOT } from "../../support/paths";
import { pythonFor, sitePackagesOf } from "../../support/python";
import { scratchProject } from "../../workspace/scratch";
import { arraylens } from "../command";

function python(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(pythonFor(), args, { cwd, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** Returns the files that changed. */
function annotate(root, paths, ...options) {
  const findings = () =>
    JSON.parse(arraylens(root, "--check", "--format", "json", ...paths).stdout).diagnostics.map(
      ({ file, rule }) => `${file} ${rule}`,
    );
  const before = findings();
  const first = arraylens(root, "--annotate", "--write", ...options, ...paths);
  expect(first).toMatchObject({ status: 0, stderr: "" });
  expect(before).toEqual(expect.arrayContaining(findings()));
  expect(arraylens(root, "--annotate", ...options, ...paths)).toMatchObject({
    status: 0,
    stdout: "",
  });
  return first.stdout.trim().replaceAll("Annotated ", "").split("\n");
}

test.each(["numpy", "jaxtyping"])("the clean programs still run in the %s style", (style) => {
  const root = scratchProject({});
  cpSync(join(ROOT, "test/cases/numpy/clean"), root, { recursive: true });
  const changed = annotate(root, ["."], "--style", style);
  expect(changed.length).toBeGreaterThan(5);
  for (const path of changed) python(root, path);
});

test("parts of scikit-image still import, and pass their doctests", () => {
  const root = scratchProject({});
  const filter = (path) => !["tests", "__pycache__"].includes(basename(path));
  cpSync(join(sitePackagesOf(), "skimage"), join(root, "skimage"), { recursive: true, filter });
  const parts = ["draw", "exposure", "metrics", "util"].map((name) => join("skimage", name));
  const modules = parts
    .flatMap((part) => filesUnder(join(root, part), ".py"))
    .map((path) => path.slice(root.length + 1, -".py".length).replace(/[\\/]/g, "."));
  const doctests = `
import doctest, importlib, os, sys
for name in sys.argv[1:]:
    module = importlib.import_module(name)
    assert module.__file__.startswith(os.getcwd())
    for test in doctest.DocTestFinder().find(module):
        # The sample images may have to be downloaded.
        if not any("data" in example.source for example in test.examples):
            print(test.name, doctest.DocTestRunner().run(test, out=len))
`;
  const before = python(root, "-c", doctests, ...modules);
  expect(before).toMatch(/failed=0, attempted=[1-9]/);
  expect(annotate(root, parts).length).toBeGreaterThan(15);
  expect(python(root, "-c", doctests, ...modules)).toBe(before);
});
