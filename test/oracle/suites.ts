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
import { FRAMEWORKS, sitePackagesOf } from "../support/python";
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
  tensorflow: ["tensorflow", ...within("tensorflow", "math linalg nn image random")],
  keras: within("keras", "layers losses"),
  jax: within("jax", "numpy numpy.linalg numpy.fft nn random"),
  "frameworks-extra": ["jax", "jax.lax", "keras.ops", "tensorflow.data", "tensorflow.data.Dataset"],
};

/** Folders under test/cases. */
const CASE_SUITES: Readonly<Record<string, readonly string[]>> = {
  traps: ["traps"],
  cases: ["numpy"],
  "framework-cases": ["frameworks", "traps"],
};

/**
 * Stands for the runner's sources in the key of the frameworks' caches, which take minutes to
 * fill. Raise it with any change to what the runner generates or records for them.
 */
const FRAMEWORKS_REVISION = 1;

/** The environment that a suite runs in, unless another is asked for. */
export function environmentOf(suite: string): string {
  return /^(?:docs:)?(?:tensorflow|keras|jax|framework)/.test(suite) ? FRAMEWORKS : "main";
}

export const SUITE_NAMES = [...Object.keys(DOCSTRING_SUITES), ...Object.keys(CASE_SUITES)];

/**
 * `suite` is one of `SUITE_NAMES`, or `docs:` and modules or classes with commas between. `sample`
 * is a number of docstrings to draw from it.
 */
export function suitePrograms(
  suite: string,
  environment = environmentOf(suite),
  sample?: number,
): Program[] {
  const cases = CASE_SUITES[suite];
  if (cases) {
    const heavy = environmentOf(suite) === FRAMEWORKS;
    const files = cases
      .flatMap((folder) => filesUnder(join(ROOT, "test", "cases", folder), ".py"))
      .filter((file) => /^(tf|keras|jax)_/.test(basename(file)) === heavy);
    const record = () => filePrograms(files, environment);
    if (!heavy) return record();
    return cached(environment, suite, [files, files.map(read)], record);
  }
  const owners = DOCSTRING_SUITES[suite] ?? suite.replace(/^docs:/, "").split(",");
  const label = sample === undefined ? suite : `${suite}-sample`;
  return generated(environment, label, { command: "docstrings", owners, sample });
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
  const sources = programs.map(({ path }) => read(path));
  // Docstring programs change no global setting, so they may share a process.
  const examples = programs.every(({ path }) => path.startsWith(CACHE));
  const request = { command: "mutants", programs, examples };
  return generated(environment, `${suite}-mutants`, request, sources);
}

/** Calls that reach a real fault in a function that its docstring defines and never calls. */
const WITNESSES: Readonly<Record<string, string>> = {
  "tensorflow.get_current_name_scope": "foo(tf.ones(1))",
};

/** The program with its witness added, if it has one, so that a traceback judges the error. */
export function withWitness(program: Program, environment: string): Program {
  const witness = WITNESSES[program.name];
  if (witness === undefined) return program;
  const source = `${read(program.path)}${witness}\n`;
  const [witnessed] = cached(environment, `witness-${program.name}`, source, (folder) => {
    const path = join(folder, basename(program.path));
    writeFileSync(path, source);
    return filePrograms([path], environment);
  });
  return witnessed as Program;
}

function read(path: string): string {
  return readFileSync(path, "utf8");
}

/** Programs that the runner writes and records. */
function generated(
  environment: string,
  label: string,
  request: object,
  sources: readonly string[] = [],
): Program[] {
  return cached(environment, label, [request, sources], (folder) =>
    askRunner<Program[]>({ ...request, folder }, environment),
  );
}

/** What `make` returns, kept until the inputs, the pins or the runner change. */
function cached(
  environment: string,
  label: string,
  inputs: unknown,
  make: (folder: string) => Program[],
): Program[] {
  const folder = join(CACHE, "oracle", environment, label.replace(/[^\w-]+/g, "-"));
  const index = join(folder, "programs.json");
  const pins = read(join(ROOT, "test", "requirements", `${environment}.txt`));
  const runner =
    environment === FRAMEWORKS ? FRAMEWORKS_REVISION : filesUnder(RUNNER, ".py").map(read);
  // Worktrees may share the cache through a link.
  const contents = [realpathSync(sitePackagesOf(environment)), inputs, pins, runner];
  const key = createHash("sha256").update(JSON.stringify(contents)).digest("hex");

  return withLock(`${folder}.lock`, () => {
    if (existsSync(index)) {
      const kept = JSON.parse(readFileSync(index, "utf8")) as {
        key: string;
        programs: Program[];
      };
      if (kept.key === key) return kept.programs;
    }
    console.error(`Generating and running the programs of ${label}; they will be cached.`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const programs = make(folder);
    writeFileSync(`${index}.new`, JSON.stringify({ key, programs }));
    renameSync(`${index}.new`, index);
    return programs;
  });
}
