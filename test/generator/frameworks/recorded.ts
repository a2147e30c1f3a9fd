/** The real outcomes of programs, kept on disk. Python starts only if one is missing. */
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { FRAMEWORK_VARIABLES, type Observation } from "../../oracle/runs";
import { CACHE, ROOT } from "../../support/paths";
import { pythonFor } from "../../support/python";
import { type Library, startLibrary } from "../library";

export interface Run {
  readonly raised?: string;
  readonly line?: number;
  /** What each name of one letter, and perhaps a number, held at the end. */
  readonly seen: Readonly<Record<string, Observation>>;
  readonly numbers: readonly number[] | null;
  /** Whether `r` is weakly typed, if it is a JAX array. */
  readonly isWeak?: boolean;
}

export interface Recorded {
  /** Null for a program that crashed, hung or ran out of memory. */
  run(programs: readonly string[]): Promise<(Run | null)[]>;
  close(): void;
}

/** Raise it when the runner would record something else of the same program. */
const FORMAT = 1;
/** Outcomes are saved this many at a time, so that an interrupted run loses few. */
const BATCH = 100;
const VARIABLES = {
  ...FRAMEWORK_VARIABLES,
  XLA_FLAGS: [
    FRAMEWORK_VARIABLES.XLA_FLAGS,
    "--xla_cpu_parallel_codegen_split_count=1",
    "--xla_cpu_opt_preset=CPU_OPT_PRESET_FAST_COMPILE",
  ].join(" "),
  JAX_TRACEBACK_FILTERING: "off",
  // oneDNN has kernels for more dtypes and layouts, so it is left as a user would have it.
  TF_ENABLE_ONEDNN_OPTS: undefined,
};

const pins = readFileSync(join(ROOT, "test", "requirements", "frameworks.txt"), "utf8");

const versions = new Map(
  [...pins.matchAll(/^(\w+)\S*==(\S+)/gm)].map(([, name, version]) => [name, version]),
);
export const pinnedVersion = (name: string): string | undefined => versions.get(name);

function entriesIn(path: string): [string, Run | null][] {
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n") : [];
  return lines.flatMap((line) => {
    try {
      return [JSON.parse(line)];
    } catch {
      // The end of the file, or a line that an interrupted run left unfinished.
      return [];
    }
  });
}

/** `runner` is a name that generator_runner/tensors.py knows. */
export function recordedRuns(runner: string, folder = join(CACHE, "generator")): Recorded {
  const key = createHash("sha256")
    .update(`${FORMAT} ${[...versions]}`)
    .digest("hex")
    .slice(0, 12);
  const path = join(folder, `${runner}-${key}.jsonl`);
  const runs = new Map(entriesIn(path));
  let library: Library | undefined;
  return {
    async run(programs) {
      const missing = [...new Set(programs)].filter((program) => !runs.has(program));
      for (let at = 0; at < missing.length; at += BATCH) {
        const command = ["generator_runner.frameworks", runner];
        library ??= await startLibrary(pythonFor("frameworks"), command, VARIABLES);
        const batch = missing.slice(at, at + BATCH);
        const outcomes = (await library.run(batch)) as (Run | null)[];
        const entries = batch.map((program, i) => [program, outcomes[i] ?? null] as const);
        for (const [program, run] of entries) runs.set(program, run);
        mkdirSync(dirname(path), { recursive: true });
        appendFileSync(path, entries.map((entry) => `${JSON.stringify(entry)}\n`).join(""));
      }
      return programs.map((program) => runs.get(program) ?? null);
    },
    close: () => library?.close(),
  };
}
