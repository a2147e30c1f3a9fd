/** Every check that needs TensorFlow, Keras and JAX, in full or as a seeded sample. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { type Checker, withCurrentChecker } from "../support/checker";
import { printable, runCommand } from "../support/command";
import { filesUnder } from "../support/files";
import { readBlocks, reportOnBlocks } from "../support/markdown/run-blocks";
import { ROOT } from "../support/paths";
import { FRAMEWORKS, sitePackagesOf } from "../support/python";
import { formatFigures, listDisagreements, measure, UNSOUND } from "./measure";
import { misobservedLines } from "./observer-check";
import { installedSources, reportOnInstalled } from "./sources";
import { mutantPrograms, type Program, suitePrograms } from "./suites";

/** The least that a full run accepts: two shares, and sizes that show a corpus to be whole. */
interface Floor {
  readonly exact?: number;
  readonly caught?: number;
  readonly programs: number;
  readonly raising?: number;
}

const CASES: Floor = { caught: 0.85, programs: 54, raising: 24 };
const SUITES = [
  { name: "tensorflow", exact: 0.7, caught: 0.65, programs: 280, mutants: 350 },
  { name: "keras", exact: 0.8, caught: 0.7, programs: 135, mutants: 180 },
  { name: "jax", exact: 0.85, caught: 0.8, programs: 360, mutants: 400 },
];
const GENERATED_CALLS = { tensorflow: 10_000, keras: 10_000, jax: 10_000, "keras-models": 1000 };
const SAMPLE = { blocks: 40, docstrings: 20, sourceFiles: 150, shareOfCalls: 0.02 };

type Step = readonly [title: string, passes: (checker: Checker) => boolean];

runCommand(() => {
  const { values } = parseArgs({ options: { sample: { type: "boolean", default: false } } });
  const failed = withCurrentChecker((checker) =>
    [...steps(values.sample)].filter(([title, passes]) => {
      console.log(`\n== ${title}`);
      return !passes(checker);
    }),
  );
  const titles = failed.map(([title]) => title).join("; ");
  console.log(failed.length === 0 ? "\nAll passed." : `\nFailed: ${titles}.`);
  return failed.length === 0;
});

function* steps(isSample: boolean): Generator<Step> {
  const size = (kind: keyof typeof SAMPLE) => (isSample ? SAMPLE[kind] : undefined);
  yield [
    "the oracle itself",
    () => {
      const lines = misobservedLines();
      console.log([...lines, `${lines.length} lines are recorded wrongly`].join("\n"));
      return lines.length === 0;
    },
  ];
  yield [
    "feature pages",
    (checker) => {
      const blocks = filesUnder(join(ROOT, "test", "features"), ".md")
        .flatMap(readBlocks)
        .filter(({ environment }) => environment === FRAMEWORKS);
      const chosen = draw(blocks, size("blocks"), ({ code }) => code);
      return reportOnBlocks(checker, chosen) && chosen.length > 0;
    },
  ];
  yield ["cases and traps", (checker) => meets(checker, suitePrograms("framework-cases"), CASES)];

  for (const { name, exact, caught, programs, mutants } of SUITES) {
    const originals = () => suitePrograms(name, FRAMEWORKS, size("docstrings"));
    const slipped = () =>
      mutantPrograms(isSample ? `${name}-sample` : name, originals(), FRAMEWORKS);
    // A share of a few programs says little, so a sample need only be sound.
    const floor = (full: Floor): Floor => (isSample ? { programs: 1 } : full);
    yield [`${name} docstrings`, (c) => meets(c, originals(), floor({ exact, programs }))];
    yield [`${name} mutants`, (c) => meets(c, slipped(), floor({ caught, programs: mutants }))];
  }

  for (const name of ["keras", "jax"]) {
    const inSite = (file: string) => relative(sitePackagesOf(FRAMEWORKS), file);
    const files = () => draw(installedSources(name), size("sourceFiles"), inSite);
    yield [`${name} sources`, (checker) => reportOnInstalled(checker, name, { files: files() })];
  }

  for (const [library, inFull] of Object.entries(GENERATED_CALLS)) {
    const calls = String(Math.round(inFull * (size("shareOfCalls") ?? 1)));
    const args = ["run", "--silent", "generate", "--", "--library", library, "--calls", calls];
    const passes = () => spawnSync("npm", args, { cwd: ROOT, stdio: "inherit" }).status === 0;
    yield [`${library}, generated`, passes];
  }
}

/** The items whose keys hash lowest, so that a new item changes the sample by one at most. */
function draw<T>(items: T[], count: number | undefined, keyOf: (item: T) => string): T[] {
  if (count === undefined) return items;
  const hashOf = (item: T) => createHash("sha256").update(keyOf(item)).digest().readUInt32BE();
  return items
    .map((item) => ({ item, hash: hashOf(item) }))
    .sort((a, b) => a.hash - b.hash)
    .slice(0, count)
    .map(({ item }) => item);
}

function meets(checker: Checker, programs: Program[], floor: Floor): boolean {
  const result = measure(checker, programs, FRAMEWORKS);
  const { counts } = result;
  const figures: Required<Floor> = {
    exact: counts.exact / counts.arrays,
    caught: counts.caught / counts.raising,
    programs: counts.programs,
    raising: counts.raising,
  };
  const shortfalls = Object.entries(floor)
    .filter(([figure, least]) => !(figures[figure as keyof Floor] >= least))
    .map(([figure, least]) => `${figure} is below ${least < 1 ? `${least * 100}%` : least}`);
  const faults = [...listDisagreements(result, UNSOUND), ...shortfalls];
  process.stderr.write(printable(result.stderr));
  for (const line of [formatFigures(result), ...faults]) console.log(line);
  return faults.length === 0 && result.internalErrors === 0;
}
