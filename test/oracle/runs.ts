/** The records of `oracle_runner`, the Python half of the oracle, and the way to call it. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { CACHE, ROOT } from "../support/paths";
import { pythonFor } from "../support/python";
import type { Place } from "../support/report";

export const RUNNER = join(ROOT, "test", "oracle", "oracle_runner");

/** The libraries' default modes, quiet, on one thread, and compiling as fast as they can. */
export const FRAMEWORK_VARIABLES = {
  KERAS_HOME: join(CACHE, "keras"),
  JAX_PLATFORMS: "cpu",
  JAX_DISABLE_MOST_OPTIMIZATIONS: "1",
  JAX_CPU_ENABLE_ASYNC_DISPATCH: "0",
  XLA_FLAGS: "--xla_backend_optimization_level=0 --xla_cpu_multi_thread_eigen=false",
  TF_CPP_MIN_LOG_LEVEL: "3",
  TF_ENABLE_ONEDNN_OPTS: "0",
  TF_NUM_INTEROP_THREADS: "1",
  TF_NUM_INTRAOP_THREADS: "1",
  // Each arena reserves address space, which the sandbox limits.
  MALLOC_ARENA_MAX: "2",
};

export type Observation =
  | {
      readonly kind: "array" | "scalar";
      readonly dtype: string;
      /** A symbolic tensor has null for a size, or a rank, that is not yet fixed. */
      readonly shape: readonly (number | null)[] | null;
    }
  | {
      readonly kind: "other";
      /** The value's class, then its bases. */
      readonly classes: readonly string[];
      /** The items of a short tuple or list. */
      readonly items?: readonly Observation[];
    };

export interface Binding extends Place {
  readonly name: string;
  /** False for the target of a `for` or `with`, whose claims are verified but not scored. */
  readonly assignment: boolean;
  /** Each distinct value that was bound here. */
  readonly seen: readonly Observation[];
}

/** The lines of a simple statement, or of a compound statement's header. */
export interface Span {
  readonly file: string;
  readonly line: number;
  readonly endLine: number;
}

export interface Failure {
  readonly classes: readonly string[];
  readonly message: string;
  /** The traceback within the program, outermost first. */
  readonly frames: readonly Span[];
}

export interface Run {
  /** False if the process crashed or ran out of time; nothing else is recorded then. */
  readonly finished: boolean;
  readonly bindings: readonly Binding[];
  readonly reached: readonly Span[];
  readonly failures: readonly Failure[];
}

export interface Job {
  readonly path: string;
  /** Modules that the program imports, which are recorded too. */
  readonly modules?: readonly string[];
  /** Whether to go on with the next top-level statement after one raises. */
  readonly stepwise?: boolean;
}

export function recordRuns(jobs: readonly Job[], environment = "main"): Run[] {
  return askRunner({ command: "record", jobs }, environment);
}

export function askRunner<T>(request: object, environment: string): T {
  const result = spawnSync(pythonFor(environment), ["-m", "oracle_runner"], {
    cwd: join(RUNNER, ".."),
    input: JSON.stringify(request),
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["pipe", "pipe", "inherit"],
    env: {
      PATH: process.env.PATH,
      HOME: process.env.HOME,
      TMPDIR: process.env.TMPDIR,
      MPLBACKEND: "Agg",
      MPLCONFIGDIR: join(CACHE, "matplotlib"),
      // A thread pool does not survive a fork.
      OMP_NUM_THREADS: "1",
      OPENBLAS_NUM_THREADS: "1",
      PYTHONHASHSEED: "0",
      PYTHONUTF8: "1",
      ...FRAMEWORK_VARIABLES,
    },
  });
  if (result.status !== 0) {
    throw new Error(
      `The oracle's runner failed (${result.error ?? result.signal ?? "see above"}).`,
    );
  }
  return JSON.parse(result.stdout) as T;
}

export function covers(span: Span, place: Pick<Place, "file" | "line">): boolean {
  return span.file === place.file && span.line <= place.line && place.line <= span.endLine;
}

export function describeFailure(failure: Failure): string {
  return `${failure.classes[0]}: ${failure.message}`;
}

export function describeObservation(seen: Observation): string {
  if (seen.kind !== "other") {
    const sizes = seen.shape?.map((size) => size ?? "None").join(", ") ?? "...";
    return seen.kind === "scalar" ? seen.dtype : `${seen.dtype}[${sizes}]`;
  }
  const items = seen.items ? `[${seen.items.map(describeObservation).join(", ")}]` : "";
  return `Python ${seen.classes[0]}${items}`;
}
