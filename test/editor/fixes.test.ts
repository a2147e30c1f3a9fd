import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { diagnose } from "../../server/src/features/diagnostics";
import { fixesFor } from "../../server/src/features/fixes";
import { annotationsAt } from "../../server/src/features/fixes/annotate";
import { ignoreComments } from "../../server/src/features/fixes/ignore";
import { repairsOf } from "../../server/src/features/fixes/repairs";
import { Source } from "../../server/src/workspace/source";
import { filesUnder, withScratchFolder } from "../support/files";
import { ROOT } from "../support/paths";
import { pythonFor } from "../support/python";
import { actions, actionsIn, check, PATH, project } from "./fixes-check";

const SETUP = `import math
import numpy as np
a = np.arange(6)
f = np.ones(6)
m = np.ones((3, 4))
xs = [1.0, 2.0]
`;

/** A mistake, then what each of the repairs makes of it. */
const CASES = {
  "keepdims, axes and transposes": [
    ["m - m.mean(1)", "m - m.mean(1, keepdims=True)", "m - m.mean(1)[:, None]"],
    [
      "s = m.sum(1, keepdims=False,) + 1\nm /= s",
      "s = m.sum(1, keepdims=True,) + 1\nm /= s",
      "s = m.sum(1, keepdims=False,) + 1\nm /= s[:, None]",
    ],
    [
      "u = m.mean(1)\ns = m.std(1)\nz = m - u\nz / s",
      "u = m.mean(1, keepdims=True)\ns = m.std(1, keepdims=True)\nz = m - u\nz / s",
      "u = m.mean(1)\ns = m.std(1)\nz = m - u[:, None]\nz / s[:, None]",
    ],
    ["m += f[:3] * 2", "m += (f[:3] * 2)[:, None]"],
    ["m += (f[:3] * 2)", "m += (f[:3] * 2)[:, None]"],
    ["v = np.ones((6, 2, 3))\nv *= f", "v = np.ones((6, 2, 3))\nv *= f[:, None, None]"],
    ["np.hstack([m, f[:3]])", "np.hstack([m, f[:3][:, None]])"],
    ["m - m[:2]", "m[:, None] - m[:2]", "m - m[:2][:, None]"],
    ["m @ m", "m @ m.T", "m.T @ m"],
    ["m.T @ m.T", "m.T @ m", "m @ m.T"],
    ["np.linalg.inv(m + 1)"],
    ["np.ones((2, 3, 4))[m > 0]", "np.ones((2, 3, 4))[..., m > 0]"],
  ],
  integers: [
    ["a[len(a) / 2]", "a[len(a) // 2]", "a[int(len(a) / 2)]"],
    [
      "h = 6 / 2\nk = h + 1\na[:k]",
      "h = 6 // 2\nk = h + 1\na[:k]",
      "h = 6 / 2\nk = h + 1\na[:int(k)]",
    ],
    ["m[3 / 2, 4 / 2]", "m[3 // 2, 4 // 2]", "m[int(3 / 2), int(4 / 2)]"],
    ["s = (6 / 2, 2)\nnp.zeros(s)", "s = (6 // 2, 2)\nnp.zeros(s)"],
    ["a[(4  # a/b\n  ) / 2]", "a[(4  # a/b\n  ) // 2]", "a[int((4  # a/b\n  ) / 2)]"],
    ["m[0, 1.0]", "m[0, 1]"],
    ["a[f]", "a[f.astype(int)]"],
    ["np.linspace(0, 1, 0.01)"],
  ],
  masks: [
    ["a > 0 and a < 3", "(a > 0) & (a < 3)"],
    ["p = a > 0\nq = a < 3\np or q", "p = a > 0\nq = a < 3\np | q"],
    ["(a > 0) and not (a > 3) or a == 5", "((a > 0) & ~(a > 3)) | (a == 5)"],
    ["on = True\na > 0 and not on", "on = True\n(a > 0) & (not on)"],
    ["(a > 0  # low\n or a < 3)", "((a > 0)  # low\n | (a < 3))"],
    ["not a > 2", "~(a > 2)"],
    ["not a", "not a.any()", "not a.all()"],
    ["0 < a + 1 <= 3", "(0 < a + 1) & (a + 1 <= 3)"],
    ["a > 0 & a < 3", "(a > 0) & (a < 3)"],
    ["f[f > 0.5 | f < 0.1]", "f[(f > 0.5) | (f < 0.1)]"],
    ["if a > 0: pass", "if (a > 0).any(): pass", "if (a > 0).all(): pass"],
    [
      "if 0 < a < 3: pass",
      "if ((0 < a) & (a < 3)).any(): pass",
      "if ((0 < a) & (a < 3)).all(): pass",
    ],
  ],
  "arguments and conversions": [
    ["np.zeros(3, 4)", "np.zeros((3, 4))"],
    ["np.zeros(3, 4, int)", "np.zeros((3, 4), int)"],
    ["np.array(1, 2, 3, 4, 5)", "np.array([1, 2, 3, 4, 5])"],
    ["np.concatenate(a, f)", "np.concatenate((a, f))"],
    ["np.random.normal(0, 1, 3, 4)", "np.random.normal(0, 1, (3, 4))"],
    ["np.random.rand((3, 4))", "np.random.rand(3, 4)"],
    ["a.shape(0)", "a.shape[0]"],
    ["a(0)", "a[0]"],
    ["np.stack(r for r in m)", "np.stack(list(r for r in m))"],
    ["np.stack((r for r in m), 1)", "np.stack(list(r for r in m), 1)"],
    ["np.array(map(float, xs))", "np.array(list(map(float, xs)))"],
    ["xs * 2.5", "np.asarray(xs) * 2.5"],
    ["xs.mean()", "np.asarray(xs).mean()"],
    ["xs[a[:2] > 0]", "np.asarray(xs)[a[:2] > 0]"],
    ["xs[a[:2] > 0] = 1"],
    ["math.asin(f)", "np.arcsin(f)"],
    ["max(a, 0)", "np.maximum(a, 0)"],
    ["int(f + 1)", "(f + 1).astype(int)"],
    ["f ^ 2", "f ** 2"],
  ],
  names: [
    ["np.NaN", "np.nan"],
    ["np.NINF ** 2", "(-np.inf) ** 2"],
    ["np.float(3)", "float(3)", "np.float64(3)"],
    ["np.asfarray(a)", "np.asarray(a, dtype=float)"],
    ["np.in1d(m, a)", "np.isin(m, a).ravel()"],
    ["m.ptp(axis=0)", "np.ptp(m, axis=0)"],
    ["np.asscalar(a[:1] + 1)", "(a[:1] + 1).item()"],
    ["a.tostring()", "a.tobytes()"],
    ["np.fix(f)", "np.trunc(f)"],
    ["np.irr(f)"],
    ["from numpy import product\nproduct(a)", "from numpy import prod\nprod(a)"],
    ["from numpy import product\nprod = 1", "from numpy import prod as product\nprod = 1"],
    ["from numpy import zeors as z", "from numpy import zeros as z"],
    ["a.shpae", "a.shape"],
    ["np.linalg.nrom(a)", "np.linalg.norm(a)"],
    ["np.zeros(3, dytpe=int)", "np.zeros(3, dtype=int)"],
    ["m.sum(dim=0)", "m.sum(axis=0)"],
    ["np.pad(a, 1, mode='egde')", "np.pad(a, 1, mode='edge')"],
    ['np.zeros(2, [("mass", "f4")])["mas"]', 'np.zeros(2, [("mass", "f4")])["mass"]'],
  ],
  dtypes: [
    ['d = "flaot32"\nnp.zeros(3, d)', 'd = "float32"\nnp.zeros(3, d)'],
    [
      "c = np.arange(3)\nc *= 1 + 0.5",
      "c = np.arange(3, dtype=float)\nc *= 1 + 0.5",
      "c = np.arange(3)\nc = c * (1 + 0.5)",
    ],
    [
      "c = np.ones(3, int)\nc /= 2",
      "c = np.ones(3, float)\nc /= 2",
      "c = np.ones(3, int)\nc //= 2",
      "c = np.ones(3, int)\nc = c / 2",
    ],
    [
      "c = np.zeros_like(a)\nc[:] = f / 3",
      "c = np.zeros_like(a, dtype=float)\nc[:] = f / 3",
      "c = np.zeros_like(a)\nc[:] = (f / 3).astype(int)",
    ],
    ["c = np.ones(3)\nc[0] = 1j", "c = np.ones(3, dtype=complex)\nc[0] = 1j"],
    ["np.ones(2, 'u1') * 256", "np.ones(2, 'u1').astype(int) * 256"],
  ],
  "faults inside a called function": [
    [
      "def g(x):\n    x -= x.max(1)\ng(m)",
      "def g(x):\n    x -= x.max(1, keepdims=True)\ng(m)",
      "def g(x):\n    x -= x.max(1)[:, None]\ng(m)",
    ],
    [
      "def g(n):\n    return np.zeros(n)\ng(6 / 2)",
      "def g(n):\n    return np.zeros(n)\ng(6 // 2)",
      "def g(n):\n    return np.zeros(int(n))\ng(6 / 2)",
    ],
  ],
};

