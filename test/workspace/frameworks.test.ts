import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { readSettings } from "../../server/src/features/read-settings";
import { initParser } from "../../server/src/syntax/parser";
import { configurationIn } from "../../server/src/workspace/configuration";
import { Folders } from "../../server/src/workspace/folders";
import { chooseModes } from "../../server/src/workspace/modes";
import { detectTarget, versionIn } from "../../server/src/workspace/target";
import { Workspace } from "../../server/src/workspace/workspace";
import { type Files, scratchProject } from "./scratch";

function targetOf(files: Files, variables = {}, choices = (_root) => []) {
  const root = scratchProject(files);
  const folders = new Folders();
  return detectTarget({ root, home: root, choices: choices(root), variables, folders });
}

const versionsOf = (target) =>
  ["tensorflow", "keras", "jax"].map((name) => versionIn(target, name)?.join(".") ?? "?").join(" ");

const installed = (folder: string, ...names: string[]): Files =>
  Object.fromEntries(
    names.map((name) => [`${folder}/lib/python3.12/site-packages/${name}.dist-info/METADATA`, ""]),
  );

describe("versions", () => {
  test.each([
    [["tensorflow_cpu-2.18.1", "keras-3.5.0", "jax-0.4.38"], "2.18 3.5 0.4"],
    [["tf_nightly-2.22.0.dev20260101", "keras_nightly-3.15.0.dev1"], "2.22 3.15 0.12"],
    [["tensorflow_macos-2.13.0", "keras-2.13.1"], "2.13 2.13 0.12"],
    [["tensorflow-2.15.0", "keras-3.0.0"], "2.15 2.15 0.12"],
    [["tensorflow_gpu-1.15.5", "Keras-2.3.1"], "1.15 2.3 0.12"],
    [["tensorflow-1.12.0", "jax-0.3.25"], "? ? ?"],
    [["tensorflow_datasets-4.9.0", "keras_tuner-1.4.0", "jaxtyping-0.3.0"], "2.22 3.16 0.12"],
  ])("installed: %j", (names, versions) => {
    expect(versionsOf(targetOf(installed(".venv", ...names)))).toBe(versions);
  });

  test.each([
    ["requirements.txt", "tensorflow-cpu==2.12.*\njax[cuda12]==0.4.30", "2.12 2.12 0.4"],
    ["requirements.txt", "tensorflow[and-cuda]>=2.10\ntensorflow-io==0.3", "2.22 3.16 0.12"],
    ["requirements.txt", "tensorflow<2\n", "1.15 2.2 0.12"],
    ["uv.lock", '[[package]]\nname = "tensorflow-macos"\nversion = "2.16.2"', "2.16 3.16 0.12"],
    ["Pipfile.lock", '{"default": {"tensorflow-gpu": {"version": "==2.8.0"}}}', "2.8 2.8 0.12"],
    ["pyproject.toml", '[tool.poetry.dependencies]\njax = "^0.5.1"\nKeras = "^2"', "2.22 2.15 0.5"],
  ])("pinned in %s (%#)", (name, content, versions) => {
    expect(versionsOf(targetOf({ [name]: content }))).toBe(versions);
  });

  test("TF_USE_LEGACY_KERAS means Keras 2", () => {
    const files = installed(".venv", "tensorflow-2.18.0", "keras-3.5.0");
    expect(versionsOf(targetOf(files, { TF_USE_LEGACY_KERAS: "1" }))).toBe("2.18 2.15 0.12");
  });

  test("a NumPy version that is set does not hide a weaker choice of environment", () => {
    const choices = (root) => [{ numpyVersion: [2, 1] }, { python: join(root, "env") }];
    expect(versionsOf(targetOf(installed("env", "jax-0.6.0"), {}, choices))).toBe("2.22 3.16 0.6");
  });

  test("only the libraries that a project has are listed", () => {
    expect([...targetOf({}).keys()]).toEqual(["numpy"]);
    expect([...targetOf({ "requirements.txt": "jax==0.3.1" }).keys()]).toEqual(["numpy", "jax"]);
  });
});

describe("modes", () => {
  const variables = { KERAS_BACKEND: "torch", JAX_ENABLE_X64: "True" };
  test.each([
    [[], {}, ["tensorflow", false]],
    [[], { KERAS_BACKEND: "", JAX_ENABLE_X64: "0" }, ["tensorflow", false]],
    [[], variables, ["torch", true]],
    [[{ jaxX64: false }, { kerasBackend: "jax", jaxX64: true }], variables, ["jax", false]],
  ])("choices %j with the variables %j", (choices, given, expected) => {
    expect([...chooseModes(choices, given).values()]).toEqual(expected);
  });

  test.each([
    ['keras-backend = "pytorch"', ':1: `keras-backend` must be one of "tensorflow"'],
    ['jax-x64 = "true"', ":1: `jax-x64` must be true or false"],
  ])("%s is refused", (text, message) => {
    const root = scratchProject({ "arraylens.toml": text });
    expect(() => configurationIn(root, new Folders())).toThrow(message);
  });

  test("an editor's bad values are reported, and leave the choice to the project", () => {
    const complaints = [];
    const layers = [{ kerasBackend: "pytorch", jaxX64: "yes" }];
    const settings = readSettings(layers, "/", (message) => complaints.push(message));
    expect([settings.kerasBackend, settings.jaxX64]).toEqual([undefined, undefined]);
    expect(complaints).toHaveLength(2);
  });
});

describe("what the stubs are told", () => {
  beforeAll(initParser);

  const PROBE = `from arraylens import library_version, new_array, setting
def probe():
    backend = {"tensorflow": 1, "jax": 2, "torch": 3}[setting("keras-backend")]
    return new_array((backend, 64 if setting("jax-x64") else 32, library_version("keras")[0]), None)
`;

  test("each project has its own modes and versions, and the editor overrides them", () => {
    const project = (name: string, settings: string, requirements = "") => ({
      [`${name}/arraylens.toml`]: `stub-paths = ["../stubs"]\n${settings}`,
      [`${name}/requirements.txt`]: requirements,
      [`${name}/a.py`]: "from probe import probe\na = probe()\n",
    });
    const root = scratchProject({
      "stubs/probe.pyi": PROBE,
      ...project("plain", ""),
      ...project("set", 'keras-backend = "jax"\njax-x64 = true'),
      ...project("old", "", "tensorflow==2.10.0"),
    });
    const shown = (folder: string, editor = {}) => {
      const args = { roots: [root], variables: {}, editorChoice: () => editor };
      return typeOf(new Workspace(args), join(root, folder, "a.py"));
    };
    const workspace = new Workspace({ roots: [root], variables: {} });
    const types = ["plain", "set", "old"].map((name) =>
      typeOf(workspace, join(root, name, "a.py")),
    );
    expect(types).toEqual(["?[1, 32, 3]", "?[2, 64, 3]", "?[1, 32, 2]"]);
    const editor = readSettings([{ kerasBackend: "torch", jaxX64: false }], root, expect.fail);
    expect(shown("set", editor)).toBe("?[3, 32, 3]");
  });
});

function typeOf(workspace, path: string) {
  const { analyzer } = workspace.projectOf(path);
  const file = workspace.sources.get(path);
  analyzer.check(file, { recordTypes: true });
  return analyzer.bindings(file).at(-1)?.text;
}
