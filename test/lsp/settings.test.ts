import { join } from "node:path";
import { expect, test } from "vitest";
import { readSettings } from "../../server/src/features/read-settings";
import { BARE } from "./clients";
import { startEditor } from "./editor";
import { FAULTY, OLD } from "./programs";

const CHANGED = "workspace/didChangeConfiguration";
const environment = (folder: string, version: string) => ({
  [`${folder}/lib/python3.12/site-packages/numpy-${version}.dist-info/METADATA`]: "",
});

test("each folder has its own settings, which apply without a restart", async () => {
  const versions = { one: "1.26", two: "2.1", three: "1.26" };
  const editor = await startEditor(
    { "pyproject.toml": "" },
    {
      folders: ["one/", "two"],
      settings: (uri) => ({ numpyVersion: versions[/(\w+)\/?$/.exec(uri ?? "")?.[1] ?? ""] }),
    },
  );
  expect(await editor.open("one/a.py", OLD)).toEqual([]);
  expect(await editor.open("two/a.py", OLD)).toMatchObject([{ code: "removed" }]);
  expect(await editor.open("three/a.py", OLD)).toMatchObject([{ code: "removed" }]);
  versions.two = "1.26";
  expect(await editor.notify(CHANGED, { settings: null }, "two/a.py")).toEqual([]);

  const change = (event: object, awaited: string) =>
    editor.notify("workspace/didChangeWorkspaceFolders", { event }, awaited);
  const three = [{ uri: editor.uri("three"), name: "three" }];
  expect(await change({ added: three, removed: [] }, "three/a.py")).toEqual([]);
  expect(await change({ added: [], removed: three }, "three/a.py")).toHaveLength(1);
  expect(editor.messages).toEqual([]);
});

test("a client without workspace/configuration gives settings at the start, or pushes them", async () => {
  const initializationOptions = { rules: { broadcast: "warning" } };
  const files = { "arraylens.toml": 'rules.broadcast = "off"' };
  const editor = await startEditor(files, { capabilities: BARE, initializationOptions });
  expect(await editor.open("a.py", FAULTY)).toMatchObject([{ severity: 2 }]);
  const settings = { python: { analysis: {} }, arraylens: { rules: { broadcast: "error" } } };
  expect(await editor.notify(CHANGED, { settings }, "a.py")).toMatchObject([{ severity: 1 }]);
  expect(editor.messages).toEqual([]);
});

test("the editor's interpreter is weaker than the project's, and its setting stronger", async () => {
  const files = {
    ...environment("selected", "2.0.2"),
    ...environment("configured", "2.1.0"),
    ...environment("named", "2.2.0"),
    "app/arraylens.toml": 'python = "../configured"',
  };
  let settings: object = { interpreter: "selected" };
  const editor = await startEditor(files, { settings: () => settings });
  const librariesOf = async (name: string) =>
    (await editor.request("arraylens/status", { uri: editor.uri(name) })).libraries;
  expect(await librariesOf("a.py")).toContainEqual({
    name: "numpy",
    version: "2.0",
    origin: expect.stringContaining(join(editor.root, "selected")),
  });
  for (const [python, version] of [
    ["", "2.1"],
    ["named", "2.2"],
    ["missing", "2.1"],
  ]) {
    settings = { ...settings, python };
    editor.send(CHANGED, { settings: null });
    await editor.next("arraylens/statusChanged");
    expect(await librariesOf("app/a.py")).toContainEqual(expect.objectContaining({ version }));
  }
  expect(editor.messages).toEqual([expect.stringMatching(/cannot use .*missing as the Python/)]);
});

test("a bad setting or configuration is shown once, and checking goes on", async () => {
  const settings = () => ({ inlayHints: { show: "some" } });
  const editor = await startEditor({ "arraylens.toml": "exclud = []" }, { settings });
  await editor.open("a.py", FAULTY);
  editor.send(CHANGED, { settings: null });
  expect(await editor.open("b.py", FAULTY)).toMatchObject([{ code: "broadcast" }]);
  expect(editor.messages).toEqual([
    expect.stringContaining('`arraylens.inlayHints.show` must be one of "all"'),
    expect.stringContaining("did you mean `exclude`?"),
  ]);
});

test("a client that is slow to give its settings is not waited for", async () => {
  let answer = (_: object) => {};
  const settings = new Promise((resolve) => {
    answer = resolve;
  });
  const editor = await startEditor({}, { settings: () => settings });
  expect(await editor.open("a.py", FAULTY)).toHaveLength(1);
  answer({ rules: { broadcast: "off" } });
  expect(await editor.published("a.py")).toEqual([]);
});

function read(...layers: unknown[]) {
  const messages: string[] = [];
  return { settings: readSettings(layers, "/work", (each) => messages.push(each)), messages };
}

test.each([
  [{ python: 3 }, "`arraylens.python` must be a path, not 3"],
  [{ numpyVersion: 2.1 }, 'must be a version in quotes, such as "2.1", not 2.1'],
  [{ numpyVersion: "new" }, 'not "new"'],
  [{ rules: "off" }, "`arraylens.rules` must be a table"],
  [{ rules: { brodcast: "off" } }, "did you mean `broadcast`?"],
  [{ rules: { axis: false } }, '`arraylens.rules.axis` must be one of "error"'],
  [{ inlayHints: { maxLength: 2 } }, "a whole number from 8 up"],
  [{ inlayHints: { parameters: "no" } }, "true or false"],
  [{ inlayHints: false }, "`arraylens.inlayHints` must be a table"],
  [{ completion: { enable: false } }, "`arraylens.completion` must be one of"],
  [{ inlayHint: { show: "all" } }, "did you mean `inlayHints.show`?"],
])("%j gives one message, and the default", (layer, message) => {
  expect(read(layer)).toEqual({ ...read(), messages: [expect.stringContaining(message)] });
});

test("settings may be nested or dotted, and later layers win", () => {
  const { settings, messages } = read(
    { inlayHints: { show: "all", maxLength: 20 }, otherPythonServer: true, rules: [] },
    {
      "arraylens.inlayHints.show": "changes",
      arraylens: { trace: { server: "off" }, python: null },
    },
  );
  expect(messages).toEqual([]);
  expect(settings.hints).toEqual({ show: "changes", maxLength: 20, parameters: true });
  expect([settings.completion, read().settings.completion]).toEqual(["arrays", "all"]);
});
