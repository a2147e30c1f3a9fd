import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { diagnose } from "../../server/src/features/diagnostics";
import { cellAt, positionInCell } from "../../server/src/features/positions";
import { initParser } from "../../server/src/syntax/parser";
import { nodesAt } from "../../server/src/syntax/walk";
import { maskMagics } from "../../server/src/workspace/magics";
import { notebookSource } from "../../server/src/workspace/notebook";
import type { Source } from "../../server/src/workspace/source";
import { Workspace } from "../../server/src/workspace/workspace";
import { ROOT } from "../support/paths";

const PATH = join(ROOT, "examples", "unsaved.ipynb");
const workspace = new Workspace({ roots: [], variables: {} });
const SETUP = "import numpy as np\nx = np.zeros(3)\nrows = [1, 2]";
const CLASH = "np.ones(2) + np.ones(5)";

beforeAll(initParser);

const notebook = (...cells: string[]) =>
  notebookSource(
    PATH,
    [SETUP, ...cells].map((text, index) => ({ index, text })),
  );

/** Reports as `cell:line`, where the cell after the setup is 1. */
function analyse(file: Source) {
  const project = workspace.projectOf(PATH);
  const { findings, internalErrors } = diagnose(project, file, true);
  expect(internalErrors).toEqual([]);
  return {
    reports: findings.map(
      ({ start }) => `${cellAt(file, start)?.index}:${positionInCell(file, start).line + 1}`,
    ),
    types: Object.fromEntries(project.analyzer.bindings(file).map((b) => [b.name, b.text])),
  };
}

const reports = (...cells: string[]) => analyse(notebook(...cells)).reports;

/** What a later cell knows of an expression. A clash after it shows that checking goes on. */
function seenAfter(cell: string, expression = "x") {
  const result = analyse(notebook(cell, `seen = ${expression}\n${CLASH}`));
  expect(result.reports).toEqual(["2:2"]);
  return result.types.seen;
}

describe("a later cell", () => {
  test.each([
    "%matplotlib inline",
    "!echo it's (x = 1",
    "!pip install \\\n    x \\\n  y",
    "files = !ls x",
    "a, b = %sx ls",
    "x?",
    "??x",
    "x.reshape??",
    "np.*load*?",
    "%run?",
    "pip install x",
    "cd x",
    "for i in range(2):\n    !echo {x}\nelse:\n    %cd ..",
    "if x.ndim:\r\n    !echo \\\r\n x\r\n",
    "%store x",
    "%store -r rows",
    "%%bash\nx=1\necho '",
    "%%writefile a.py\nx = 1",
    "\n\n%%html\n<b>x = 1</b>",
    "%timeit x = np.ones(7)",
    "%timeit -n 3 -r2 y = 1; x = np.ones(7)",
    "t = %timeit -o x + 1",
    "%%timeit\nx = np.ones(7)",
    "%%timeit -n 3 x = np.ones(7)\nx + np.ones(7)",
    "s = '''\n%run a.py\n'''",
    "y = np.ones((",
    "y = '''never closed",
    "def f():",
    "y = 1 + \\",
    "raise SystemExit\nx = 1",
    "import sys\nsys.exit(0)",
    "if x.ndim == 1:\n    raise ValueError\nx = 1",
    "assert False, 'stop here'",
    "while True:\n    print(1)",
    "def todo(a):\n    raise NotImplementedError\ndef main():\n    todo(1)\nmain()",
    "class Model:\n    def __init__(self):\n        raise NotImplementedError\nModel()",
    "def check(n):\n    if n < 0:\n        raise ValueError\n    return n\ncheck(-1)",
    "import asyncio\nawait asyncio.sleep(1)",
    "display(x, _, Out[1])",
  ])("still knows x after %j", (cell) => {
    expect(seenAfter(cell)).toBe("float64[3]");
  });

  test.each([
    "x = np.ones(7)",
    "%time x = np.ones(7)",
    "x = %time np.ones(7)",
    "%time x = np.ones(\\\n   7)",
    "%time for i in range(2): x = np.ones(7)",
    "time x = np.ones(7)",
    "%prun -s cumulative x = np.ones(7)",
    "if x.ndim:\n    %time x = np.ones(7)\n    pass",
    "%%time\nx = np.ones(7)",
    "# @title Fit\n%%capture --no-stderr out\n%%time\n!ls\nx = np.ones(7)",
    "    y = 7\n    if y:\n        x = np.ones(y)",
    ">>> if x.ndim:\n...     x = np.ones(7)",
    "In [4]: x = np.ones(7)",
    "x = np.ones(15\n% 8)",
    "x = np.ones(15 \\\n% 8)",
    "x = np.ones(7 if 1\n!= 2 else 0)",
    "x = np.ones(7)  # why?",
    "x = np.ones(7)\nraise ValueError",
  ])("sees the assignment in %j", (cell) => {
    expect(seenAfter(cell)).toContain("float64[7]");
  });

  test.each([
    "x = !ls",
    "x = %timeit -o rows",
    "x = %time y = np.ones(7)",
    "x = %prun -r np.ones(7)",
    "%run setup.py",
    "run setup.py",
    "run -i setup.py",
    "%time %run setup.py",
    "%load setup.py",
    "%store -r",
    "%store -r x",
    "%reset -f",
    "%xdel x",
    "%pylab inline",
    "%sql x << select 1",
    "%%cython\nx = 1",
    "%%bash --out x\nls",
    "%%capture x\nx = np.ones(7)",
    "%timeit -v x rows",
    "  x = r'''a\n  b'''",
    "for i in range(2):\n    %run setup.py",
    "def setup():\n    %run setup.py\nsetup()",
    "if rows\n    %run setup.py",
  ])("no longer knows x after %j", (cell) => {
    expect(seenAfter(cell)).toBe("unknown");
  });

  test("does not count what %timeit appended", () => {
    expect(seenAfter("%timeit rows.append(1)", "np.array(rows)")).not.toMatch(/\[\d+\]/);
    expect(seenAfter("%%timeit\ny = 1\nrows.append(y)", "np.array(rows)")).not.toMatch(/\[\d+\]/);
  });

  test("does not count what a cell appended before it was interrupted", () => {
    expect(seenAfter("while True:\n    rows.append(1)", "np.array(rows)")).not.toMatch(/\[\d+\]/);
  });

  test("does not trust a name that %pylab or %run may have replaced", () => {
    expect(seenAfter("%pylab", "sum(np.ones((2, 3)))")).toBe("unknown");
    expect(seenAfter("from numpy import *\n%run a.py", "zeros(3)")).toBe("unknown");
  });
});

