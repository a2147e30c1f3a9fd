import { expect, test } from "vitest";
import { hasOtherPythonServer } from "../../client/src/other-servers";

test.each([
  [[], undefined, false],
  [["charliermarsh.ruff"], undefined, false],
  [["ms-python.python"], "Default", true],
  [["ms-python.python", "ms-python.vscode-pylance"], "Pylance", true],
  [["ms-python.python", "ms-python.vscode-pylance"], "None", false],
  [["ms-python.python", "detachhead.basedpyright"], "None", true],
])("with %j and python.languageServer %s, another server: %s", (enabled, setting, expected) => {
  expect(hasOtherPythonServer((id) => enabled.includes(id), setting)).toBe(expected);
});