/** For each program, the exception that it ends with on the real library, or null. */
function exceptionsOf(programs) {
  const runner = `
import contextlib, io, json, sys
def outcome(program):
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            exec(program, {"__name__": "__main__"})
    except Exception as error:
        return repr(error)
print(json.dumps([outcome(program) for program in json.load(sys.stdin)]))`;
  const input = JSON.stringify(programs);
  const run = (cwd) => execFileSync(pythonFor(), ["-W", "ignore", "-c", runner], { cwd, input });
  return JSON.parse(withScratchFolder(run).toString());
}

for (const [topic, cases] of Object.entries(CASES)) {
  describe(topic, () => {
    for (const texts of cases) {
      test(JSON.stringify(texts[0]), () => check("repair", ...texts.map((text) => SETUP + text)));
    }
  });
}

test("every expected repair runs on NumPy", () => {
  const repaired = Object.values(CASES).flatMap((cases) => cases.flatMap((each) => each.slice(1)));
  const exceptions = exceptionsOf(repaired.map((text) => SETUP + text));
  expect(repaired.map((text, at) => [text, exceptions[at]])).toEqual(
    repaired.map((text) => [text, null]),
  );
});

describe("the re-check", () => {
  test("refuses an edit that breaks a later line", () => {
    check(
      "repair",
      `${SETUP}r = m @ m\nr + np.ones((4, 4))`,
      `${SETUP}r = m.T @ m\nr + np.ones((4, 4))`,
    );
  });

  test("refuses an edit that only makes the result unknown", () => {
    check("repair", `${SETUP}def g(x): return math.sqrt(x)\nnp = g.library\ng(f)`);
  });

  test("lets a certain fix mend the fault that it uncovers, and say so", () => {
    const [{ title, text, isPreferred }] = actions(`${SETUP}c = a.cumsum(axs=0)\nc /= 2`, "repair");
    expect(text).toBe(`${SETUP}c = a.cumsum(axis=0, dtype=float)\nc /= 2`);
    expect(title).toBe("Change `axs` to `axis`; then make `c` with dtype `float` on line 7");
    expect(isPreferred).toBe(false);
  });

  test("lets other findings stay", () => {
    check(
      "repair",
      `${SETUP}np.zeros(3, 4)\nnp.zeros(5, 6)`,
      `${SETUP}np.zeros((3, 4))\nnp.zeros(5, 6)`,
    );
  });

  test("is bounded, and not repeated for the same finding", () => {
    const file = new Source(PATH, `${SETUP}np.einsum("ab,ab,ab,ab", m, m, m, m[:2, :2])`);
    const { findings } = diagnose(project, file);
    let checks = 0;
    const counted = (...args) => {
      checks++;
      return project.analyzer.check(...args);
    };
    const counting = { ...project, analyzer: { ...project.analyzer, check: counted } };
    fixesFor(counting, file, findings[0], findings);
    const first = checks;
    fixesFor(counting, file, findings[0], findings);
    expect(first).toBeGreaterThan(1);
    expect(first).toBeLessThanOrEqual(13);
    expect(checks).toBe(first);
  });
});

