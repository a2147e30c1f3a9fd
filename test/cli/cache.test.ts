import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { check } from "../../server/src/cli/check";
import { formatReport } from "../../server/src/cli/formats";
import { parseCommand } from "../../server/src/cli/options";
import { Progress } from "../../server/src/cli/progress";
import { paletteFor } from "../../server/src/cli/terminal";
import type { Analyzer, Host } from "../../server/src/infer/api";
import type { StubStore } from "../../server/src/workspace/stub-store";
import { builtChecker } from "../support/checker";
import { plainVariables, scratchProject } from "../workspace/scratch";

const spy = vi.hoisted(() => ({ checked: [] as string[], build: "one" }));

vi.mock("../../server/src/syntax/assets", async (original) => ({
  ...(await original<object>()),
  buildId: () => spy.build,
}));

// Parsing the stubs for each of many runs would take most of the time.
vi.mock("../../server/src/workspace/stub-store", async (original) => {
  const real = await original<{ bundledStubs(): StubStore }>();
  const stubs = real.bundledStubs();
  return { ...real, bundledStubs: () => stubs };
});

vi.mock("../../server/src/infer/analyzer", async (original) => {
  const real = await original<{ createAnalyzer(host: Host): Analyzer }>();
  return {
    ...real,
    createAnalyzer(host: Host): Analyzer {
      const analyzer = real.createAnalyzer(host);
      return {
        ...analyzer,
        check(file, options) {
          spy.checked.push(file.path);
          if (file.path.endsWith("cursed.py")) throw new Error("planted fault");
          return analyzer.check(file, options);
        },
      };
    },
  };
});

const NP = "import numpy as np\n";
const SITE = ".venv/lib/python3.12/site-packages";

function workbench(files: Record<string, string | null>, target = ".") {
  const root = scratchProject({});
  const folder = scratchProject({});
  const write = (changes: Record<string, string | null>) => {
    for (const [name, text] of Object.entries(changes)) {
      const path = join(root, name);
      mkdirSync(dirname(path), { recursive: true });
      if (text === null) rmSync(path, { force: true });
      else writeFileSync(path, text);
    }
  };
  const run = async (...flags: string[]) => {
    const command = parseCommand(["--check", join(root, target), "--cache-dir", folder, ...flags]);
    if (command.kind !== "check") throw new Error("not a check");
    spy.checked.length = 0;
    const report = await check(command.options, () => {});
    return {
      json: JSON.parse(await formatReport(report, "json", paletteFor(false, {}))),
      checked: spy.checked.map((path) => relative(join(root, target), path)).sort(),
    };
  };
  write(files);
  return { root, folder, write, run };
}

/** Each knob has a few settings, and every file is a function of them. */
function projectAt(knob: (name: string) => number): Record<string, string | null> {
  const size = (name: string) => 3 + knob(name);
  const pad = (name: string) => "    _ = 0\n".repeat(knob(`padding ${name}`));
  const unless = (name: string, text: string) => (knob(name) === 2 ? null : text);
  const only = (name: string, text: string) => (knob(name) === 2 ? text : null);
  return {
    "pyproject.toml": `[tool.arraylens]\nstub-paths = ["typings"]\n${
      ["", 'numpy-version = "1.26"', '[tool.arraylens.rules]\nbroadcast = "warning"'][knob("toml")]
    }\n`,
    "typings/vendor.pyi": `${NP}def load():\n    return np.zeros(${size("user stub")})\n`,
    "pkg/__init__.py": `from .${knob("export") === 1 ? "other" : "core"} import make\n`,
    "pkg/sizes.py": `N = ${size("constant")}\ndef spoil():\n    ${
      knob("global") === 1 ? "global N; N = 9" : "pass"
    }\n`,
    "pkg/other.py": unless("deleted", `${NP}def make():\n    return np.ones(7)\n`),
    "pkg/core.py": `${NP}from .sizes import N
def idle():
${pad("core")}    return 1
def make(n=${size("default")}):
    return np.zeros(n)
def add(a):
    return a + np.ones(${size("body")})
def at_import():
    def inner():
        return np.ones(${size("nested")})
    return inner()
def items():
    yield np.ones(${size("generator")})
def late():
    from . import extra
    return extra.X
class Model:
    def fit(self):
        return np.ones((${size("method")}, N))
TABLE = at_import()
`,
    "pkg/extra.py": only("added", `${NP}X = np.ones(5)\n`),
    "pkg/typed.py": `${NP}def f(x):\n    return np.zeros(3, dtype="${knob("source") ? "i8" : "f8"}")\n`,
    "pkg/typed.pyi": `${NP}import numpy.typing as npt\ndef f(x: int) -> npt.NDArray[np.float64]: ...\n`,
    "shadow/numpy.py": only("shadow", "def ones(n):\n    return 1\n"),
    "shadow/run.py": `${NP}np.ones(2) + np.ones(3)\n`,
    "by_export.py": `${NP}from pkg import make\nmake() + np.ones(3)\n`,
    "by_call.py": `${NP}from pkg.core import add\n${"\n".repeat(knob("moved"))}add(np.ones(3))\n`,
    "by_import.py": `${NP}from pkg.core import TABLE\nTABLE + np.ones(3)\n`,
    "by_loop.py": `${NP}from pkg import core\nlist(core.items())[0] + np.ones(3)\n`,
    "by_late.py": `${NP}from pkg.core import late\nlate() + np.ones(3)\n`,
    "by_method.py": `${NP}from pkg.core import Model\nModel().fit() + np.ones((3, 3))\n`,
    "by_stub.py": `${NP}import vendor\nvendor.load() + np.ones(3)  ${
      knob("ignore") === 1 ? "# arraylens: ignore" : ""
    }\nnp.float_\n`,
  };
}

