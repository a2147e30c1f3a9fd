// Runs arraylens, ty, Pyrefly and a bare parse side by side, and says which targets hold.
import { mkdtemp, realpath, rm } from "node:fs/promises";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { runCommand } from "../../test/support/command";
import { watchLoad } from "./load";
import { holds, printTargets, type Target } from "./report";
import { WORKLOADS } from "./workloads";

runCommand(async () => {
  const { values } = parseArgs({
    options: { runs: { type: "string", default: "1" }, only: { type: "string", multiple: true } },
  });
  const runs = Number(values.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new Error("--runs takes a positive integer.");
  const names = [...WORKLOADS.keys()];
  const workloads = (values.only ?? names).map((name) => {
    const workload = WORKLOADS.get(name);
    if (!workload) throw new Error(`--only takes one of ${names.join(", ")}.`);
    return workload;
  });

  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
  const printLoad = watchLoad();
  const targets: Target[] = [];
  for (const workload of workloads) {
    const folder = await realpath(await mkdtemp(join(tmpdir(), "arraylens-bench-")));
    try {
      targets.push(...(await workload(folder, runs)));
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
  printLoad();
  printTargets(targets);
  return targets.every((target) => target.kind === "aim" || holds(target));
});
