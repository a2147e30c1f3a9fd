import { expect, test } from "vitest";
import { Range } from "vscode-languageserver";
import { PULLING } from "./clients";
import { startEditor } from "./editor";
import { cellUri, openNotebook } from "./notebook";

const TEXTS = [
  "%pip list é\nimport numpy as np",
  "md: a + 1",
  "a = np.ones((3, 4))",
  "\na + np.ones(3)",
];
const [, PROSE = "", MAKER = "", USER = ""] = TEXTS.map((_, id) => cellUri("n.ipynb", id));
const CLASH = { code: "broadcast", range: Range.create(1, 0, 1, 14) };

test("state flows through the cells, whatever is done to them", async () => {
  const editor = await startEditor();
  const notebook = openNotebook(editor, "n.ipynb", TEXTS);
  const [diagnostic] = await editor.published(USER);
  expect(diagnostic).toMatchObject(CLASH);
  expect(diagnostic?.relatedInformation?.map(({ location }) => location.uri)).toContain(MAKER);

  notebook.edit(MAKER, [{ range: Range.create(0, 16, 0, 17), text: "3" }]);
  expect(await editor.published(USER)).toEqual([]);
  const added = cellUri("n.ipynb", "added");
  notebook.insert(3, added, "a = np.ones(5)");
  expect(await editor.published(USER)).toMatchObject([CLASH]);
  notebook.change({ data: [{ kind: 1, document: added }] });
  expect(await editor.published(USER)).toEqual([]);
  notebook.change({ data: [{ kind: 2, document: added }] });
  expect(await editor.published(USER)).toMatchObject([CLASH]);
  editor.send("notebookDocument/didSave", { notebookDocument: editor.document("n.ipynb") });
  expect(await editor.published(USER)).toMatchObject([CLASH]);
  notebook.remove(3, added);
  expect(await editor.published(USER)).toEqual([]);
  notebook.edit(MAKER, [{ text: TEXTS[2] }]);
  expect(await editor.published(USER)).toMatchObject([CLASH]);
  notebook.close();
  expect(await editor.published(USER)).toEqual([]);
  expect(editor.messages).toEqual([]);
});

test("a pulling client is told when an edit changes another cell", async () => {
  const editor = await startEditor({}, { capabilities: PULLING });
  const notebook = openNotebook(editor, "n.ipynb", TEXTS);
  expect(await editor.pull(USER)).toMatchObject([CLASH]);
  notebook.edit(MAKER, [{ text: "a = np.ones(3)" }]);
  await editor.next("workspace/diagnostic/refresh");
  expect(await editor.pull(USER)).toEqual([]);
});

test("requests are mapped to and from their cell", async () => {
  const editor = await startEditor();
  const notebook = openNotebook(editor, "n.ipynb", TEXTS);
  const position = { line: 1, character: 0 };
  const whole = { range: Range.create(0, 0, 9, 0) };
  const hover = await editor.ask("hover", USER, { position });
  expect(hover.range).toEqual(Range.create(1, 0, 1, 1));
  expect(hover.contents.value).toContain("float64[3, 4]");
  expect(await editor.ask("hover", PROSE, { position })).toBeNull();
  expect(await editor.ask("inlayHint", USER, whole)).toEqual([]);

  const actions = await editor.ask("codeAction", USER, { ...whole, context: { diagnostics: [] } });
  expect(actions[0].diagnostics).toMatchObject([CLASH]);
  expect(actions[0].edit.documentChanges).toMatchObject([
    { textDocument: { uri: USER }, edits: [{ range: { start: { line: 1 } } }] },
  ]);

  notebook.edit(USER, [{ text: "b = a @ np.ones(4)\nnp.sum(a.res" }]);
  expect(await editor.ask("inlayHint", USER, whole)).toMatchObject([
    { position: { line: 0, character: 1 }, label: ": float64[3]" },
  ]);
  const end = { position: { line: 1, character: 12 } };
  expect(await editor.ask("completion", USER, end)).toContainEqual(
    expect.objectContaining({ textEdit: { range: Range.create(1, 9, 1, 12), newText: "reshape" } }),
  );
  expect((await editor.ask("signatureHelp", USER, end)).signatures[0].label).toContain("sum(");
});

test("cells that come as text documents follow each other in the order of their opening", async () => {
  const editor = await startEditor({ "sizes.py": "N = 4\n" });
  const cell = (id: string) => `vscode-notebook-cell:${editor.root}/n.ipynb#${id}`;
  await editor.open(cell("z"), "!ls\nimport numpy as np\nfrom sizes import N");
  await editor.open(cell("y"), "a = np.ones(N)");
  expect(await editor.open(cell("x"), "\na + np.ones(3)")).toMatchObject([CLASH]);
  expect(await editor.open(cellUri("other.ipynb", 0), "a + np.ones(3)")).toEqual([]);
  expect(await editor.close(cell("y"), cell("x"))).toEqual([]);
});

test("a cell that is announced both ways is edited once", async () => {
  const editor = await startEditor();
  const notebook = openNotebook(editor, "n.ipynb", TEXTS);
  editor.send("textDocument/didOpen", { textDocument: editor.item(USER, TEXTS[3] ?? "") });
  const contentChanges = [{ range: Range.create(0, 0, 0, 0), text: "\n" }];
  editor.send("textDocument/didChange", { textDocument: editor.document(USER), contentChanges });
  notebook.edit(USER, contentChanges);
  expect(await editor.pull(USER)).toMatchObject([{ range: { start: { line: 2 } } }]);
});
