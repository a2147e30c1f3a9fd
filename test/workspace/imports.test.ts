import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { Folders } from "../../server/src/workspace/folders";
import { ImportResolver } from "../../server/src/workspace/imports";
import { Sources } from "../../server/src/workspace/sources";
import { scratchProject } from "./scratch";

/** `files` lists empty files, the importing one first; `target` is as written after `from`. */
function resolve(files: string, target: string) {
  const [from = "", ...others] = files.split(" ");
  const root = scratchProject({
    ...Object.fromEntries(others.map((name) => [name, ""])),
    [from]: `from ${target} import x\n`,
  });
  const sources = new Sources();
  const resolver = new ImportResolver({
    folders: new Folders(),
    sources,
    hasStub: (name) => name === "numpy",
    rootOf: () => root,
  });
  const name = target.replace(/^\.+/, "");
  const found = resolver.resolve(sources.get(join(root, from)), name, target.length - name.length);
  return found && relative(root, found.id);
}

test.each([
  ["a script's sibling", "bin/run.py bin/lib.py lib.py", "lib", "bin/lib.py"],
  ["a package before a module", "a.py p.py p/__init__.py", "p", "p/__init__.py"],
  ["a module before a bare folder", "a.py p.py p/x.py", "p", "p.py"],
  ["the root from a subfolder", "tests/t.py p/__init__.py p/m.py", "p.m", "p/m.py"],
  ["a src layout", "tests/t.py src/p/__init__.py", "p", "src/p/__init__.py"],
  ["a package's root", "x/p/a.py x/p/__init__.py x/p/b.py", "p.b", "x/p/b.py"],
  ["a namespace package", "a.py ns/sub/m.py", "ns.sub", "ns/sub"],
  ["a namespace in two parts", "a.py ns/x.py src/ns/y.py", "ns.y", "src/ns/y.py"],
  ["a namespace from inside", "lib/ns/sub/a.py lib/ns/b.py", "ns.b", "lib/ns/b.py"],
  ["a relative module", "p/q/a.py p/b.py", "..b", "p/b.py"],
  ["the file's own package", "p/a.py p/__init__.py", ".", "p/__init__.py"],
  ["a script beside __init__.py", "p/a.py p/__init__.py p/b.py", "b", "p/b.py"],
  ["a module that shadows a stub", "a.py numpy.py", "numpy", "numpy.py"],
  ["a module that shadows the standard library", "a.py random.py", "random", "random.py"],
  [
    "an installed package's own",
    "site-packages/p/a.py site-packages/p/b.py",
    "p.b",
    "site-packages/p/b.py",
  ],
])("finds %s", (_, files, target, expected) => {
  expect(resolve(files, target)).toBe(expected);
});

test.each([
  ["a missing module", "a.py", "b"],
  ["a name in another case", "a.py Lib.py", "lib"],
  ["a child of a plain module", "a.py m.py m/x.py", "m.x"],
  ["a bare folder named like a stub", "a.py numpy/notes.py", "numpy"],
  ["a package's module named like a stub", "p/a.py p/__init__.py p/numpy.py", "numpy"],
  ["a package's module named like a standard one", "p/a.py p/__init__.py p/json.py", "json"],
  ["another installed package", "site-packages/p/a.py site-packages/q/__init__.py", "q"],
  [
    "installed NumPy from itself",
    "site-packages/numpy/a.py site-packages/numpy/__init__.py",
    "numpy",
  ],
  [
    "NumPy installed in the project",
    "a.py numpy/__init__.py numpy-2.1.0.dist-info/RECORD",
    "numpy",
  ],
])("does not follow %s", (_, files, target) => {
  expect(resolve(files, target)).toBeUndefined();
});
