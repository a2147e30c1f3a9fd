import { expect, test } from "vitest";
import { Range } from "vscode-languageserver";
import { toMarkup } from "../../server/src/lsp/markdown";
import { BARE } from "./clients";
import { startEditor } from "./editor";
import { HEAD } from "./programs";

const CLASH = `${HEAD}a ‸- a.mean(axis=1)\n`;
const ANY = { context: { diagnostics: [] } };

test("a rich client gets Markdown, label details, label offsets and versioned edits", async () => {
  const editor = await startEditor();
  expect((await editor.atCursor("hover", `${HEAD}‸a`)).contents).toEqual({
    kind: "markdown",
    value: expect.stringMatching(/^```python\na: float32\[3, 4\]\n```/),
  });
  const items = await editor.atCursor("completion", `${HEAD}a.‸`);
  expect(items.find(({ label }) => label === "T")).toMatchObject({
    labelDetails: { description: "float32[4, 3]" },
    textEdit: { range: Range.create(2, 2, 2, 2), newText: "T" },
  });
  const order = items.map(({ sortText }) => sortText);
  expect(order).toEqual([...new Set(order)].sort());

  const help = await editor.atCursor("signatureHelp", `${HEAD}np.sum(a, ‸`);
  const [{ label, parameters }] = help.signatures;
  expect(label.slice(...parameters[help.activeParameter].label)).toMatch(/^axis/);

  const [action] = await editor.atCursor("codeAction", CLASH, ANY);
  expect(action).toMatchObject({
    kind: "quickfix",
    diagnostics: [{ code: "broadcast" }],
    edit: { documentChanges: [{ textDocument: { version: expect.any(Number) } }] },
  });
  const [{ textDocument, edits }] = action.edit.documentChanges;
  const contentChanges = edits.toReversed().map(({ range, newText }) => ({ range, text: newText }));
  editor.send("textDocument/didChange", { textDocument, contentChanges });
  expect(await editor.pull("cursor.py")).toEqual([]);
  const context = { diagnostics: [], only: ["source.fixAll"] };
  expect(await editor.atCursor("codeAction", CLASH, { context })).toEqual([]);
  expect(editor.messages).toEqual([]);
});

test("a bare client gets plain text, parameter names and commands", async () => {
  const editor = await startEditor(
    {},
    { capabilities: { ...BARE, workspace: { applyEdit: true } } },
  );
  expect((await editor.atCursor("hover", `${HEAD}‸a`)).contents).toEqual({
    kind: "plaintext",
    value: expect.stringMatching(/^a: float32\[3, 4\]/),
  });
  const item = (await editor.atCursor("completion", `${HEAD}a.‸`)).find(
    ({ label }) => label === "T",
  );
  expect([item.detail, item.labelDetails]).toEqual(["float32[4, 3]", undefined]);
  const help = await editor.atCursor("signatureHelp", `${HEAD}np.sum(a, ‸`);
  expect(help.signatures[0].parameters[help.activeParameter].label).toMatch(/^axis/);

  const [command] = await editor.atCursor("codeAction", CLASH, ANY);
  expect(editor.capabilities.executeCommandProvider?.commands).toContain(command.command);
  await editor.request("workspace/executeCommand", command);
  expect(editor.heard("workspace/applyEdit")).toMatchObject([
    { edit: { changes: { [editor.uri("cursor.py")]: [{ range: { start: { line: 2 } } }] } } },
  ]);
});

test("typing a bracket opens a list of dtypes, but of nothing else", async () => {
  const editor = await startEditor();
  const context = { triggerKind: 2, triggerCharacter: "(" };
  expect(await editor.atCursor("completion", `${HEAD}np.sum(‸`)).not.toEqual([]);
  expect(await editor.atCursor("completion", `${HEAD}np.sum(‸`, { context })).toEqual([]);
  expect(await editor.atCursor("completion", `${HEAD}a.astype(‸`, { context })).not.toEqual([]);
});

test("hints and completion follow the settings", async () => {
  let settings = {};
  const editor = await startEditor({}, { settings: () => settings });
  await editor.open("a.py", `${HEAD}b = a.T @ a\na.`);
  const hints = () => editor.ask("inlayHint", "a.py", { range: Range.create(2, 0, 3, 0) });
  expect(await hints()).toEqual([
    { position: { line: 2, character: 1 }, label: ": float32[4, 4]", kind: 1 },
  ]);
  settings = { inlayHints: { show: "off" }, completion: "off" };
  editor.send("workspace/didChangeConfiguration", { settings: null });
  await editor.next("workspace/inlayHint/refresh");
  expect(await hints()).toEqual([]);
  expect(await editor.ask("completion", "a.py", { position: { line: 3, character: 2 } })).toEqual(
    [],
  );
});

test("editing a caller refreshes the hints of the function that it calls", async () => {
  const editor = await startEditor({ "lib.py": "", "main.py": "" });
  await editor.open("lib.py", "def f(x):\n    pass\n");
  await editor.open("main.py", "import numpy as np, lib\nlib.f(np.ones(3))\n");
  await editor.next("workspace/inlayHint/refresh");
  await editor.edit("main.py", Range.create(1, 14, 1, 15), "4");
  await editor.next("workspace/inlayHint/refresh");
  const hints = await editor.ask("inlayHint", "lib.py", { range: Range.create(0, 0, 2, 0) });
  expect(hints).toMatchObject([{ label: ": float64[4]" }]);
});

test.each([
  ["float32[3, n_rows] (48 B)", "float32[3, n_rows] (48 B)"],
  ["![x](a.png) <img> &lt;", "![x]\\(a.png) \\<img\\> \\&lt;"],
  ["*a* __b__ `c` $(x)", "\\*a\\* \\_\\_b\\_\\_ \\`c\\` \\$(x)"],
  ["# a\n    1. b\n[c]: d", "\\# a  \n1\\. b  \n\\[c]: d"],
  ["http://a.test www.a.test", "http\\://a.test www\\.a.test"],
])("text stays text in Markdown: %j", (text, value) => {
  expect(toMarkup([{ kind: "text", text }], true).value).toBe(value);
});

test("code cannot close its own fence", () => {
  const { value } = toMarkup([{ kind: "figure", text: "```\n# a" }], true);
  expect(value).toBe("````text\n```\n# a\n````");
});