describe("results", () => {
  test("random edits give the same report with the cache as without", async () => {
    let seed = 20;
    const random = (count: number) => {
      seed = (seed * 48271) % 2147483647;
      return seed % count;
    };
    const knobs = new Map<string, number>();
    const files = () =>
      projectAt((name) => knobs.set(name, knobs.get(name) ?? 0).get(name) as number);
    const { write, run } = workbench(files());
    await run();
    const reports = new Set<string>();
    let spared = 0;
    for (let round = 0; round < 2; round++) {
      const names = [...knobs.keys()];
      while (names.length > 0) {
        const [name] = names.splice(random(names.length), 1) as [string];
        knobs.set(name, (knobs.get(name) as number) + 1);
        write(files());
        const [cached, fresh] = [await run(), await run("--no-cache")];
        expect(cached.json, `${name} in round ${round}`).toEqual(fresh.json);
        reports.add(JSON.stringify(fresh.json));
        spared += fresh.checked.length - cached.checked.length;
      }
    }
    expect(reports.size).toBeGreaterThan(20);
    expect(spared).toBeGreaterThan(200);
  });

  test("a body's edit rechecks its file and those that ran it", async () => {
    const at = (...turned: string[]) => projectAt((name) => Number(turned.includes(name)));
    const { write, run } = workbench(at());
    await run();
    expect((await run()).checked).toEqual([]);
    write(at("padding core"));
    expect((await run()).checked).toEqual(["pkg/core.py"]);
    write(at("padding core", "method"));
    expect((await run()).checked).toEqual(["by_method.py", "pkg/core.py"]);
  });

  test("a replayed call counts as running every body inside it", async () => {
    const library = (size: number) => ({
      "lib.py": `${NP}def inner():\n    return np.ones(${size})
def outer():\n${"    abs(1)\n".repeat(9)}    return inner()\n`,
    });
    const users = [1, 2, 3, 4, 5, 6].map((at) => `user${at}.py`);
    const user = `${NP}import lib\nlib.outer() + np.ones(3)\n`;
    const { write, run } = workbench({
      ...library(3),
      ...Object.fromEntries(users.map((name) => [name, user])),
    });
    expect((await run()).json.summary.errors).toBe(0);
    write(library(4));
    expect((await run()).json.summary.errors).toBe(users.length);
  });

  test("a package is cached where it is installed, and its declarations count", async () => {
    const library = (dtype: string, idle: number) => ({
      [`${SITE}/lib/base.py`]: `${NP}import numpy.typing as npt
def idle():
    return ${idle}
def make(x: npt.NDArray[np.${dtype}]) -> None:
    return x
`,
    });
    const files = {
      ...library("float64", 1),
      ".venv/pyvenv.cfg": "",
      [`${SITE}/lib/__init__.py`]: "",
      [`${SITE}/lib/user.py`]: `${NP}from lib.base import make\n`,
      "main.py": `${NP}from lib.base import make\nmake(np.zeros(3, "i8"))\n`,
    };
    const [inside, outside] = [workbench(files, `${SITE}/lib`), workbench(files)];
    await inside.run();
    inside.write(library("float64", 22));
    expect((await inside.run()).checked).toEqual(["base.py"]);
    vi.stubEnv("VIRTUAL_ENV", join(outside.root, ".venv"));
    expect((await outside.run()).json.summary.warnings).toBe(1);
    outside.write(library("int64", 1));
    expect((await outside.run()).json.summary.warnings).toBe(0);
    vi.unstubAllEnvs();
  });

  test("a file with an internal error is not cached", async () => {
    const { run } = workbench({ "a.py": NP, "cursed.py": NP });
    await run();
    expect(await run()).toMatchObject({
      checked: ["cursed.py"],
      json: { summary: { internalErrors: 1 } },
    });
  });
});

