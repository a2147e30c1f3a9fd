import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Folders } from "../../server/src/workspace/folders";
import { detectTarget, type TargetChoice } from "../../server/src/workspace/target";
import { type Files, scratchProject } from "./scratch";

function numpyIn(root: string, choices: TargetChoice[] = [], variables = {}) {
  const target = detectTarget({ root, home: root, choices, variables, folders: new Folders() });
  return target.get("numpy")?.version?.join(".") ?? null;
}

const environment = (name: string, version: string): Files => ({
  [`${name}/bin/python`]: "",
  [`${name}/lib/python3.12/site-packages/numpy-${version}.dist-info/METADATA`]: "",
  [`${name}/lib/python3.12/site-packages/numpy_financial-1.0.0.dist-info/METADATA`]: "",
});
const locked = (version: string) => `[[package]]\nname = "numpy"\nversion = "${version}"\n`;

describe("environments", () => {
  test("each source gives way to a stronger one", () => {
    const root = scratchProject({
      ...environment("named", "2.0.2"),
      ...environment("active", "2.1.3"),
      ...environment("conda", "2.2.0rc1"),
      ...environment(".venv", "2.3.1"),
      "uv.lock": locked("1.26.4"),
    });
    const conda = { CONDA_PREFIX: join(root, "conda") };
    const both = { ...conda, VIRTUAL_ENV: join(root, "active") };
    const python = join(root, "named/bin/python");
    expect(numpyIn(root)).toBe("2.3");
    expect(numpyIn(root, [], conda)).toBe("2.2");
    expect(numpyIn(root, [], both)).toBe("2.1");
    expect(numpyIn(root, [{ python }], both)).toBe("2.0");
    expect(numpyIn(root, [{ python }, { numpyVersion: [2, 4] }], both)).toBe("2.0");
    expect(numpyIn(root, [{ python, numpyVersion: [2, 4] }], both)).toBe("2.4");
  });

  test("a Windows layout is read", () => {
    const root = scratchProject({
      "env/Scripts/python.exe": "",
      "env/Lib/site-packages/numpy-1.26.4.dist-info/METADATA": "",
    });
    expect(numpyIn(root, [{ python: join(root, "env/Scripts/python.exe") }])).toBe("1.26");
  });

  test("installed code uses the NumPy beside it", () => {
    const root = scratchProject({ ...environment("a", "2.0.0"), ...environment("b", "2.1.0") });
    const site = join(root, "a/lib/python3.12/site-packages");
    expect(numpyIn(site, [], { VIRTUAL_ENV: join(root, "b") })).toBe("2.0");
  });

  test.each(["1.25.2", "2.6.0"])("version %s is unsupported", (version) => {
    expect(numpyIn(scratchProject(environment(".venv", version)))).toBeNull();
  });

  test("a named environment must be one", () => {
    const root = scratchProject({});
    expect(() => numpyIn(root, [{ python: join(root, "gone") }])).toThrow("no such file");
    expect(() => numpyIn(root, [{ python: root }])).toThrow("no site-packages");
  });
});

test.each([
  ["README.md", "numpy==1.26", "2.5"],
  ["uv.lock", locked("2.2.6") + locked("2.3.1"), "2.3"],
  ["poetry.lock", locked("1.26.4").replaceAll("\n", "\r\n"), "1.26"],
  ["pdm.lock", locked("2.0.1"), "2.0"],
  ["pylock.toml", locked("2.1.0").replace("package", "packages"), "2.1"],
  ["Pipfile.lock", '{"default": {"numpy": {"version": "==2.1.3"}}}', "2.1"],
  ["requirements.txt", "numpydoc==1.8\nNumPy==2.0.2  # 1.26 too\n", "2.0"],
  ["requirements.txt", "numpy>=1.20, <2 ; python_version >= '3.9'\n", "1.26"],
  ["requirements.txt", "numpy~=1.21\n", "1.26"],
  ["requirements.txt", "numpy~=2.1.0\n", "2.1"],
  ["requirements.txt", "numpy==2.2.*\n", "2.2"],
  ["requirements.txt", "numpy>=2,!=2.5.*\n", "2.4"],
  ["requirements.txt", "numpy\n", "2.5"],
  ["requirements.txt", "numpy==1.19.5\n", null],
  ["requirements.txt", Buffer.from("\ufeffnumpy==2.1.0\r\n", "utf16le"), "2.1"],
  ["pyproject.toml", '[project]\ndependencies = ["numpy (>=1.24,<2.3)"]', "2.2"],
  ["pyproject.toml", '[tool.poetry.dependencies]\nnumpy = { version = "^1.22" }', "1.26"],
  ["pyproject.toml", '[build-system]\nrequires = ["numpy==2.0.0"]', "2.5"],
  ["environment.yml", "dependencies:\n  - numpy=1.26.4=py312_0\n", "1.26"],
])("the pin in %s is read (%#)", (name, content, version) => {
  expect(numpyIn(scratchProject({ [name]: content }))).toBe(version);
});

test("a member of a repository uses the lock file at its top", () => {
  const root = scratchProject({ "uv.lock": locked("2.1.0"), "libs/a/pyproject.toml": "" });
  expect(numpyIn(join(root, "libs/a"))).toBe("2.1");
});
