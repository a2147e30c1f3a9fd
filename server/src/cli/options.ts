/** The command line. */
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { nearest } from "../domain/spelling";
import type { TargetChoice } from "../workspace/target";
import { parseVersion, supportedRange } from "../workspace/versions";

/** Which files a check reads, what counts against it, and how often it runs. */
interface RunChoice {
  /** The file that standard input stands in for. It is then the only path. */
  readonly stdinPath?: string;
  readonly forceExclude?: boolean;
  readonly warningsAsErrors?: boolean;
  /** Null passes over a configured one. */
  readonly baseline?: string | null;
  readonly writeBaseline?: boolean;
  readonly watch?: boolean;
}

/** A command line that cannot be run. The message is one line. */
export class UsageError extends Error {}

const FORMATS = ["text", "concise", "json", "github", "sarif"] as const;
export type Format = (typeof FORMATS)[number];

export interface CheckOptions extends TargetChoice, RunChoice {
  readonly paths: readonly string[];
  readonly format: Format;
  readonly showTypes: boolean;
  readonly exitZero: boolean;
  readonly useCache?: boolean;
  readonly cacheDir?: string;
}

const REPORT_FORMATS = ["text", "json", "html"] as const;

export interface StubReportOptions extends TargetChoice {
  readonly path: string;
  readonly format: (typeof REPORT_FORMATS)[number];
  readonly failUnder: number;
}

const STYLES = ["numpy", "jaxtyping"] as const;

export interface WritingOptions extends TargetChoice {
  readonly paths: readonly string[];
  /** Without one, each file's own imports decide. */
  readonly style: (typeof STYLES)[number] | undefined;
}

export type WritingCommand =
  | { readonly kind: "emitStubs"; readonly out: string; readonly options: WritingOptions }
  | { readonly kind: "annotate"; readonly write: boolean; readonly options: WritingOptions };

export type Command =
  | WritingCommand
  | { readonly kind: "help" | "version" | "serve" }
  | { readonly kind: "explain"; readonly rule: string | undefined }
  | { readonly kind: "stubReport"; readonly options: StubReportOptions }
  | { readonly kind: "check"; readonly options: CheckOptions };

export const HELP = `\
Infers the dtypes and shapes of arrays in Python code and reports the lines that would raise.

Usage:
  arraylens --check [OPTIONS] [PATH...]   check files, notebooks and folders (default: .)
  arraylens --stub-report [OPTIONS] PATH  grade each public function of a stub package
  arraylens --emit-stubs OUT PATH...      write .pyi files into the folder OUT
  arraylens --annotate [--write] PATH...  print, or apply, a diff that adds array annotations
  arraylens --explain [RULE]              explain a rule with an example, or list the rules
  arraylens --stdio                       run the language server (also --node-ipc)

Options:
  --format FORMAT       ${FORMATS.join(", ")} (default: text, with code frames)
  --show-types          also list what was inferred for each assignment
  --python PATH         the interpreter or environment whose packages count; never run
  --numpy-version X.Y   override the detected version (${supportedRange("numpy")})
  --cache-dir DIR       keep the cache there, not in the user's cache folder
  --no-cache            neither read nor write a cache
  --exit-zero           exit 0 even with errors
  --warnings-as-errors  report every warning as an error
  --force-exclude       pass over a named path that a search would pass over
  --baseline PATH       hide the findings that this file records
  --write-baseline      record the present findings in the baseline
  --no-baseline         show what the configured baseline hides
  --watch               check again after each change, until Ctrl-C
  --stdin-filename PATH
                        the file that standard input stands for, when the path is -
  -h, --help            show this help
  -V, --version         show the version

Options of --stub-report (also --python and --numpy-version):
  --format FORMAT       ${REPORT_FORMATS.join(", ")} (default: text)
  --fail-under N        exit 1 if the score is under N, from 0 to 100. The score is the
                        percentage of judged functions that are exact, a vague one counting half

Options of --emit-stubs and --annotate (also --python and --numpy-version):
  --style STYLE         ${STYLES.join(", ")} (default: jaxtyping in a file that imports it)

Exit status: 0 no error, 1 errors or too low a score, 2 could not run.
`;

