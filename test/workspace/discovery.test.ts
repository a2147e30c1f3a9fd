import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import type { Configuration } from "../../server/src/workspace/configuration";
import { discover } from "../../server/src/workspace/discovery";
import { scratchProject } from "./scratch";

const empty = (names: string) => Object.fromEntries(names.split(" ").map((name) => [name, ""]));

function search(root: string, paths: string[], settings: Partial<Configuration> = {}) {
  const { files, skipped } = discover(
    paths.map((path) => join(root, path)),
    () => ({ folder: root, ...settings }),
  );
  return {
    files: files.map((path) => relative(root, path)),
    skipped: skipped.map(({ path, cause }) => `${relative(root, path)}: ${cause}`).sort(),
  };
}

test("a search passes over environments and hidden folders, unless they are named", () => {
  const root = scratchProject(
    empty(
      "a.py notes.txt .hidden/b.py node_modules/c.py env/pyvenv.cfg env/d.py " +
        "conda/conda-meta/history conda/e.py lib/site-packages/p/f.py",
    ),
  );
  expect(search(root, ["."]).files).toEqual(["a.py"]);
  expect(search(root, [".hidden", "env/d.py", "lib/site-packages"]).files).toEqual([
    ".hidden/b.py",
    "env/d.py",
    "lib/site-packages/p/f.py",
  ]);
});

test(".gitignore files apply from above and within, but not to a named path", () => {
  const root = scratchProject({
    ...empty(".git/HEAD build/deep/a.py src/b.py src/c_gen.py src/keep/d_gen.py"),
    ".gitignore": "build/\r\n*_gen.py\r\n",
    "src/keep/.gitignore": "!d_gen.py\n",
  });
  for (const start of [".", "src"]) {
    expect(search(root, [start]).files).toEqual(["src/b.py", "src/keep/d_gen.py"]);
  }
  expect(search(root, ["build/deep", "src/c_gen.py"]).files).toEqual([
    "build/deep/a.py",
    "src/c_gen.py",
  ]);
});

test("include and exclude narrow a search, but not a named path", () => {
  const root = scratchProject(empty("a.py docs/b.py src/c.py src/vendor/d.py"));
  const settings = { include: ["./src"], exclude: ["vendor/"] };
  expect(search(root, ["."], settings).files).toEqual(["src/c.py"]);
  expect(search(root, ["docs", "src/vendor"], settings).files).toEqual([
    "docs/b.py",
    "src/vendor/d.py",
  ]);
});

test("loops and broken links are named, and a file is found once under its own name", () => {
  const root = scratchProject(empty("p/z.py"));
  symlinkSync("..", join(root, "p/up"));
  symlinkSync("self.py", join(root, "self.py"));
  symlinkSync("gone.py", join(root, "broken.py"));
  symlinkSync("p/z.py", join(root, "alias.py"));
  expect(search(root, [".", "p"])).toEqual({
    files: ["p/z.py"],
    skipped: [
      "broken.py: broken link: no such file or folder",
      "p/up: symbolic links form a loop",
      "self.py: symbolic links form a loop",
    ],
  });
});
