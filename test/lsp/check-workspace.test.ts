import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver";
import { PULLING } from "./clients";
import { startEditor } from "./editor";
import { FAULTY, HEAD, IMPORTER } from "./programs";

const EXECUTE = "workspace/executeCommand";
const CHECK = { command: "arraylens.server.checkWorkspace" };

test("every file is checked, with progress, and the results stay true", async () => {
  const cells = [HEAD, "\na + np.ones(3)"].map((source) => ({ cell_type: "code", source }));
  const editor = await startEditor(
    {
      "one/main.py": IMPORTER,
      "one/sizes.py": "N = 4\n",
      "one/n.ipynb": JSON.stringify({ nbformat: 4, metadata: {}, cells }),
      "two/a.py": FAULTY,
      "outside.py": FAULTY,
    },
    { folders: ["one", "two"] },
  );
  const inNotebook = editor.published("one/n.ipynb");
  expect(await editor.request(EXECUTE, CHECK)).toEqual({ files: 4, errors: 3, warnings: 0 });
  expect((await inNotebook)[0]?.message).toMatch(/^cell 2, line 2: /);
  const steps = editor.heard("$/progress").map(({ value }) => value.percentage ?? value.kind);
  expect(steps).toEqual([0, 25, 50, 75, 100, "end"]);

  const tell = (name: string, type: number, awaited: string) =>
    editor.notify(
      "workspace/didChangeWatchedFiles",
      { changes: [{ uri: editor.uri(name), type }] },
      awaited,
    );
  writeFileSync(join(editor.root, "one/sizes.py"), "N = 3  # mended\n");
  expect(await tell("one/sizes.py", 2, "one/main.py")).toEqual([]);
  rmSync(join(editor.root, "two/a.py"));
  expect(await tell("two/a.py", 3, "two/a.py")).toEqual([]);
  expect(editor.messages).toEqual([]);
});

test("a file is never shown twice to a client that pulls", async () => {
  const editor = await startEditor({ "a.py": FAULTY }, { capabilities: PULLING });
  const pushed = editor.published("a.py");
  await editor.request(EXECUTE, CHECK);
  expect(await pushed).toHaveLength(1);
  expect(await editor.open("a.py", FAULTY)).toEqual([]);
  expect(await editor.pull("a.py")).toHaveLength(1);
  expect(await editor.close("a.py")).toHaveLength(1);
});

test.each(["request", "progress"])(
  "it lets requests by, and its %s can be cancelled",
  async (way) => {
    const names = Array.from({ length: 600 }, (_, index) => `m${index}.py`);
    const editor = await startEditor(
      Object.fromEntries(names.map((name) => [name, FAULTY.repeat(20)])),
    );
    const source = new CancellationTokenSource();
    const check = editor.connection.sendRequest(
      EXECUTE,
      { ...CHECK, workDoneToken: "bar" },
      source.token,
    );
    await editor.next("textDocument/publishDiagnostics");
    await editor.request("arraylens/status", {});
    if (way === "request") source.cancel();
    else editor.send("window/workDoneProgress/cancel", { token: "bar" });
    await expect(check).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
    expect(editor.heard("textDocument/publishDiagnostics").length).toBeLessThan(names.length);
    expect(editor.heard("$/progress").at(-1)).toEqual({ token: "bar", value: { kind: "end" } });
  },
);