const FLAGS = {
  check: { type: "boolean" },
  "stub-report": { type: "boolean" },
  "fail-under": { type: "string" },
  "emit-stubs": { type: "string" },
  annotate: { type: "boolean" },
  write: { type: "boolean" },
  style: { type: "string" },
  explain: { type: "boolean" },
  stdio: { type: "boolean" },
  "node-ipc": { type: "boolean" },
  format: { type: "string" },
  "show-types": { type: "boolean" },
  python: { type: "string" },
  "numpy-version": { type: "string" },
  "cache-dir": { type: "string" },
  "no-cache": { type: "boolean" },
  "exit-zero": { type: "boolean" },
  "warnings-as-errors": { type: "boolean" },
  "force-exclude": { type: "boolean" },
  baseline: { type: "string" },
  "write-baseline": { type: "boolean" },
  "no-baseline": { type: "boolean" },
  watch: { type: "boolean" },
  "stdin-filename": { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
  // VS Code adds this one; the protocol library reads it.
  clientProcessId: { type: "string" },
} as const;

const RUN_FLAGS = [
  "warnings-as-errors",
  "force-exclude",
  "baseline",
  "write-baseline",
  "no-baseline",
  "watch",
  "stdin-filename",
] as const;
type RunFlags = Pick<
  ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"],
  (typeof RUN_FLAGS)[number]
>;

export function parseCommand(given: string[]): Command {
  // parseArgs knows no optional values, so the rule travels as a positional argument.
  const args = given.flatMap((arg) => /^(--explain)=(.+)$/s.exec(arg)?.slice(1) ?? arg);
  rejectBadFlags(args);
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (values.help) return { kind: "help" };
  if (values.version) return { kind: "version" };
  const modes = (
    ["check", "stub-report", "emit-stubs", "annotate", "explain", "stdio", "node-ipc"] as const
  ).filter((mode) => values[mode]);
  if (modes.length === 0) throw new UsageError("pass --check or --stdio; see --help");
  if (modes.length > 1) throw new UsageError(`--${modes[0]} cannot be used with --${modes[1]}`);
  if (values.explain) {
    const stray = Object.keys(values).find((name) => name !== "explain");
    if (stray) throw new UsageError(`--${stray} cannot be used with --explain`);
    if (positionals.length > 1) throw new UsageError("--explain takes one rule");
    return { kind: "explain", rule: positionals[0] };
  }
  const misplaced = values.check ? undefined : RUN_FLAGS.find((name) => values[name]);
  if (misplaced) throw new UsageError(`--${misplaced} is an option of --check`);
  const out = values["emit-stubs"];
  if (values.write && !values.annotate) throw new UsageError("--write is an option of --annotate");
  if (values.annotate || out !== undefined) {
    const stray = (["format", "show-types", "exit-zero", "fail-under"] as const).find(
      (name) => values[name],
    );
    if (stray) throw new UsageError(`--${stray} cannot be used with --${modes[0]}`);
    if (positionals.length === 0) {
      const usage = out === undefined ? "--annotate" : "--emit-stubs OUT";
      throw new UsageError(`name the files or folders to read, as in ${usage} src`);
    }
    const options = {
      paths: positionals,
      style: styleOf(values.style),
      python: values.python === undefined ? undefined : resolve(values.python),
      numpyVersion: versionOf(values["numpy-version"]),
    };
    if (out !== undefined) return { kind: "emitStubs", out, options };
    return { kind: "annotate", write: values.write ?? false, options };
  }
  if (values.style) throw new UsageError("--style is an option of --annotate and --emit-stubs");
  if (values["stub-report"]) {
    const [path] = positionals;
    if (path === undefined || positionals.length > 1)
      throw new UsageError("--stub-report takes one path, that of a stub package");
    const options = {
      path,
      format: formatOf(values.format ?? "text", REPORT_FORMATS),
      failUnder: scoreOf(values["fail-under"] ?? "0"),
      python: values.python === undefined ? undefined : resolve(values.python),
      numpyVersion: versionOf(values["numpy-version"]),
    };
    return { kind: "stubReport", options };
  }
  if (values["fail-under"]) throw new UsageError("--fail-under is an option of --stub-report");
  if (!values.check) return { kind: "serve" };
  if (values["show-types"] && (values.format === "github" || values.format === "sarif"))
    throw new UsageError(`--show-types cannot be used with --format ${values.format}`);
  return {
    kind: "check",
    options: {
      paths: positionals.length > 0 ? positionals : ["."],
      ...runChoiceOf(values, positionals),
      format: formatOf(values.format ?? "text", FORMATS),
      showTypes: values["show-types"] ?? false,
      exitZero: values["exit-zero"] ?? false,
      useCache: !values["no-cache"],
      cacheDir: values["cache-dir"],
      python: values.python === undefined ? undefined : resolve(values.python),
      numpyVersion: versionOf(values["numpy-version"]),
    },
  };
}

function runChoiceOf(values: RunFlags, paths: readonly string[]): RunChoice {
  const isPiped = paths.includes("-");
  if (isPiped && paths.length > 1) throw new UsageError("- cannot be used with other paths");
  if (!isPiped && values["stdin-filename"])
    throw new UsageError("--stdin-filename needs - as the path");
  const unfit = (["watch", "write-baseline"] as const).find((name) => isPiped && values[name]);
  if (unfit) throw new UsageError(`--${unfit} cannot be used with standard input`);
  for (const [one, other] of [
    ["watch", "write-baseline"],
    ["no-baseline", "write-baseline"],
    ["no-baseline", "baseline"],
  ] as const) {
    if (values[one] && values[other])
      throw new UsageError(`--${one} cannot be used with --${other}`);
  }
  return {
    stdinPath: isPiped ? resolve(values["stdin-filename"] ?? "<stdin>") : undefined,
    forceExclude: values["force-exclude"],
    warningsAsErrors: values["warnings-as-errors"],
    baseline: values["no-baseline"] ? null : values.baseline && resolve(values.baseline),
    writeBaseline: values["write-baseline"],
    watch: values.watch,
  };
}

/** Node's own messages run to several lines and suggest nothing. */
function rejectBadFlags(args: string[]): void {
  const { tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(FLAGS, name)) {
      const guess = nearest(name, Object.keys(FLAGS));
      const advice = guess ? `did you mean --${guess}?` : "see --help";
      throw new UsageError(`unknown option ${rawName}; ${advice}`);
    }
    if (FLAGS[name as keyof typeof FLAGS].type === "boolean") {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
    } else if (!value || (!inlineValue && value.startsWith("-"))) {
      throw new UsageError(`${rawName} needs a value`);
    }
  }
}

function scoreOf(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= 100) return Number(text);
  throw new UsageError(`--fail-under takes a number from 0 to 100, not "${text}"`);
}

function formatOf<F extends string>(name: string, formats: readonly F[]): F {
  const format = formats.find((known) => known === name);
  if (format) return format;
  throw new UsageError(`unknown format "${name}"; expected one of ${formats.join(", ")}`);
}

function styleOf(name: string | undefined): WritingOptions["style"] {
  const style = STYLES.find((known) => known === name);
  if (style || name === undefined) return style;
  throw new UsageError(`unknown style "${name}"; expected one of ${STYLES.join(", ")}`);
}

function versionOf(text: string | undefined): TargetChoice["numpyVersion"] {
  const version = text === undefined ? undefined : parseVersion(text);
  if (text === undefined || version) return version;
  throw new UsageError(`--numpy-version takes a version such as 2.1, not "${text}"`);
}
