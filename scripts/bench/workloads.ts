/** The benchmark's parts. Each fills an empty folder, prints what it measures and sets targets. */
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { installedSources } from "../../test/oracle/sources";
import { filesUnder } from "../../test/support/files";
import { sitePackagesOf } from "../../test/support/python";
import { arrayProgram } from "./array-program";
import { medianCost } from "./cost";
import { seededEdits } from "./edits";
import { printCosts, printGrowth, type Target } from "./report";
import { arraylens, compare, runOn, type ToolName } from "./tools";

export type Workload = (folder: string, runs: number) => Target[] | Promise<Target[]>;

const EDITS = 10;
/** A run of a fraction of a second needs more samples. */
const SMALL_RUNS = 11;

function limits(measure: string, value: number, must: number, aim: number): Target[] {
  return [
    { kind: "must", measure, value, limit: must },
    { kind: "aim", measure, value, limit: aim },
  ];
}

/** In site-packages, a checker might take the files for a library and do less. */
function copyScikitLearn(folder: string): string {
  const files = installedSources("sklearn");
  for (const file of files) cpSync(file, join(folder, relative(sitePackagesOf(), file)));
  const lines = files.reduce((sum, file) => sum + readFileSync(file, "utf8").split("\n").length, 0);
  return `scikit-learn, ${files.length} files, ${lines} lines`;
}

function writePrograms(folder: string, programs: readonly string[]): string {
  mkdirSync(folder, { recursive: true });
  for (const [at, text] of programs.entries()) writeFileSync(join(folder, `part${at}.py`), text);
  return folder;
}

const tree: Workload = (folder, runs) => {
  const title = copyScikitLearn(folder);
  const costs = compare(folder, runs);
  printCosts(`${title}, cold`, costs);
  const { seconds, megabytes } = costs.arraylens;
  const over = (peer: ToolName) => ({
    measure: `scikit-learn, time over ${peer}'s`,
    value: seconds / costs[peer].seconds,
    limit: 1,
  });
  return [
    { kind: "must", ...over("Pyrefly") },
    { kind: "must", measure: "scikit-learn, peak MB", value: megabytes, limit: 600 },
    { kind: "aim", ...over("ty") },
  ];
};

const small: Workload = (folder, runs) => {
  const costs = compare(writePrograms(folder, [arrayProgram("script", 20)]), runs * SMALL_RUNS);
  printCosts("One small file, cold", costs);
  const ratio = costs.arraylens.seconds / costs.Pyrefly.seconds;
  return limits("one small file, time over Pyrefly's", ratio, 1.5, 1);
};

const edits: Workload = async (folder, runs) => {
  const project = join(folder, "project");
  const title = copyScikitLearn(project);
  const [uncached, cached] = [
    arraylens("--no-cache"),
    arraylens("--cache-dir", join(folder, "cache")),
  ];
  const filling = runOn(cached, project);
  const warm = (await seededEdits(filesUnder(project, ".py"), EDITS)).map((edit) => {
    edit();
    return runOn(cached, project);
  });
  const cold = Array.from({ length: runs }, () => runOn(uncached, project));
  if (warm.at(-1)?.stdout !== cold[0]?.stdout) throw new Error("The cache changed the report.");
  const [after, without] = [medianCost(warm), medianCost(cold)];
  printCosts(`${title}, one function changed`, {
    "after an edit": after,
    "with no cache": without,
    "filling the cache": filling,
  });
  console.log(`Each edit, s: ${warm.map(({ seconds }) => seconds.toFixed(2)).join(" ")}`);
  return limits("after an edit, time over cold", after.seconds / without.seconds, 0.2, 0.1);
};

/** No two functions in these files have the same sizes, so nothing is checked only once. */
const manyFiles = (count: number): string[] =>
  Array.from({ length: count }, (_, at) => arrayProgram("functions", 200, at * 20));

const GROWTHS: Readonly<Record<string, (scale: number) => string[]>> = {
  "10 files to 100": (scale) => manyFiles(10 * scale),
  "2,000 lines of functions to 20,000": (scale) => [arrayProgram("functions", 2000 * scale)],
  "a script of 1,000 lines to 10,000": (scale) => [arrayProgram("script", 1000 * scale)],
};

const scaling: Workload = (folder, runs) =>
  Object.entries(GROWTHS).flatMap(([title, programs], at) => {
    const costsAt = (scale: number) =>
      compare(writePrograms(join(folder, `growth${at}x${scale}`), programs(scale)), runs);
    const [before, after] = [costsAt(1), costsAt(10)];
    const names = Object.keys(before) as ToolName[];
    printGrowth(
      `Ten times the work: ${title}`,
      names.map((name) => [name, before[name], after[name]]),
    );
    return limits(`${title}, time`, after.arraylens.seconds / before.arraylens.seconds, 12, 10);
  });

export const WORKLOADS: ReadonlyMap<string, Workload> = new Map(
  Object.entries({ tree, small, edits, scaling }),
);
