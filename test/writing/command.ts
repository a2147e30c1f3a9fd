import { spawnSync } from "node:child_process";
import { builtChecker } from "../support/checker";
import { plainVariables } from "../workspace/scratch";

export function arraylens(cwd: string, ...args: string[]) {
  return spawnSync(process.execPath, [builtChecker().main, ...args], {
    cwd,
    env: plainVariables(),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
}
