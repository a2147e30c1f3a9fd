import { describe, expect, test } from "vitest";
import { notebookSource } from "../../server/src/workspace/notebook";
import { actionsIn, check, PATH } from "./fixes-check";

const NP = "import numpy as np\n";
const TYPED = `${NP}from numpy.typing import NDArray\n`;
const F64 = "NDArray[np.float64]";

const annotates = (source, ...expected) => check("annotation", source, ...expected);

describe("an assignment", () => {
  for (const [value, annotation] of [
    ["np.zeros(3, 'f4')", "NDArray[np.float32]"],
    ["np.zeros(3) > 0", "NDArray[np.bool_]"],
    ["np.array(['a'])", "NDArray[np.str_]"],
    ["np.zeros(3).sum()", "np.float64"],
    ["np.zeros(3, input())", "np.ndarray"],
    ["np.zeros(3) if input() else None", `${F64} | None`],
    ["np.zeros(3), 2", `tuple[${F64}, int]`],
  ]) {
    test(value, () => annotates(`${TYPED}‸a = ${value}`, `${TYPED}a: ${annotation} = ${value}`));
  }

  for (const source of [
    "‸a = 3",
    "‸a = unknown()",
    "‸a = b = np.ones(2)",
    "‸a, b = np.ones(2)",
    "class A:\n    ‸a = np.ones(2)",
    "def f():\n    global a\n    ‸a = np.ones(2)",
    "a: object\n‸a = np.ones(2)",
  ]) {
    test(`not ${JSON.stringify(source)}`, () => annotates(TYPED + source));
  }
});

describe("a function", () => {
  test("takes the types of its calls, and of its defaults", () => {
    const rest = ":\n    'Doc.'\n    x = x > 0\n    return x\nf(np.ones(3), 2, np.ones(3))\n";
    annotates(
      `${TYPED}def ‸f(x, n, w=None, *more)${rest}`,
      `${TYPED}def f(x: ${F64}, n, w: ${F64} | None = None, *more) -> NDArray[np.bool_]${rest}`,
    );
  });

  test("joins calls that differ", () => {
    const rest = ": return len(x)\nf(np.ones(3))\nf(np.arange(3))\n";
    annotates(`${TYPED}def ‸f(x)${rest}`, `${TYPED}def f(x: np.ndarray)${rest}`);
  });

  test("may end without a result", () => {
    const rest = ":\n    if n:\n        return np.ones(n)\n";
    annotates(
      `${TYPED}def ‸f(\n  n,  # )\n)${rest}`,
      `${TYPED}def f(\n  n,  # )\n) -> ${F64} | None${rest}`,
    );
  });

  test("states no result if its calls leave a `return` untried", () => {
    const rest = ":\n    if x.ndim == 2:\n        return 0\n    return x\nf(np.ones(3))\n";
    annotates(`${TYPED}def ‸f(x)${rest}`, `${TYPED}def f(x: ${F64})${rest}`);
  });

  test("is annotated as a method", () => {
    const rest = ":\n        return x\nA().f(np.ones(3))\n";
    annotates(
      `${TYPED}class A:\n    def ‸f(self, x)${rest}`,
      `${TYPED}class A:\n    def f(self, x: ${F64}) -> ${F64}${rest}`,
    );
  });

  test("has no result to state as a generator", () => {
    annotates(`${TYPED}def ‸f():\n    yield 1\n    return np.ones(3)\n`);
  });
});

describe("jaxtyping", () => {
  test("comes first where it is imported, with sizes by name", () => {
    const body = (annotation) => `def f(n: int):\n    a${annotation} = np.ones((n, 3), "u1")\n`;
    annotates(
      `${TYPED}from jaxtyping import Float\n${body("‸")}`,
      `${TYPED}from jaxtyping import Float, UInt8\n${body(': UInt8[np.ndarray, "n 3"]')}`,
      `${TYPED}from jaxtyping import Float\n${body(": NDArray[np.uint8]")}`,
    );
  });

  test("is reached through the file's alias", () => {
    const top = `${TYPED}import jaxtyping as jt\n`;
    annotates(
      `${top}‸a = np.ones(2)`,
      `${top}a: jt.Float64[np.ndarray, "2"] = np.ones(2)`,
      `${top}a: ${F64} = np.ones(2)`,
    );
  });
});

describe("imports", () => {
  const IMPORT = "from numpy.typing import NDArray\n";
  const line = (annotation = F64) => `a: ${annotation} = np.ones(2)\n`;
  const LINE = "‸a = np.ones(2)\n";

  test("follow NumPy's, with the file's line breaks", () => {
    const crlf = (text) => text.replaceAll("\n", "\r\n");
    annotates(crlf(`${NP}import mine\n${LINE}`), crlf(`${TYPED}import mine\n${line()}`));
  });

  test("are reused or extended", () => {
    const npt = `${NP}import numpy.typing as npt\n`;
    annotates(npt + LINE, npt + line(`npt.${F64}`));
    const from = `${NP}from numpy.typing import ArrayLike`;
    annotates(`${from}\n${LINE}`, `${from}, NDArray\n${line()}`);
  });

  test("leave a name that is taken alone", () => {
    const other = "from nptyping import NDArray\n";
    annotates(NP + other + LINE, `${NP}import numpy.typing as npt\n${other}${line(`npt.${F64}`)}`);
  });

  const inner = (text) => `def f():\n    ${NP}    ${text}`;
  test("stay below a docstring and `__future__`", () => {
    const top = '#!/usr/bin/env python\n"""Doc."""\nfrom __future__ import annotations\n';
    annotates(top + inner(LINE), top + IMPORT + inner(line()));
  });

  test("stay below a header, and above a definition's comment and decorators", () => {
    const [top, lead] = ["# coding: utf-8\n\n", "# Why.\n@staticmethod\n"];
    annotates(top + lead + inner(LINE), `${top}${IMPORT}\n${lead}${inner(line())}`);
  });

  test("stay within a notebook's cell", () => {
    const cells = [
      { index: 0, text: "%matplotlib inline\nimport numpy as np" },
      { index: 2, text: "a = np.ones(2)" },
    ];
    const file = notebookSource(PATH.replace(".py", ".ipynb"), cells);
    const { start } = file.cells[1];
    const [{ text }] = actionsIn(file, { start, end: start });
    expect(file.withText(text).cells.map((cell) => text.slice(cell.start, cell.end))).toEqual([
      `${file.text.slice(0, file.cells[0].end)}\n${IMPORT.trimEnd()}`,
      line().trimEnd(),
    ]);
  });
});
