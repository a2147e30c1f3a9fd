// Times `--check` on an installed package against a bare parse of the same files.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";
import { installedSources } from "../test/oracle/sources";
import { builtChecker } from "../test/support/checker";
import { runCommand } from "../test/support/command";
import { withScratchFolder } from "../test/support/files";
import { CACHE, ROOT } from "../test/support/paths";
import { numpyVersionOf, sitePackagesOf } from "../test/support/python";

const MAX_TIME_RATIO = 5;

/** Preloaded into each Node process that is measured; worker threads share its figures. */
const USAGE_PROBE = `
if (require("node:worker_threads").isMainThread) process.on("exit", () => {
  const line = JSON.stringify(process.resourceUsage()) + "\\n";
  require("node:fs").appendFileSync(process.env.USAGE_LOG, line);
});`;

interface Cost {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

runCommand(() => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: "string", default: "3" } },
  });
  const runs = Number(values.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new Error("--runs takes a positive integer.");
  const name = positionals[0] ?? "sklearn";
  const files = installedSources(name);
  const options = ["--format", "json", "--no-cache", "--exit-zero"];
  const check = [builtChecker().main, "--check", ...options, "--numpy-version", numpyVersionOf()];
  const parse = [buildBareParse()];

  // In turns, so that a change in the machine's load falls on both.
  const pairs = Array.from({ length: runs }, () => ({
    parse: costOf([...parse, ...files]),
    check: costOf([...check, ...files]),
  }));
  const base = medianCost(pairs.map((pair) => pair.parse));
  const ours = medianCost(pairs.map((pair) => pair.check));
  const row = (key: keyof Cost) => ({
    "bare parse": round(base[key]),
    "--check": round(ours[key]),
    ratio: round(ours[key] / base[key]),
  });
  const lines = files.reduce((sum, file) => sum + readFileSync(file, "utf8").split("\n").length, 0);
  console.log(`${name}: ${files.length} files, ${lines} lines; median of ${runs}`);
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
  console.table({
    "time, s": row("seconds"),
    "processor time, s": row("cpuSeconds"),
    "peak memory, MB": row("megabytes"),
  });
  const met = ours.seconds <= MAX_TIME_RATIO * base.seconds;
  console.log(
    `The target, at most ${MAX_TIME_RATIO} times the time, is ${met ? "met" : "missed"}.`,
  );
  return met;
});

/** Compiled beforehand, so that the baseline is not charged for a TypeScript loader. */
function buildBareParse(): string {
  const outfile = join(CACHE, "bench", "bare-parse.mjs");
  const entryPoints = [join(ROOT, "test", "support", "bare-parse.ts")];
  buildSync({ entryPoints, outfile, format: "esm", platform: "node" });
  return outfile;
}

function costOf(args: string[]): Cost {
  return withScratchFolder((folder) => {
    const [probe, log] = [join(folder, "probe.cjs"), join(folder, "usage.jsonl")];
    writeFileSync(probe, USAGE_PROBE);
    const cwd = sitePackagesOf();
    // Nothing else is inherited: NODE_EXTRA_CA_CERTS alone costs 50 ms at start.
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(probe)}`, USAGE_LOG: log };
    const start = performance.now();
    const { status } = spawnSync(process.execPath, args, {
      cwd,
      env,
      stdio: ["ignore", "ignore", "inherit"],
    });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(`${args[0]} ended with ${status}.`);
    const usages = readFileSync(log, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line) as NodeJS.ResourceUsage);
    return {
      seconds,
      cpuSeconds: usages.reduce((sum, use) => sum + use.userCPUTime + use.systemCPUTime, 0) / 1e6,
      megabytes: usages.reduce((sum, use) => sum + use.maxRSS, 0) / 1024,
    };
  });
}

function medianCost(costs: Cost[]): Cost {
  const median = (key: keyof Cost) =>
    costs.map((cost) => cost[key]).sort((a, b) => a - b)[costs.length >> 1] as number;
  return {
    seconds: median("seconds"),
    cpuSeconds: median("cpuSeconds"),
    megabytes: median("megabytes"),
  };
}

function round(value: number): number {
  return Number(value.toFixed(2));
}
