import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { DiagnosticTag, FileChangeType, Range } from "vscode-languageserver";
import { RULES } from "../../server/src/domain/rules";
import { BARE, PULLING, RICH } from "./clients";
import { startEditor } from "./editor";
import { FAULTY, IMPORTER } from "./programs";

const WATCHED = "workspace/didChangeWatchedFiles";

test("a client that can pull is never pushed to, and is told when to pull again", async () => {
  const editor = await startEditor({}, { capabilities: PULLING });
  expect(editor.capabilities.diagnosticProvider).toMatchObject({ interFileDependencies: true });
  editor.send("textDocument/didOpen", { textDocument: editor.item("sizes.py", "N = 3\n") });
  editor.send("textDocument/didOpen", { textDocument: editor.item("main.py", IMPORTER) });
  const { resultId, items } = await editor.ask("diagnostic", "main.py");
  expect(items).toEqual([]);
  const again = () => editor.ask("diagnostic", "main.py", { previousResultId: resultId });
  expect(await again()).toEqual({ kind: "unchanged", resultId });

  const contentChanges = [{ text: "N = 4\n" }];
  editor.send("textDocument/didChange", {
    textDocument: editor.document("sizes.py"),
    contentChanges,
  });
  await editor.next("workspace/diagnostic/refresh");
  expect(await again()).toMatchObject({ kind: "full", items: [{ code: "broadcast" }] });

  const settings = { arraylens: { rules: { broadcast: "off" } } };
  editor.send("workspace/didChangeConfiguration", { settings });
  await editor.next("workspace/diagnostic/refresh");
  expect(await editor.pull("main.py")).toEqual([]);
  editor.send("textDocument/didClose", { textDocument: editor.document("main.py") });
  expect(await editor.pull("main.py")).toEqual([]);
  expect(editor.heard("textDocument/publishDiagnostics")).toEqual([]);
});

test("a client that cannot be told to pull again is pushed to", async () => {
  const editor = await startEditor({}, { capabilities: { textDocument: { diagnostic: {} } } });
  expect(editor.capabilities.diagnosticProvider).toBeUndefined();
  expect(await editor.open("a.py", FAULTY)).toHaveLength(1);
});

test("every rule has a page, which its diagnostics link to", async () => {
  const editor = await startEditor();
  const [diagnostic] = await editor.open("a.py", FAULTY);
  const page = fileURLToPath(diagnostic?.codeDescription?.href ?? "");
  expect(readFileSync(page, "utf8")).toContain("# arraylens: ignore[broadcast]");
  for (const [name, { summary }] of Object.entries(RULES)) {
    expect(readFileSync(join(dirname(page), `${name}.md`), "utf8")).toContain(summary);
  }
});

test("what a client does not support is left out, and notes go into the message", async () => {
  const files = {
    "requirements.txt": "numpy==2.0.2",
    "lib.py": "import numpy as np\n\ndef f(x):\n    return x + np.ones(3)\n",
  };
  const text = "import numpy as np\nfrom lib import f\nf(np.ones(4))\nnp.trapz([1, 2])\n";
  const rich = await startEditor(files, { capabilities: RICH });
  const [linked, struck] = await rich.open("a.py", text);
  expect(linked?.relatedInformation?.map(({ location }) => location)).toContainEqual({
    uri: rich.uri("lib.py"),
    range: Range.create(3, 11, 3, 25),
  });
  expect(struck).toMatchObject({ code: "deprecated", tags: [DiagnosticTag.Deprecated] });

  const bare = await startEditor(files, { capabilities: BARE });
  const diagnostics = await bare.open("a.py", text);
  expect(diagnostics[0]?.message).toContain("\nlib.py, line 4: ");
  const keys = ["range", "severity", "code", "source", "message"];
  expect(diagnostics.map(Object.keys)).toEqual([keys, keys]);
  expect(bare.heard("client/registerCapability")).toEqual([]);
  expect(bare.heard("workspace/configuration")).toEqual([]);
});

test("an unsaved edit reaches the files that import it, until it is dropped", async () => {
  const files = { "sizes.py": "from base import N\n", "base.py": "N = 3\n" };
  const editor = await startEditor(files);
  await editor.open("base.py", "N = 3\n");
  expect(await editor.open("main.py", IMPORTER)).toEqual([]);
  const edited = await editor.edit("base.py", Range.create(0, 4, 0, 5), "4", "main.py");
  expect(edited).toMatchObject([{ code: "broadcast" }]);
  expect(await editor.close("base.py", "main.py")).toEqual([]);
});

test("closing a module that was never saved takes it away from its importers", async () => {
  const editor = await startEditor();
  await editor.open("sizes.py", "N = 4\n");
  expect(await editor.open("main.py", IMPORTER)).toHaveLength(1);
  expect(await editor.close("sizes.py", "main.py")).toEqual([]);
});

test("files that are created, changed and deleted on disk are taken in", async () => {
  const editor = await startEditor({ "moved/__init__.py": "N = 5\n" });
  const tell = (name: string, type: FileChangeType) =>
    editor.notify(WATCHED, { changes: [{ uri: editor.uri(name), type }] }, "main.py");
  const write = (name: string, text: string, type: FileChangeType) => {
    writeFileSync(join(editor.root, name), text);
    return tell(name, type);
  };
  expect(await editor.open("main.py", IMPORTER)).toEqual([]);
  const methods = editor.heard("client/registerCapability").flatMap((each) => each.registrations);
  expect(methods).toContainEqual(expect.objectContaining({ method: WATCHED }));
  expect(await write("sizes.py", "N = 40\n", FileChangeType.Created)).toMatchObject([
    { severity: 1 },
  ]);
  expect(await write("sizes.py", "N = 3\n", FileChangeType.Changed)).toEqual([]);
  expect(await write("sizes.py", "N = 400\n", FileChangeType.Changed)).toHaveLength(1);
  const levels = 'rules.broadcast = "warning"';
  expect(await write("arraylens.toml", levels, FileChangeType.Created)).toMatchObject([
    { severity: 2 },
  ]);
  rmSync(join(editor.root, "sizes.py"));
  expect(await tell("sizes.py", FileChangeType.Deleted)).toEqual([]);
  renameSync(join(editor.root, "moved"), join(editor.root, "sizes"));
  expect(await tell("sizes", FileChangeType.Created)).toHaveLength(1);
});

test("without watchers, saving looks at the disk again", async () => {
  const editor = await startEditor({ "sizes.py": "N = 3\n" }, { capabilities: BARE });
  expect(await editor.open("main.py", IMPORTER)).toEqual([]);
  writeFileSync(join(editor.root, "sizes.py"), "N = 40\n");
  const params = { textDocument: { uri: editor.uri("main.py") } };
  expect(await editor.notify("textDocument/didSave", params, "main.py")).toHaveLength(1);
});

test("edits that arrive together are checked once", async () => {
  const editor = await startEditor();
  await editor.open("a.py", "");
  editor.server.stdin?.cork();
  let textDocument = editor.document("a.py");
  for (let length = 1; length <= FAULTY.length; length += 7) {
    textDocument = editor.document("a.py");
    const contentChanges = [{ text: FAULTY.slice(0, length) }];
    const body = JSON.stringify({
      jsonrpc: "2.0",
      method: "textDocument/didChange",
      params: { textDocument, contentChanges },
    });
    editor.server.stdin?.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }
  editor.server.stdin?.uncork();
  const { version } = await editor.next("textDocument/publishDiagnostics");
  expect(version).toBe(textDocument.version);
});
