import { join } from "node:path";
import { expect, test } from "vitest";
import { configurationIn } from "../../server/src/workspace/configuration";
import { Folders } from "../../server/src/workspace/folders";
import { type Files, scratchProject } from "./scratch";

const read = (files: Files) => configurationIn(scratchProject(files), new Folders());

test("every key is read, from a file saved on Windows too", () => {
  const configuration = read({
    "pyproject.toml": [
      "\ufeff[tool.arraylens]",
      'python = "env"',
      'numpy-version = "1.26"',
      'include = ["src"]',
      'exclude = ["old"]',
      'rules = { deprecated = "off" }',
    ].join("\r\n"),
  });
  expect(configuration).toMatchObject({
    python: join(configuration?.folder ?? "", "env"),
    numpyVersion: [1, 26],
    include: ["src"],
    exclude: ["old"],
    rules: { deprecated: "off" },
  });
});

test("arraylens.toml wins over pyproject.toml", () => {
  const configuration = read({
    "arraylens.toml": 'numpy-version = "2.0"',
    "pyproject.toml": '[tool.arraylens]\nnumpy-version = "2.1"',
  });
  expect(configuration?.numpyVersion).toEqual([2, 0]);
});

test("a pyproject.toml that is not about us is left alone", () => {
  expect(read({ "pyproject.toml": "{% template %}" })).toBeUndefined();
  expect(read({ "pyproject.toml": '[dependency-groups]\ndev = ["arraylens"]' })).toBeUndefined();
});

test.each([
  ["exclud = []", ":5: unknown key `exclud`; did you mean `exclude`?"],
  [
    "[tool.arraylens.rules]\nbrodcast = 'off'",
    ":6: unknown rule `brodcast`; did you mean `broadcast`?",
  ],
  ["\nrules.axis = 'warn'", ":6: the level of `axis` must be"],
  ["numpy-version = 2.10", ":5: `numpy-version` must be a version in quotes"],
  ["exclude = 'old'", ":5: `exclude` must be a list"],
  ["python = ", ":5: Invalid TOML"],
])("%j is refused with its line", (setting, message) => {
  const text = `[tool.other]\nexclud = 1\n[tool.arraylens]\n# exclud = 2\n${setting}\n`;
  expect(() => read({ "pyproject.toml": text })).toThrow(`pyproject.toml${message}`);
});
