/** Which baseline speaks for which file. A run with none loads no more than this. */
import { dirname, join } from "node:path";
import type { Workspace } from "../workspace/workspace";
import type { Sieve } from "./baseline";
import type { CheckOptions } from "./options";

const DEFAULT_NAME = "arraylens-baseline.json";

export interface BaselinePlan {
  /** The checked files, by the path of their baseline. */
  readonly files: ReadonlyMap<string, readonly string[]>;
  /** The named folders. The entries of a file that has gone from one are stale. */
  readonly folders: readonly string[];
  /** The baselines that neither a flag nor a setting names. */
  readonly unnamed: ReadonlySet<string>;
  readonly isWriting: boolean;
}

export async function baselineSieve(
  options: CheckOptions,
  workspace: Workspace,
  checked: Record<"files" | "folders", readonly string[]>,
  warn: (line: string) => void,
): Promise<Sieve | undefined> {
  if (options.baseline === null) return undefined;
  const isWriting = options.writeBaseline ?? false;
  const files = new Map<string, string[]>(options.baseline ? [[options.baseline, []]] : []);
  const unnamed = new Set<string>();
  const listFor = (folder: string): string[] | undefined => {
    const named = options.baseline ?? workspace.configurationOf(folder)?.baseline;
    if (named === undefined && !isWriting) return undefined;
    const home = workspace.configurationOf(folder)?.folder ?? process.cwd();
    const path = named ?? join(home, DEFAULT_NAME);
    if (named === undefined) unnamed.add(path);
    if (!files.has(path)) files.set(path, []);
    return files.get(path);
  };
  for (const file of checked.files) listFor(dirname(file))?.push(file);
  for (const folder of checked.folders) {
    if (files.size === 0 || workspace.configurationOf(folder)?.baseline) listFor(folder);
  }
  if (files.size === 0) return undefined;
  const { openBaselines } = await import("./baseline");
  return openBaselines({ files, folders: checked.folders, unnamed, isWriting }, warn);
}