test("titles name a distant line, and only the first likely repair is preferred", () => {
  const repairs = actions(`${SETUP}u = m.mean(1)\nm -= u`, "repair");
  expect(repairs.map(({ title, isPreferred }) => [title, isPreferred])).toEqual([
    ["Pass `keepdims=True` to `mean` on line 7", true],
    ["Insert an axis into `u` with `[:, None]`", false],
  ]);
});

test("asarray takes the file's own alias, or brings an import", () => {
  const use = (prefix) => `a = ones(2)\n${prefix}[a > 0]\n`;
  const own = "import numpy as xp\nfrom numpy import ones\n";
  check("repair", own + use("[1, 2]"), own + use("xp.asarray([1, 2])"));
  const bare = "from numpy import ones\n";
  check("repair", bare + use("[1, 2]"), `${bare}import numpy as np\n${use("np.asarray([1, 2])")}`);
  check(
    "repair",
    `${bare}np = 3\n${use("[1, 2]")}`,
    `${bare}import numpy\nnp = 3\n${use("numpy.asarray([1, 2])")}`,
  );
});

const FAULTY = filesUnder(join(ROOT, "test", "cases", "numpy", "faulty"), ".py");

test("faulty programs run once their first repairs are taken", () => {
  const mended = new Map();
  for (const path of FAULTY) {
    let file = new Source(PATH, readFileSync(path, "utf8"));
    while (diagnose(project, file).findings.length > 0) {
      const repair = actionsIn(file).find(({ kind }) => kind === "repair");
      if (!repair) break;
      file = file.withText(repair.text);
      mended.set(basename(path), file.text);
    }
  }
  const exceptions = exceptionsOf([...mended.values()]);
  expect([...mended.keys()].filter((_, at) => exceptions[at] !== null)).toEqual([]);
  expect(mended.size).toBeGreaterThanOrEqual(16);
});

// `fixesFor` hides a crash, so this calls what lies under it.
test("nothing throws on broken text", () => {
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const scraps = ["(", ")", "[", '"""', "\\", "é😀", "\r\n", ":", " and ", "def ", "#", "", ","];
  const programs = Object.values(CASES).flatMap((cases) => cases.map(([text]) => SETUP + text));
  let searched = 0;
  for (const program of [...programs, ...programs, ...programs]) {
    const at = program.length - below(60);
    const text = program.slice(0, at) + scraps[below(scraps.length)] + program.slice(at + below(3));
    const file = new Source(PATH, text);
    const { findings } = diagnose(project, file);
    const start = below(text.length + 1);
    annotationsAt(project, file, { start, end: start }, findings);
    for (const finding of findings) {
      repairsOf(
        project,
        file,
        finding,
        findings.filter((other) => other !== finding),
      );
      ignoreComments(file, finding);
      searched++;
    }
  }
  expect(searched).toBeGreaterThan(50);
});
