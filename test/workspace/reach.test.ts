import { join } from "node:path";
import { expect, test } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import { Workspace } from "../../server/src/workspace/workspace";
import { scratchProject } from "./scratch";

await initParser();

const LIBRARY = {
  "pkg/__init__.py": "",
  "pkg/arrays.py": "def make():\n    import numpy\n",
  "pkg/plain.py": "import os, pytest\nfrom . import cycle\n",
  "pkg/cycle.py": "from .plain import *\n",
  "pkg/near.py": "from . import (\n    plain,\n    arrays,\n)\n",
};

test.each([
  ["import json\nimport django.db\nfrom pkg import plain", false],
  ["import pkg.cycle as c", false],
  ["import os, numpy as np", true],
  ["import os; import jax.numpy", true],
  ["from os import path; from keras import layers", true],
  ["if True: from tensorflow.keras import layers", true],
  ["from \\\n  scipy \\\n  import signal", true],
  ["import os, \\\n  pandas", true],
  ["import pkg.arrays", true],
  ["from pkg import arrays", true],
  ["from pkg.near import plain", true],
  ["[1, 2].shape", true],
])("%j can meet an array: %s", (source, expected) => {
  const root = scratchProject({ ...LIBRARY, "main.py": source });
  const workspace = new Workspace({ roots: [root], variables: {} });
  expect(workspace.newReach()(workspace.sources.get(join(root, "main.py")))).toBe(expected);
});
