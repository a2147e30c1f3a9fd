/** The real library, in one Python process that runs batches of small programs. */
import { spawn } from "node:child_process";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import type { Observation } from "../oracle/runs";
import { CACHE, ROOT } from "../support/paths";

export type Seen = Observation & {
  readonly classes: readonly string[];
  /** `dtype.str`, for an array, a scalar or a dtype. */
  readonly spelling?: string;
  readonly dtypeName?: string;
};

export interface Raised {
  readonly raised: string;
  readonly line: number;
}

export interface Returned {
  readonly raised?: undefined;
  /** The result, and the first argument after the call. */
  readonly seen: { readonly r: Seen; readonly a?: Seen };
  readonly numbers: readonly number[] | null;
}

/** Null if the program crashed, hung or ran out of memory. */
export type Outcome = Raised | Returned | null;

export interface Library {
  /** As `X.Y`. */
  readonly version: string;
  run(programs: readonly string[]): Promise<Outcome[]>;
  close(): void;
}

export async function startLibrary(
  python: string,
  command: readonly string[] = ["generator_runner"],
  variables: NodeJS.ProcessEnv = {},
): Promise<Library> {
  const child = spawn(python, ["-m", ...command], {
    stdio: ["pipe", "pipe", "inherit"],
    env: {
      PATH: process.env.PATH,
      TMPDIR: process.env.TMPDIR,
      PYTHONPATH: ["generator", "oracle"].map((name) => join(ROOT, "test", name)).join(delimiter),
      MPLCONFIGDIR: join(CACHE, "matplotlib"),
      OMP_NUM_THREADS: "1",
      OPENBLAS_NUM_THREADS: "1",
      PYTHONHASHSEED: "0",
      PYTHONUTF8: "1",
      ...variables,
    },
  });
  await new Promise((resolve, reject) => child.once("spawn", resolve).once("error", reject));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const answer = async <T>(): Promise<T> => {
    const { value, done } = await lines.next();
    if (done) throw new Error(`${python} could not run the calls; see above.`);
    return JSON.parse(value) as T;
  };
  return {
    version: (await answer<string>()).split(".").slice(0, 2).join("."),
    run(programs) {
      child.stdin.write(`${JSON.stringify(programs)}\n`);
      return answer();
    },
    close: () => child.stdin.end(),
  };
}
