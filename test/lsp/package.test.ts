import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/paths";
import { pythonFor } from "../support/python";
import { scratchProject } from "../workspace/scratch";
import { startEditor } from "./editor";

test("the .vsix holds everything: its server works away from the repository", async () => {
  const folder = scratchProject({});
  const vsix = join(folder, "arraylens.vsix");
  execFileSync(process.execPath, ["--import", "tsx", "scripts/package.ts", vsix], { cwd: ROOT });
  execFileSync(pythonFor("main"), ["-m", "zipfile", "--extract", vsix, folder]);
  const read = (path: string) => readFileSync(join(folder, "extension", path), "utf8");

  const manifest = JSON.parse(read("package.json"));
  expect(manifest.activationEvents).toEqual(["onLanguage:python"]);
  const required = [...read(manifest.main).matchAll(/\brequire\("([^"]+)"\)/g)].map((m) => m[1]);
  expect(new Set(required.filter((name = "") => !isBuiltin(name)))).toEqual(new Set(["vscode"]));

  const main = join(folder, "extension/server/dist/main.js");
  const editor = await startEditor({}, { transport: "--node-ipc", main });
  const diagnostics = await editor.open("a.py", "import numpy as np\nnp.ones(4) + np.ones(3)\n");
  expect(diagnostics).toMatchObject([{ code: "broadcast" }]);
});
