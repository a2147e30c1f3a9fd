import { join } from "node:path";
import { expect, test } from "vitest";
import {
  CancellationTokenSource,
  ErrorCodes,
  LSPErrorCodes,
  Range,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { scratchProject } from "../workspace/scratch";
import { RICH } from "./clients";
import { startEditor } from "./editor";
import { FAULTY, IMPORTER } from "./programs";

test.each(["--stdio", "--node-ipc"])(
  "%s: an error shows, and goes with an edit",
  async (transport) => {
    const editor = await startEditor({}, { transport });
    expect(editor.capabilities.textDocumentSync).toMatchObject({
      change: TextDocumentSyncKind.Incremental,
    });
    const diagnostics = await editor.open("a é.py", FAULTY);
    expect(diagnostics).toMatchObject([
      { code: "broadcast", severity: 1, source: "arraylens", range: Range.create(2, 6, 2, 20) },
    ]);
    expect(diagnostics[0]?.relatedInformation?.[0]?.location.uri).toBe(editor.uri("a é.py"));
    expect(await editor.edit("a é.py", Range.create(2, 18, 2, 19), "4")).toEqual([]);
    expect(editor.messages).toEqual([]);
    expect(await editor.quit()).toBe(0);
  },
);

test.each([
  [["utf-8", "utf-16"], "utf-8", 8],
  [["utf-7", "utf-32"], "utf-32", 5],
  [["utf-7"], "utf-16", 6],
])("offered %s, positions count in %s", async (positionEncodings, chosen, start) => {
  const editor = await startEditor(
    {},
    { capabilities: { ...RICH, general: { positionEncodings } } },
  );
  expect(editor.capabilities.positionEncoding).toBe(chosen);
  const range = Range.create(2, start, 2, start + 14);
  expect(await editor.open("a.py", FAULTY)).toMatchObject([{ range }]);
  const hover = await editor.ask("hover", "a.py", { position: range.start });
  expect(hover.range).toEqual(Range.create(2, start, 2, start + 1));
  expect(await editor.edit("a.py", Range.create(2, start + 12, 2, start + 13), "4")).toEqual([]);
});

test("a document of any scheme is checked under the client's own spelling of its URI", async () => {
  const editor = await startEditor();
  const uris = [
    "untitled:Untitled-1",
    "git:/work/a.py?%7B%22ref%22%3A%22HEAD%22%7D",
    "vscode-vfs://github/user/repo/a.py",
    "file:///C:/Users/Zo%C3%AB/a.py",
    "file:///c%3A/work/a%20b.py",
  ];
  for (const uri of uris) {
    const [diagnostic] = await editor.open(uri, FAULTY);
    expect(diagnostic?.relatedInformation?.[0]?.location.uri).toBe(editor.uri(uri));
    expect(await editor.close(uri)).toEqual([]);
  }
  await editor.open("file:///C:/a.py", FAULTY);
  expect(await editor.pull("file:///c%3A/a.py")).toHaveLength(1);
  expect(editor.messages).toEqual([]);
});

test("`...` in a stub is no value", async () => {
  const editor = await startEditor();
  const text =
    "import numpy as np\nx: np.ndarray = ...\ndef f(a: np.ndarray = ...) -> np.ndarray: ...\n";
  expect(await editor.open("a.pyi", text)).toEqual([]);
});

test("a stub is judged again when the code beside it changes", async () => {
  const editor = await startEditor({ "lib.py": "Pair = tuple[int, int]\n" });
  expect(await editor.open("lib.pyi", "Pair = tuple[int, int]\n")).toEqual([]);
  await editor.open("lib.py", "class Pair(tuple): ...\n");
  expect(await editor.pull("lib.pyi")).toMatchObject([{ code: "scalar-alias" }]);
});

test("an untitled document belongs to the project, and an old revision does not", async () => {
  const editor = await startEditor({ "sizes.py": "N = 4\n" });
  expect(await editor.open("untitled:Untitled-1", IMPORTER)).toHaveLength(1);
  expect(await editor.open(`git:${editor.root}/main.py`, IMPORTER)).toEqual([]);
});

test("a request that is cancelled while it waits is not worked on", async () => {
  let answer = (_: object) => {};
  const settings = new Promise((resolve) => {
    answer = resolve;
  });
  const editor = await startEditor({}, { settings: () => settings });
  const source = new CancellationTokenSource();
  editor.send("textDocument/didOpen", { textDocument: editor.item("a.py", FAULTY) });
  const params = { textDocument: editor.document("a.py"), position: { line: 1, character: 0 } };
  const cancelled = editor.connection.sendRequest("textDocument/hover", params, source.token);
  const kept = editor.request("textDocument/hover", params);
  source.cancel();
  answer({});
  await expect(cancelled).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(await kept).toMatchObject({ range: Range.create(1, 0, 1, 1) });
});

test("messages about unknown documents and methods do no harm", async () => {
  const editor = await startEditor();
  const textDocument = editor.document("never-opened.py");
  editor.send("textDocument/didChange", { textDocument, contentChanges: [{ text: "" }] });
  editor.send("textDocument/didClose", { textDocument });
  const position = { line: 0, character: 0 };
  expect(await editor.ask("hover", "never-opened.py", { position })).toBeNull();
  await expect(editor.ask("rename", "a.py")).rejects.toMatchObject({
    code: ErrorCodes.MethodNotFound,
  });
  await expect(editor.request("workspace/executeCommand", { command: "x" })).rejects.toMatchObject({
    code: ErrorCodes.InvalidParams,
  });
  expect(editor.messages).toEqual([]);
});

test("requests before a shutdown are answered, and those after it refused", async () => {
  const editor = await startEditor();
  editor.send("textDocument/didOpen", { textDocument: editor.item("a.py", FAULTY) });
  const before = editor.pull("a.py");
  await editor.connection.sendRequest("shutdown");
  expect(await before).toHaveLength(1);
  await expect(editor.pull("a.py")).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
});

test("an exit without a shutdown has status 1", async () => {
  const editor = await startEditor();
  void editor.connection.sendNotification("exit");
  await expect(editor.next("anything")).rejects.toThrow("the server exited: 1");
});

test("a crash is logged, and the server goes on answering", async () => {
  const variables = { ARRAYLENS_STUBS: join(scratchProject({}), "missing") };
  const editor = await startEditor({ "sizes.py": "N = 3\n" }, { variables });
  expect(await editor.atCursor("hover", `${IMPORTER}‸np`)).toBeNull();
  expect(editor.messages).toContainEqual(expect.stringMatching(/^internal error in .*cursor\.py/));
  expect(await editor.quit()).toBe(0);
});
