/** The .vsix files that the tests install. */
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { ROOT } from "../support/paths";

export function packArraylens(folder: string): string {
  const vsix = join(folder, "arraylens.vsix");
  execFileSync(process.execPath, ["--import", "tsx", "scripts/package.ts", vsix], { cwd: ROOT });
  return vsix;
}

/** Has the Python extension's name and environments API. A command moves to the second path. */
export async function packPythonStandIn(folder: string, paths: [string, string]): Promise<string> {
  const cwd = join(folder, "python-stand-in");
  const manifest = {
    publisher: "ms-python",
    name: "python",
    version: "0.0.1",
    engines: { vscode: "^1.91.0" },
    main: "main.js",
    files: ["main.js"],
    activationEvents: ["onLanguage:python"],
    capabilities: { untrustedWorkspaces: { supported: true } },
    contributes: { commands: [{ command: "python.next", title: "Select the Next Interpreter" }] },
  };
  const main = `
    const { commands, EventEmitter } = require("vscode");
    const paths = ${JSON.stringify(paths)};
    exports.activate = () => {
      const changed = new EventEmitter();
      commands.registerCommand("python.next", () => {
        paths.shift();
        changed.fire({ path: paths[0] });
      });
      return {
        environments: {
          getActiveEnvironmentPath: () => ({ id: paths[0], path: paths[0] }),
          onDidChangeActiveEnvironmentPath: changed.event,
        },
      };
    };`;
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), JSON.stringify(manifest));
  writeFileSync(join(cwd, "main.js"), main);
  const packagePath = join(folder, "python.vsix");
  await createVSIX({
    cwd,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
  return packagePath;
}