describe("an error is reported", () => {
  test.each([
    [`%time ${CLASH}`, 1],
    [`%timeit -n1 ${CLASH}`, 1],
    [`t = %timeit -o ${CLASH}`, 1],
    [`%%time\n!ls\n${CLASH}`, 3],
    [`%%timeit\ny = 1\n${CLASH}`, 3],
    [`%%timeit y = np.ones(2)\ny + x`, 2],
    [`%%capture\n${CLASH}`, 2],
    [`if rows[0] < 0:\n    raise ValueError\n${CLASH}`, 3],
    [`async with a as b:\n    pass\nawait f(${CLASH})`, 3],
    [`%run a.py\nimport numpy as xp\ndef f():\n    return xp.ones(2) + xp.ones(5)`, 4],
  ])("in %j", (cell, line) => {
    expect(reports(cell)).toEqual([`1:${line}`]);
  });

  test("on its own line under %%timeit, whose names then go", () => {
    const cells = ["x = x.copy()", "%%timeit\ny = np.ones(2)\ny + x", "y + x"];
    expect(reports(...cells)).toEqual(["2:3"]);
  });

  test("unless a comment silences it", () => {
    const comment = "  # arraylens: ignore[broadcast]";
    expect(reports(CLASH + comment, `%time ${CLASH}${comment}`, CLASH)).toEqual(["3:1"]);
  });

  test("but not in what is no Python, or cannot be reached", () => {
    expect(reports(`%%writefile a.py\n${CLASH}`, `raise SystemExit\n${CLASH}`)).toEqual([]);
  });
});

describe("the text", () => {
  test("a cursor finds the code under a magic", () => {
    for (const cell of ["%%timeit\ny = 1\nrows", "%timeit y = rows", "%%capture o\nexit()\nrows"]) {
      const file = notebook(cell);
      expect(nodesAt(file.tree, file.text.length).at(-1)).toMatchObject({ id: "rows" });
    }
  });

  test("edits in several cells move the bounds, and magics keep their effect", () => {
    const file = notebook("y = 1", "%run a.py", "x + np.ones(2)\nz = 2");
    const edited = file.withText(
      file.text.replace("y = 1", "y = 100\n").replace("z = 2", `z = ${CLASH}`),
    );
    const texts = edited.cells?.map(({ start, end }) => edited.text.slice(start, end));
    expect(texts?.[1]).toBe("y = 100\n");
    expect(texts?.[3]).toBe(`x + np.ones(2)\nz = ${CLASH}`);
    expect(analyse(edited).reports).toEqual(["3:2"]);
  });

  test("any cell keeps its offsets and lines, and is analysed without a crash", () => {
    const pieces = [
      ..."%!?=\\()'#;, \t\né😀\x1e",
      ...["%%", "\r\n", "    ", '"""', "time ", "timeit ", "capture ", "run ", "x", "-n1 ", ">>> "],
      ...["if x:", "def f():", "raise", "x = ", "for i in x: "],
    ];
    const cell = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14 });
    const layout = (text: string) => text.replace(/[^\r\n]/g, "_");
    fc.assert(
      fc.property(cell, (text) => {
        expect(layout(maskMagics(text))).toBe(layout(text));
        expect(reports(text, `import numpy as np\n${CLASH}`)).toContain("2:2");
      }),
      { numRuns: 500 },
    );
  });
});
