// The feature tests are worth only as much as their harness's power to fail.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { withScratchFolder } from "../files";
import { numpyVersionOf } from "../python";
import { parseAssertions } from "./assertions";
import { parseBlocks } from "./blocks";
import { runBlocks } from "./run-blocks";

/** Stands in for arraylens: says `float64[3]` of each `a = ...`, and flags each `.bad` or `.T`. */
const GULLIBLE_CHECKER = `
const files = process.argv.slice(2).filter((arg) => arg.endsWith(".py"));
const report = { diagnostics: [], types: [], summary: { files: files.length, internalErrors: 0 } };
for (const file of files) {
  require("node:fs").readFileSync(file, "utf8").split("\\n").forEach((text, index) => {
    const place = { file, line: index + 1, column: 1 };
    const array = { dtype: "float64", shape: [3] };
    if (/^a = /.test(text)) report.types.push({ ...place, name: "a", text: "float64[3]", array });
    const error = { severity: "error", rule: "attribute", message: "no such", help: "try good" };
    if (/\\.(bad|T)\\b/.test(text)) report.diagnostics.push({ ...place, ...error });
  });
}
console.log(JSON.stringify(report));`;

const block = (code, options = "") =>
  `\`\`\`python ${options}\nimport numpy as np\n${code}\n\`\`\`\n`;

const CASES = [
  [block("a = np.zeros(3)  # float64[3]"), []],
  [block("a = np.zeros(3)  # float64[4]"), ["expected float64[4], got float64[3]"]],
  [block("a = np.zeros(3)  # three zeros"), ["expected three zeros"]],
  [block("b = np.zeros(3)  # float64[3]"), ["got no binding"]],
  [block("print(1)  # some prose"), []],
  [block("a = np.zeros(4)  # float64[3]"), ["the run contradicts us"]],
  [block("a = np.zeros(4)"), ["the run contradicts us"]],
  [block("a = np.zeros(4)  # float64[3]", "norun"), []],
  [block("np.bad  # error[attribute] such good\nnp.bad  # error[attribute]"), []],
  [block("np.bad  # error[attribute] absent"), ["expected error", "unexpected error"]],
  [block("np.bad  # error[shape]"), ["expected error[shape]", "unexpected error"]],
  [block("np.bad"), ["unexpected error", "raises when run: AttributeError"]],
  [block("np.ones(1).T  # error[attribute]"), ["the run contradicts us", "does not raise"]],
  [block("typo.bad  # error[attribute]"), ["does not raise", "raises when run: NameError"]],
  [block("np.ones(-1)"), ["raises when run: ValueError"]],
  [block("np.ones(-1)  # raises"), []],
  [block("np.ones(1)  # raises"), ["does not raise"]],
  [block("if"), ["raises when run: SyntaxError"]],
  [block("a = np.zeros(4)", "numpy=1.26"), ["the run contradicts us"]],
  [block("a = np.zeros(4)", "file=lib.py") + block("import lib"), ["the run contradicts us"]],
  [block("a = np.zeros(3)  # float64[3]", "file=lib.py") + block("import lib"), []],
];

let problems: string[][];
beforeAll(() => {
  withScratchFolder((folder) => {
    const main = join(folder, "checker.cjs");
    writeFileSync(main, GULLIBLE_CHECKER);
    // Comments are confirmed only by the NumPy that they describe, whichever one is installed.
    const blocks = CASES.flatMap(([markdown]) => parseBlocks("page.md", markdown)).map((each) => ({
      ...each,
      numpyVersion: each.numpyVersion ?? numpyVersionOf(),
    }));
    problems = runBlocks({ main, env: {} }, blocks).problems;
  });
});

for (const [index, [markdown, expected]] of CASES.entries()) {
  test(markdown.replace(/```(python)?|import numpy as np|\s+/g, " ").trim(), () => {
    expect(problems[index]).toEqual(expected.map((text) => expect.stringContaining(text)));
  });
}

test("a problem names the line of the page", () => {
  expect(problems[1][0]).toMatch(/^page\.md:3: /);
});

test("a # in a string is no comment", () => {
  expect(parseAssertions(`a = "# x", '''\n# y\n'''  # str  # warning[cast] lost`)).toEqual([
    {
      line: 3,
      remark: "str",
      raises: false,
      diagnostics: [{ severity: "warning", rule: "cast", words: ["lost"] }],
    },
  ]);
});

test.each([
  [block("", "no-run"), "is not one of"],
  [block("", "file=lib.py"), "no plain block follows"],
  ["```py\n```", "write `python`"],
  ["```python\na = 1", "never closed"],
])("a malformed page is refused: %j", (markdown, message) => {
  expect(() => parseBlocks("page.md", markdown)).toThrow(message);
});
