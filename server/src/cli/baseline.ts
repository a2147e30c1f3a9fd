/** Applies, or writes, the baselines of a run. Each project in a repository may have its own. */
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { beyond, groupsOf } from "../features/baseline";
import type { Finding } from "../infer/api";
import {
  type Baseline,
  type Entry,
  keyOf,
  readBaseline,
  writeBaseline,
} from "../workspace/baseline-file";
import { isWithin } from "../workspace/folders";
import type { BaselinePlan } from "./baseline-plan";
import { UsageError } from "./options";
import { displayPath } from "./places";

export interface BaselineSummary {
  readonly hidden: number;
  /** Entries that allow more findings than there are now. */
  readonly stale: number;
}

export interface Sifted {
  readonly findings: readonly Finding[];
  readonly baseline: BaselineSummary;
}

/** `crashed` holds the files whose findings may be incomplete. */
export type Sieve = (findings: readonly Finding[], crashed: readonly string[]) => Sifted;

/** Reads every baseline at once, so that a bad one stops the run before anything is written. */
export function openBaselines(plan: BaselinePlan, warn: (line: string) => void): Sieve {
  const opened = [...plan.files].map(([path, files]) => ({ stored: readBaseline(path), files }));
  const missing = opened.find(({ stored }) => stored.bytes === null);
  if (missing && !plan.isWriting) {
    const path = displayPath(missing.stored.path);
    throw new UsageError(`the baseline ${path} does not exist; create it with --write-baseline`);
  }
  return (findings, crashed) => {
    const byFile = new Map<string, Finding[]>(findings.map(({ file }) => [file.path, []]));
    for (const finding of findings) byFile.get(finding.file.path)?.push(finding);
    const baseline = { hidden: 0, stale: 0 };
    for (const { stored, files } of opened) {
      const nameOf = (file: string): string => nameIn(stored, file);
      const groups = new Map(files.map((it) => [it, groupsOf(nameOf(it), byFile.get(it) ?? [])]));
      const current = new Map([...groups.values()].flat().map((group) => [keyOf(group), group]));
      const judged = new Set(files.filter((file) => !crashed.includes(file)).map(nameOf));
      const searched = plan.folders.map(realPath);
      const isJudged = ({ path }: Entry): boolean => {
        if (judged.has(path)) return true;
        const file = resolve(realPath(dirname(stored.path)), path);
        return searched.some((folder) => isWithin(file, folder)) && !existsSync(file);
      };
      const countOf = (entry: Entry): number => current.get(keyOf(entry))?.count ?? 0;
      const lapsed = stored.entries.filter((entry) => countOf(entry) < entry.count);
      const accepted = new Map(stored.entries.map((entry) => [keyOf(entry), entry]));
      if (plan.isWriting) {
        accepted.clear();
        const kept = lapsed.filter((entry) => !isJudged(entry));
        for (const entry of [...current.values(), ...kept]) accepted.set(keyOf(entry), entry);
        writeBaseline(stored, [...accepted.values()]);
        warn(writtenNotice(stored.path, accepted.size, plan.unnamed.has(stored.path)));
      } else baseline.stale += lapsed.filter(isJudged).length;
      for (const [file, own] of groups) {
        const fresh = own.flatMap((group) => beyond(group, accepted.get(keyOf(group))?.count ?? 0));
        baseline.hidden += (byFile.get(file)?.length ?? 0) - fresh.length;
        if (own.length > 0)
          byFile.set(
            file,
            fresh.sort((a, b) => a.start - b.start || a.end - b.end),
          );
      }
    }
    return { findings: [...byFile.values()].flat(), baseline };
  };
}

function writtenNotice(path: string, entries: number, isUnnamed: boolean): string {
  const advice = `; to use it, set \`baseline = "${basename(path)}"\` or pass --baseline`;
  const size = `${entries} ${entries === 1 ? "entry" : "entries"}`;
  return `wrote the baseline ${displayPath(path)} with ${size}${isUnnamed ? advice : ""}`;
}

/** The same whether or not the project is reached through a link. */
function nameIn(baseline: Baseline, file: string): string {
  const folder = dirname(baseline.path);
  const [realFolder, real] = [realPath(folder), realPath(file)];
  // Where a link leads out of the project differs from one machine to the next.
  const leadsOut = isWithin(file, folder) && !isWithin(real, realFolder);
  const name = leadsOut ? relative(folder, file) : relative(realFolder, real);
  return name.replaceAll(sep, "/");
}

/** Of a path that need not exist. */
function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}