describe("the cache's file", () => {
  const files = { "a.py": `${NP}np.ones(2) + np.ones(3)\n` };

  test.each([
    ["cut short", (text: string) => text.slice(0, -9)],
    ["empty", () => ""],
    ["altered", (text: string) => text.replace("broadcast", "attribute")],
  ])("is replaced when it is %s", async (_, damage) => {
    const { folder, run } = workbench(files);
    const first = await run();
    const path = join(folder, readdirSync(folder)[0] as string);
    writeFileSync(path, damage(readFileSync(path, "utf8")));
    expect(await run()).toEqual(first);
    expect((await run()).checked).toEqual([]);
  });

  test("serves only the build that wrote it", async () => {
    const { run } = workbench(files);
    await run();
    spy.build = "two";
    expect((await run()).checked).toEqual(["a.py"]);
  });

  test("is neither written nor read with --no-cache", async () => {
    const { folder, run } = workbench(files);
    await run("--no-cache");
    expect(readdirSync(folder)).toEqual([]);
    await run();
    expect((await run("--no-cache")).checked).toEqual(["a.py"]);
  });

  test("displaces old ones, and nothing else", async () => {
    const { folder, run } = workbench(files);
    const old = `check-${"a".repeat(22)}.arraylens`;
    for (const name of [old, "notes.txt"]) {
      writeFileSync(join(folder, name), "");
      utimesSync(join(folder, name), 1, 1);
    }
    await run();
    expect(readdirSync(folder)).toHaveLength(2);
    expect(readdirSync(folder)).not.toContain(old);
  });

  test("goes to the user's folder, and is done without where it cannot be written", () => {
    const [cwd, home] = [scratchProject(files), scratchProject({})];
    const run = (variables: object) => {
      const env = {
        ...plainVariables(),
        ARRAYLENS_CACHE_DIR: "",
        XDG_CACHE_HOME: "",
        ...variables,
      };
      const args = [builtChecker().main, "--check"];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env });
      return { status, stdout: String(stdout), stderr: String(stderr) };
    };
    const first = run({ XDG_CACHE_HOME: home });
    expect(first).toMatchObject({ status: 1, stderr: "" });
    expect(readdirSync(join(home, "arraylens")).join()).toMatch(/check-/);
    expect(run({ XDG_CACHE_HOME: home })).toEqual(first);
    expect(run({ ARRAYLENS_CACHE_DIR: join(cwd, "a.py") })).toEqual(first);
    expect(run({ HOME: join(home, "missing") })).toEqual(first);
  });
});

describe("progress", () => {
  function shown(isTTY: boolean, msPerFile: number): string[] {
    const written: string[] = [];
    let now = 0;
    vi.stubEnv("TERM", "xterm");
    const progress = new Progress(3, { isTTY, write: (text) => written.push(text) }, () => now);
    vi.unstubAllEnvs();
    for (let file = 0; file < 3; file++) {
      now += msPerFile;
      progress.advance();
    }
    progress.erase();
    return written;
  }

  test("a long run on a terminal counts files on one line, and erases it", () => {
    const erase = "\r\x1b[K";
    const counts = [2, 3].map((done) => `${erase}Checked ${done} of 3 files`);
    expect(shown(true, 600)).toEqual([...counts, erase]);
  });

  test("a short run shows nothing, nor does any run into a pipe", () => {
    expect(shown(true, 10)).toEqual([]);
    expect(shown(false, 600)).toEqual([]);
  });
});
