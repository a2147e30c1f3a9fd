import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { applyPatch } from "diff";
import { describe, expect, test } from "vitest";
import { replaceFile } from "../../server/src/workspace/rewrite";
import { scratchProject } from "../workspace/scratch";
import { arraylens } from "./command";

const BEFORE = "import numpy as np\ndef f(x, y: int=1):  # note\n    return float(np.sum(x))\n";
const AFTER = BEFORE.replace("np\n", "np\nfrom numpy.typing import ArrayLike\n").replace(
  "(x, y: int=1)",
  "(x: ArrayLike, y: int=1) -> float",
);
const textIn = (root, name) => readFileSync(join(root, name), "utf8");

describe("--annotate", () => {
  test("prints a diff, and changes nothing", () => {
    const root = scratchProject({ "a.py": BEFORE });
    const { stdout, status } = arraylens(root, "--annotate", "a.py");
    expect([status, applyPatch(BEFORE, stdout), textIn(root, "a.py")]).toEqual([0, AFTER, BEFORE]);
  });

  test("keeps encodings, line ends, permissions and links, and is done after one run", () => {
    const withNote = (coding, note) => (text) =>
      Buffer.from(`# coding: ${coding} ${note}\n${text.replace("note", note)}`, "latin1");
    const encodings = {
      "bom.py": (text) => Buffer.from(`\ufeff# é😀\n${text}`),
      "crlf.py": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
      "cr.py": (text) => Buffer.from(text.replaceAll("\n", "\r")),
      "latin.py": withNote("latin-1", "\xe9"),
      "windows.py": withNote("cp1252", "\x80"),
      "japanese.py": withNote("shift_jis", "\x93\xfa"),
    };
    const root = scratchProject({ "real/a.py": BEFORE });
    for (const [name, encode] of Object.entries(encodings))
      writeFileSync(join(root, name), encode(BEFORE));
    chmodSync(join(root, "real/a.py"), 0o751);
    symlinkSync("real/a.py", join(root, "link.py"));
    const run = () =>
      arraylens(root, "--annotate", "--write", "link.py", ...Object.keys(encodings));
    expect(run()).toMatchObject({ status: 0, stderr: "" });
    for (const [name, encode] of Object.entries(encodings))
      expect(readFileSync(join(root, name)).toString("latin1"), name).toBe(
        encode(AFTER).toString("latin1"),
      );
    expect(lstatSync(join(root, "link.py")).isSymbolicLink()).toBe(true);
    expect(statSync(join(root, "real/a.py")).mode & 0o777).toBe(0o751);
    expect([textIn(root, "real/a.py"), readdirSync(join(root, "real"))]).toEqual([AFTER, ["a.py"]]);
    expect(run()).toMatchObject({ status: 0, stdout: "" });
  });

  test("names a file that does not parse or is read-only, and does the rest", () => {
    const broken = `${BEFORE}def g(:\n`;
    const root = scratchProject({ "a.py": BEFORE, "broken.py": broken, "locked.py": BEFORE });
    chmodSync(join(root, "locked.py"), 0o444);
    expect(arraylens(root, "--annotate", "--write", ".")).toMatchObject({
      status: 2,
      stderr:
        "arraylens: skipped broken.py: it has a syntax error\narraylens: skipped locked.py: it is read-only\n",
    });
    const texts = ["a.py", "broken.py", "locked.py"].map((name) => textIn(root, name));
    expect(texts).toEqual([AFTER, broken, BEFORE]);
  });

  test("leaves a file that changed meanwhile", () => {
    const root = scratchProject({ "a.py": "new" });
    expect(() => replaceFile(join(root, "a.py"), Buffer.from("old"), Buffer.from("x"))).toThrow(
      "changed",
    );
    expect([textIn(root, "a.py"), readdirSync(root)]).toEqual(["new", ["a.py"]]);
  });

  test("adds no import that could fail or shadow, and no annotation that a caller breaks", () => {
    const documented =
      'def f(x):\n    """\n    Parameters\n    ---\n    x : 1-D ndarray\n    """\n';
    const root = scratchProject({
      "taken.py": `${BEFORE}ArrayLike = float = 1\n`.replace("float(", "int("),
      "bare.py": `"""Doc."""\nfrom __future__ import division\n${documented}`,
      "called.py": `import numpy as np\n${documented}`,
      "caller.py": "import called, numpy\ncalled.f(numpy.ones((2, 2)))\n",
    });
    arraylens(root, "--annotate", "--write", "taken.py", "bare.py", "called.py");
    expect(textIn(root, "taken.py")).toContain(
      "import ArrayLike as _ArrayLike\ndef f(x: _ArrayLike,",
    );
    expect(textIn(root, "bare.py")).toMatch(
      /^"""Doc."""\nfrom __future__ import division\n\nfrom typing import TYPE_CHECKING, Any\n\nif TYPE_CHECKING:\n {4}import numpy as np\ndef f\(x: "np.ndarray\[/,
    );
    expect(textIn(root, "called.py")).toBe(`import numpy as np\n${documented}`);
  });
});

describe("--emit-stubs", () => {
  test("copies an existing stub, and replaces only its own", () => {
    const root = scratchProject({
      "src/p/__init__.py": "",
      "src/p/a.py": "A = 1\n",
      "src/p/b.py": "B = 1\n",
      "src/p/c.py": "C = 1\n",
      "src/p/c.pyi": "C: float\n",
    });
    expect(arraylens(root, "--emit-stubs", "out", "src").status).toBe(0);
    expect(textIn(root, "out/p/c.pyi")).toBe("C: float\n");
    const edited = `${textIn(root, "out/p/b.pyi")}MINE: int\n`;
    writeFileSync(join(root, "out/p/b.pyi"), edited);
    writeFileSync(join(root, "src/p/a.py"), "A = 'a'\n");
    const { status, stderr } = arraylens(root, "--emit-stubs", "out", "src");
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^arraylens: skipped out.p.b.pyi: .*\n$/),
    ]);
    expect(textIn(root, "out/p/a.pyi")).toContain("A: str");
    expect(textIn(root, "out/p/b.pyi")).toBe(edited);
  });

  test("refuses a source in place of the folder", () => {
    const root = scratchProject({ "a.py": BEFORE, "b.py": BEFORE });
    expect(arraylens(root, "--emit-stubs", "a.py", "b.py").status).toBe(2);
    expect(textIn(root, "a.py")).toBe(BEFORE);
  });
});
