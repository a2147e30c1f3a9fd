/** The functions of an edited file that were found faultless, so that a key does not try them again. */
import type { Analyzer, SourceFile } from "../../../infer/api";

type Facts = readonly unknown[];

const MAX_FILES = 16;
const byAnalyzer = new WeakMap<Analyzer, Map<string, Acquittals>>();

export class Acquittals {
  private readonly facts = new Map<string, Facts>();

  private constructor(private earlier: ReadonlyMap<string, Facts> | null) {}

  /** Null the first time that a file is seen: most are checked only once. */
  static of(analyzer: Analyzer, { path }: SourceFile): Acquittals | null {
    const files = byAnalyzer.get(analyzer) ?? new Map<string, Acquittals>();
    byAnalyzer.set(analyzer, files);
    const last = files.get(path);
    const next = new Acquittals(last?.facts ?? null);
    if (last) last.earlier = null;
    files.delete(path);
    files.set(path, next);
    const [oldest] = files.keys();
    if (oldest && files.size > MAX_FILES) files.delete(oldest);
    return last ? next : null;
  }

  stands(name: string, facts: Facts): boolean {
    const known = this.earlier?.get(name);
    return known?.length === facts.length && known.every((fact, at) => Object.is(fact, facts[at]));
  }

  keep(name: string, facts: Facts): void {
    this.facts.set(name, facts);
  }
}
