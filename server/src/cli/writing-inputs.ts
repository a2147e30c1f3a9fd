/** The sources that `--emit-stubs` and `--annotate` read. */
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { parses } from "../features/writing/annotate";
import { initParser } from "../syntax/parser";
import { causeOf, decodeSource, UnreadableError } from "../workspace/decode";
import { discover } from "../workspace/discovery";
import { Workspace } from "../workspace/workspace";
import { UsageError, type WritingOptions } from "./options";
import { displayPath } from "./places";

export interface Outcome {
  readonly output: string | Buffer;
  /** Whether some file was left out. */
  readonly isIncomplete: boolean;
}

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

export class Inputs {
  /** By path, as they were when they were read. */
  readonly bytes = new Map<string, Buffer>();
  /** The named paths that are folders. */
  readonly folders: readonly string[];
  readonly workspace: Workspace;
  isIncomplete = false;

  private constructor(
    options: WritingOptions,
    private readonly warn: (line: string) => void,
  ) {
    this.folders = options.paths.filter(isFolder).map((path) => resolve(path));
    const roots = [...this.folders, process.cwd()];
    this.workspace = new Workspace({ ...options, roots, variables: process.env });
  }

  /** Reads the files whose names match. */
  static async read(
    options: WritingOptions,
    names: RegExp,
    warn: (line: string) => void,
  ): Promise<Inputs> {
    await initParser();
    const inputs = new Inputs(options, warn);
    const paths = options.paths.map((path) => resolve(path));
    const { files, skipped } = discover(paths, (folder) =>
      inputs.workspace.configurationOf(folder),
    );
    for (const { path, cause } of skipped) inputs.leaveOut(path, cause);
    for (const path of files) {
      if (names.test(path)) inputs.load(path);
      else if (paths.includes(path)) warn(`passed over ${displayPath(path)}: not a .py file`);
    }
    return inputs;
  }

  leaveOut(path: string, cause: string): void {
    this.warn(`skipped ${displayPath(path)}: ${cause}`);
    this.isIncomplete = true;
  }

  private load(path: string): void {
    try {
      const file = this.workspace.sources.get(path);
      const bytes = readFileSync(path);
      if (file.withText(decodeSource(bytes)).text !== file.text)
        this.leaveOut(path, "it changed while it was being read");
      else if (path.endsWith(".pyi") || parses(file)) this.bytes.set(path, bytes);
      else this.leaveOut(path, "it has a syntax error");
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      this.leaveOut(path, error.message);
    }
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${causeOf(error)}`);
  }
}
