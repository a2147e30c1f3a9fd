import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { pythonFor } from "../support/python";
import { check } from "./fixes-check";

const SETUP = "import numpy as np\na = np.ones(2)\nb = np.ones(3)\n";
const IGNORE = "# arraylens: ignore[broadcast]";

const CASES = {
  "a plain line": ["a + b  \n", `a + b  ${IGNORE}\n`],
  "a line with CRLF": ["a + b\r\nb\r\n", `a + b  ${IGNORE}\r\nb\r\n`],
  "after another comment": ["a + b  # type: ignore", `a + b  # type: ignore  ${IGNORE}`],
  "an existing list": [
    "a + b  # arraylens: ignore[cast] why",
    "a + b  # arraylens: ignore[cast, broadcast] why",
  ],
  "a list on a later line": [
    "(a +\n b)  # arraylens: ignore[cast, ]",
    "(a +\n b)  # arraylens: ignore[cast, broadcast, ]",
  ],
  "the middle of a statement": ["print(\n    a + b,\n)", `print(\n    a + b,  ${IGNORE}\n)`],
  "an operation across a backslash": ["c = a + \\\n    b", `c = a + \\\n    b  ${IGNORE}`],
  "an operation before a backslash": [
    "c = (a + b) * \\\n    2",
    `c = ((a + b) *  ${IGNORE}\n    2)`,
  ],
  "a needless backslash": ["print(a + b, \\\n    2)", `print(a + b,  ${IGNORE}\n    2)`],
  "a line that ends in a string": [
    'print(a + b, """x\ny""")',
    `print((a + b  ${IGNORE}\n), """x\ny""")`,
  ],
  "a backslash in a string": ['print(a + b, "x \\\ny")', `print((a + b  ${IGNORE}\n), "x \\\ny")`],
  "a backslash between the parts of a statement": [
    "assert a + b, \\\n    'no'",
    `assert (a + b  ${IGNORE}\n), \\\n    'no'`,
  ],
  "a call that fails inside": [
    "def f(x): return a + x\nf(b)",
    `def f(x): return a + x\nf(b)  ${IGNORE}`,
  ],
};

for (const [name, [before, after]] of Object.entries(CASES)) {
  test(name, () => check("ignore", SETUP + before, SETUP + after));
}

test("Python reads each text as the same program", () => {
  const script = `
import ast, json, sys
print(json.dumps([ast.dump(ast.parse(a)) == ast.dump(ast.parse(b)) for a, b in json.load(sys.stdin)]))`;
  const pairs = Object.values(CASES);
  const output = execFileSync(pythonFor(), ["-c", script], { input: JSON.stringify(pairs) });
  expect(JSON.parse(output.toString())).toEqual(pairs.map(() => true));
});
