/** The sets of programs that the oracle knows by name. */
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, join, relative } from "node:path";
import { filesUnder } from "../support/files";
import { withLock } from "../support/lock";
import { CACHE, ROOT } from "../support/paths";
import { sitePackagesOf } from "../support/python";
import { askRunner, RUNNER, type Run, recordRuns } from "./runs";

export interface Program {
  readonly name: string;
  readonly path: string;
  readonly run: Run;
}

const within = (root: string, names: string) => names.split(/\s+/).map((name) => `${root}.${name}`);

/** The modules and classes whose members' docstrings make each suite; `?` if a version lacks it. */
const DOCSTRING_SUITES: Readonly<Record<string, readonly string[]>> = {
  numpy: ["numpy", ...within("numpy", "linalg fft random ndarray random.Generator")],
  "numpy-extra": within(
    "numpy",
    `ma ma.MaskedArray strings? char emath rec matrix dtype ufunc polynomial polynomial.polynomial
     lib.stride_tricks lib.recfunctions`,
  ),
  scipy: within(
    "scipy",
    `cluster.hierarchy cluster.vq fft integrate interpolate linalg ndimage optimize signal
     signal.windows sparse sparse.csgraph sparse.linalg spatial spatial.distance special stats`,
  ),
  sklearn: within(
    "sklearn",
    `cluster datasets decomposition linear_model metrics metrics.pairwise model_selection neighbors
     preprocessing svm tree utils`,
  ),
  skimage: within(
    "skimage",
    "color draw exposure feature filters measure morphology transform util",
  ),
};

/** Folders under test/cases. */
const CASE_SUITES: Readonly<Record<string, string>> = { traps: "traps", cases: "numpy" };

export const SUITE_NAMES = [...Object.keys(DOCSTRING_SUITES), ...Object.keys(CASE_SUITES)];

/** `suite` is one of `SUITE_NAMES`, or `docs:` and modules or classes with commas between. */
export function suitePrograms(suite: string, environment = "main"): Program[] {
  const cases = CASE_SUITES[suite];
  if (cases) {
    const files = filesUnder(join(ROOT, "test", "cases", cases), ".py");
    const numpyOnly = files.filter((file) => !/^(tf|jax)_/.test(basename(file)));
    return filePrograms(numpyOnly, environment);
  }
  const owners = DOCSTRING_SUITES[suite] ?? suite.replace(/^docs:/, "").split(",");
  return generated(environment, suite, { command: "docstrings", owners });
}

export function isSuite(name: string): boolean {
  return SUITE_NAMES.includes(name) || name.startsWith("docs:");
}

export function filePrograms(paths: readonly string[], environment = "main"): Program[] {
  const jobs = paths.map((path) => ({ path }));
  return recordRuns(jobs, environment).map((run, index) => {
    const path = paths[index] as string;
    return { name: relative(ROOT, path), path, run };
  });
}

export function mutantPrograms(
  suite: string,
  originals: Program[],
  environment = "main",
): Program[] {
  const programs = originals
    .filter(({ run }) => run.finished && run.failures.length === 0)
    .map(({ name, path }) => ({ name: name.replace(/[^\w.]+/g, "."), path }));
  const sources = programs.map(({ path }) => readFileSync(path, "utf8"));
  return generated(environment, `${suite}-mutants`, { command: "mutants", programs }, sources);
}

/** Programs that the runner writes and records, kept until something that they depend on changes. */
function generated(
  environment: string,
  label: string,
  request: object,
  sources: readonly string[] = [],
): Program[] {
  const folder = join(CACHE, "oracle", environment, label.replace(/[^\w-]+/g, "-"));
  const index = join(folder, "programs.json");
  const dependencies = [
    join(ROOT, "test", "requirements", `${environment}.txt`),
    ...filesUnder(RUNNER, ".py"),
  ];
  // Worktrees may share the cache through a link.
  const contents = [realpathSync(sitePackagesOf(environment)), request, sources];
  const key = createHash("sha256")
    .update(
      JSON.stringify([...contents, ...dependencies.map((file) => readFileSync(file, "utf8"))]),
    )
    .digest("hex");

  return withLock(`${folder}.lock`, () => {
    if (existsSync(index)) {
      const cached = JSON.parse(readFileSync(index, "utf8")) as {
        key: string;
        programs: Program[];
      };
      if (cached.key === key) return cached.programs;
    }
    console.error(`Generating and running the programs of ${label}; they will be cached.`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const programs = askRunner<Program[]>({ ...request, folder }, environment);
    writeFileSync(`${index}.new`, JSON.stringify({ key, programs }));
    renameSync(`${index}.new`, index);
    return programs;
  });
}
