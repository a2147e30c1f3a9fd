/** On a virtual machine the host may keep the processors waiting, which lengthens every time. */
import { existsSync, readFileSync } from "node:fs";

const COUNTERS = "/proc/stat";

function ticks(): { busy: number; stolen: number } {
  const [user = 0, nice = 0, system = 0, , , , , stolen = 0] = readFileSync(COUNTERS, "utf8")
    .split(/\s+/, 9)
    .slice(1)
    .map(Number);
  return { busy: user + nice + system, stolen };
}

/** Returns what prints the share of time that was lost since now. Only Linux counts it. */
export function watchLoad(): () => void {
  if (!existsSync(COUNTERS)) return () => {};
  const before = ticks();
  return () => {
    const after = ticks();
    const stolen = after.stolen - before.stolen;
    const share = stolen / (stolen + after.busy - before.busy);
    console.log(`The host withheld ${(100 * share).toFixed(0)}% of the processor time asked for.`);
  };
}
