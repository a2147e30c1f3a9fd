import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withScratchFolder } from "../support/files";
import { pythonFor } from "../support/python";
import { askRunner, describeFailure, describeObservation, RUNNER, recordRuns } from "./runs";

function record(...sources) {
  return withScratchFolder((folder) =>
    recordRuns(
      sources.map((source, index) => {
        const path = join(folder, `program-${index}.py`);
        writeFileSync(path, source);
        return { path };
      }),
    ),
  );
}

test("each name is recorded at every execution, with the traceback's lines", () => {
  const [run] = record(`"""A docstring."""
from __future__ import annotations
import numpy as np
a, (b, *c) = np.zeros((2, 3), "f4"), [np.int8(1), "x"]
for n in (1, 2):
    d: Missing = np.array(["ab"] * n)
e = [(f := np.array(1.0)) for _ in "x"]
def fail(x):
    x += 1
    return (x @
            x)
fail(a)
g = a
`);
  const seen = run.bindings.map(
    ({ line, name, seen }) => `${line} ${name}: ${seen.map(describeObservation).join(" / ")}`,
  );
  expect(seen.sort()).toEqual([
    "4 a: float32[2, 3]",
    "4 b: int8",
    "4 c: Python list[Python str]",
    "5 n: Python int",
    "6 d: str[1] / str[2]",
    "7 e: Python list[float64[]]",
    "7 f: float64[]",
    "9 x: float32[2, 3]",
  ]);
  expect(run.failures).toMatchObject([{ frames: [{ line: 12 }, { line: 10, endLine: 11 }] }]);
  expect(run.reached.map(({ line }) => line)).not.toContain(13);
});

test("a program's changes and its death cost no other program", () => {
  const runs = record(
    "import numpy as np\nnp.zeros = None\nopen('left.txt', 'w').close()\n",
    "import os\nos._exit(3)\n",
    "import numpy as np, os\na = np.zeros(2)\nassert os.listdir() == []\n",
  );
  expect(runs.map(({ finished }) => finished)).toEqual([true, false, true]);
  expect(runs.flatMap(({ failures }) => failures)).toEqual([]);
});

test("a program can neither connect nor write outside its scratch folder", async () => {
  const server = createServer();
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  try {
    withScratchFolder((folder) => {
      const outside = join(folder, "outside.txt");
      const runs = record(
        `import socket\nsocket.socket().connect(("127.0.0.1", ${server.address().port}))\n`,
        `open(${JSON.stringify(outside)}, "w")\n`,
      );
      expect(runs.flatMap(({ failures }) => failures.map(describeFailure))).toEqual([
        expect.stringContaining("sockets off"),
        expect.stringContaining("scratch folder"),
      ]);
      expect(existsSync(outside)).toBe(false);
    });
  } finally {
    server.close();
  }
});

test("a mutant has one slip and raises an array error", () => {
  withScratchFolder((folder) => {
    const source =
      "import numpy as np\na = np.ones((2, 3))\nb = a - a.sum(axis=1, keepdims=True)\n";
    const path = join(folder, "original.py");
    writeFileSync(path, source);
    const request = { command: "mutants", folder, programs: [{ name: "p", path }] };
    const mutants = askRunner(request, "main");
    const raising = [
      source.replace(", keepdims=True", ""),
      source.replace("axis=1", "axis=2"),
      source.replace("(2, 3)", "(2,)"),
    ];
    const sources = mutants.map((mutant) => readFileSync(mutant.path, "utf8"));
    expect(new Set(sources).size).toBe(2);
    expect(raising).toEqual(expect.arrayContaining(sources));
  });
});

test("tasks that share a fork each start afresh, and a death costs only its own task", () => {
  const script = `import json, os, random
from oracle_runner.sandbox import map_isolated
def task(dies):
    if dies:
        os._exit(0)
    found = os.listdir()
    open("left.txt", "w").close()
    return [found, random.random()]
print(json.dumps(map_isolated(task, [False, False, True, False, False], per_fork=4)))
`;
  const output = withScratchFolder((folder) =>
    execFileSync(pythonFor(), ["-c", script], {
      cwd: join(RUNNER, ".."),
      env: { ...process.env, MPLCONFIGDIR: folder },
      encoding: "utf8",
    }),
  );
  const [first, ...others] = JSON.parse(output);
  expect(first).toEqual([[], expect.any(Number)]);
  expect(others).toEqual([first, null, first, first]);
});
