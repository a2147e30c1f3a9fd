import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Range, TextDocumentSyncKind } from "vscode-languageserver";
import { scratchProject } from "../workspace/scratch";
import { startEditor } from "./editor";

const HEAD = 'import numpy as np\na = np.zeros((3, 4), dtype="f4")\n';
const FAULTY = `${HEAD}"😀"; a + np.ones(3)\n`;
const IMPORTER = "import numpy as np\nfrom sizes import N\nnp.ones(N) + np.ones(3)\n";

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

test("an untitled document is checked, and closing it clears its errors", async () => {
  const editor = await startEditor();
  expect(await editor.open("untitled:Untitled-1", FAULTY)).toMatchObject([{ code: "broadcast" }]);
  expect(await editor.close("untitled:Untitled-1")).toEqual([]);
});

test("an unsaved edit reaches the files that import it, until it is dropped", async () => {
  const editor = await startEditor({ "sizes.py": "N = 3\n" });
  await editor.open("sizes.py", "N = 3\n");
  expect(await editor.open("main.py", IMPORTER)).toEqual([]);
  const edited = await editor.edit("sizes.py", Range.create(0, 4, 0, 5), "4", "main.py");
  expect(edited).toMatchObject([{ code: "broadcast" }]);
  expect(await editor.close("sizes.py", "main.py")).toEqual([]);
});

test("changes on disk are taken in", async () => {
  const editor = await startEditor({ "sizes.py": "N = 3\n" });
  const write = (name: string, text: string) => {
    writeFileSync(join(editor.root, name), text);
    const changes = [{ uri: editor.uri(name), type: 2 }];
    return editor.notify("workspace/didChangeWatchedFiles", { changes }, "main.py");
  };
  expect(await editor.open("main.py", IMPORTER)).toEqual([]);
  expect(await write("sizes.py", "N = 40\n")).toMatchObject([{ severity: 1 }]);
  expect(await write("arraylens.toml", 'rules.broadcast = "warning"')).toMatchObject([
    { severity: 2 },
  ]);
});

test("a bad configuration is shown once, and checking goes on", async () => {
  const editor = await startEditor({ "arraylens.toml": "exclud = []" });
  await editor.open("a.py", FAULTY);
  expect(await editor.open("b.py", FAULTY)).toMatchObject([{ code: "broadcast" }]);
  expect(editor.messages).toEqual([expect.stringContaining("did you mean `exclude`?")]);
});

test("a crash is logged, and the server goes on answering", async () => {
  const variables = { ARRAYLENS_STUBS: join(scratchProject({}), "missing") };
  const editor = await startEditor({ "sizes.py": "N = 3\n" }, { variables });
  expect(await editor.hover(`${IMPORTER}‸np`)).toBeNull();
  expect(editor.messages).toContainEqual(expect.stringMatching(/^internal error in .*cursor\.py/));
  expect(await editor.quit()).toBe(0);
});

test("hover gives the dtype and shape of the expression under the cursor", async () => {
  const editor = await startEditor();
  const cases = {
    "print(‸a)": "a: float32[3, 4]",
    "‸b = a[0]": "b: float32[4]",
    "a.‸T": "T: float32[4, 3]",
    "a[0] ‸+ np.ones((2, 1))": "float64[2, 4]",
  };
  for (const [line, text] of Object.entries(cases)) {
    const value = `\`\`\`python\n${text}\n\`\`\``;
    expect((await editor.hover(HEAD + line))?.contents, line).toEqual({ kind: "markdown", value });
  }
  expect(await editor.hover(`${HEAD}‸mystery`)).toBeNull();
  expect(await editor.hover(`${HEAD}# ‸a`)).toBeNull();
});

test("completion works in half-typed code", async () => {
  const editor = await startEditor();
  for (const line of ["np.‸", "x = np.as‸\ny = 1", "np.ze‸ros(3)"]) {
    expect(await editor.complete(HEAD + line), line).toContain("zeros");
  }
  const arrayLines = [
    "a.‸",
    "a.‸\nb = 1",
    "print(np.sum(a.T.re‸\nb = 1",
    "print('(', a[0].‸)",
    "print(\n    a.‸\n)",
    "print(\n    1,\n    [a.‸\nb = 1",
    "if a.‸",
    "for row in a.‸\n    print(row)",
    "def f():\n    return np.ones(3).‸\nb = 1",
    "b = 1 if a.‸",
    'f"{a.‸}"',
  ];
  for (const line of arrayLines) {
    expect(await editor.complete(HEAD + line), line).toEqual(
      expect.arrayContaining(["shape", "reshape"]),
    );
  }
  expect(await editor.complete(`${HEAD}a.‸`)).not.toContain("__add__");
  for (const line of ["# a.‸", "s = 'a.‸'", "s = 'a.‸", "x = 1.‸", "mystery.‸", "a‸"]) {
    expect(await editor.complete(HEAD + line), line).toEqual([]);
  }
  expect(editor.messages).toEqual([]);
});
