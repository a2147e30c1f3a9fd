/** What one run of a command costs, as the kernel counts it for any program. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withScratchFolder } from "../../test/support/files";
import { pythonFor } from "../../test/support/python";

export interface Cost {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

export interface Run extends Cost {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Node cannot ask what a child used. Python's own start is not counted. */
const STOPWATCH = `
import json, os, sys, time
log, *command = sys.argv[1:]
start = time.perf_counter()
_, status, use = os.wait4(os.posix_spawn(command[0], command, os.environ), 0)
seconds = time.perf_counter() - start
with open(log, "w") as file:
    json.dump({
        "status": os.waitstatus_to_exitcode(status),
        "seconds": seconds,
        "cpuSeconds": use.ru_utime + use.ru_stime,
        "megabytes": use.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10),
    }, file)`;

export function measure(command: readonly string[], cwd: string): Run {
  return withScratchFolder((home) => {
    const log = join(home, "cost.json");
    const args = ["-I", "-S", "-c", STOPWATCH, log, ...command];
    // Nothing is inherited: NODE_EXTRA_CA_CERTS alone costs 50 ms at start.
    const { status, stdout, stderr } = spawnSync(pythonFor(), args, {
      cwd,
      env: { HOME: home },
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    if (status !== 0) throw new Error(`Cannot run ${command[0]}:\n${stderr}`);
    return { ...JSON.parse(readFileSync(log, "utf8")), stdout, stderr };
  });
}

export function medianCost(costs: readonly Cost[]): Cost {
  const median = (key: keyof Cost): number => {
    const sorted = costs.map((cost) => cost[key]).sort((a, b) => a - b);
    const middle = sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1);
    return middle.reduce((sum, value) => sum + value, 0) / middle.length;
  };
  return {
    seconds: median("seconds"),
    cpuSeconds: median("cpuSeconds"),
    megabytes: median("megabytes"),
  };
}
