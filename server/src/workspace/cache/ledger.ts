/** The cached results of the files that share an analyser, each with the facts that it rests on. */
import type { FileAnalysis, Finding, Host, Location, Note, SourceFile } from "../../infer/api";
import { ancestors, isSitePackages } from "../folders";
import type { Source, Sources } from "../sources";
import type { Project } from "../workspace";
import { FactTable } from "./fact-table";
import { type Fact, Oracle, type Question, question } from "./questions";
import type { Reading, Readings } from "./readings";

type Stored<T extends Location> = Omit<T, "file"> & { readonly file: string };

interface StoredFinding extends Omit<Stored<Finding>, "labels" | "related"> {
  readonly labels: readonly Stored<Note>[];
  readonly related: readonly Stored<Note>[];
}

interface Entry {
  readonly content: string;
  readonly findings: readonly StoredFinding[];
  readonly groups: readonly number[];
}

/** Most files rest on the same facts, so entries name groups of them by position. */
export interface StoredLedger {
  readonly facts: readonly Fact[];
  readonly groups: readonly (readonly number[])[];
  readonly entries: Readonly<Record<string, Entry>>;
}

export type Analyse = (project: Project, file: SourceFile) => FileAnalysis;

const EMPTY: StoredLedger = { facts: [], groups: [], entries: {} };
/** Advice that names a line, which may be in a file that no note points into. */
const NAMES_LINE = /\bline \d/;

/** Field by field, as a place may have been spread from a node or a value, with all that it holds. */
function storedNote({ file, start, end, message }: Note): Stored<Note> {
  return { file: file.path, start, end, message };
}

function storedFinding(finding: Finding): StoredFinding {
  const { rule, severity, help, labels, related } = finding;
  const notes = { labels: labels.map(storedNote), related: related.map(storedNote) };
  return { ...storedNote(finding), rule, severity, help, ...notes };
}

export class Ledger {
  private readonly oracle: Oracle;
  private readonly holding: boolean[] = [];
  private readonly kept = new Map<Source, Entry>();
  private readonly fresh = new Map<Source, { reading: Reading; findings: readonly Finding[] }>();

  constructor(
    host: Host,
    private readonly readings: Readings,
    { layout }: Project,
    private readonly sources: Sources,
    private readonly stored = EMPTY,
  ) {
    this.oracle = new Oracle(host, layout, sources, stored.facts);
  }

  get isChanged(): boolean {
    return this.fresh.size > 0 || this.kept.size < Object.keys(this.stored.entries).length;
  }

  /** Whether the file's stored result still holds. If so, it is kept for `analyse`. */
  holds(file: Source): boolean {
    const entry = this.stored.entries[file.path];
    if (entry?.content !== this.oracle.contentOf(file)) return false;
    if (!entry.groups.every((group) => this.groupHolds(group))) return false;
    this.kept.set(file, entry);
    return true;
  }

  analyse(project: Project, file: Source, analyse: Analyse): FileAnalysis {
    const entry = this.kept.get(file);
    if (entry) {
      const findings = entry.findings.map((finding) => this.restore(finding));
      return { findings, internalErrors: [], dependencies: new Set() };
    }
    const reading = this.readings.begin();
    const analysis = analyse(
      { ...project, layout: this.readings.watchLayout(project.layout) },
      file,
    );
    reading.bodies.delete(file);
    if (analysis.internalErrors.length > 0) return analysis;
    this.fresh.set(file, { reading, findings: analysis.findings });
    // It may yet be read as an installed file, when its tree has been evicted.
    if (ancestors(file.path).some(isSitePackages)) this.oracle.ask(question("skeleton", file.path));
    return analysis;
  }

  /** The entries of this run alone. One that rests on a question without an answer is left out. */
  toStored(): StoredLedger {
    const table = new FactTable(this.oracle);
    const entries: Record<string, Entry> = {};
    const put = (file: Source, findings: Entry["findings"], groups: (number | null)[]): void => {
      if (groups.every((group) => group !== null))
        entries[file.path] = { content: this.oracle.contentOf(file), findings, groups };
    };
    const { facts, groups } = this.stored;
    const questionsAt = (at: number): Question[] =>
      (groups[at] ?? []).map((fact) => (facts[fact] as Fact)[0]);
    for (const [file, entry] of this.kept) {
      put(
        file,
        entry.findings,
        entry.groups.map((at) => table.groupOf(at, questionsAt)),
      );
    }
    this.noteInstalledFiles();
    const questionsOf = (reading: Reading): Question[] => this.questionsOf(reading);
    for (const [file, { reading, findings }] of this.fresh) {
      const reached = [...reading.reached()];
      for (const { path } of this.quotedFiles(findings, reached))
        reading.questions.add(question("text", path));
      const stored = findings.map(storedFinding);
      const needed = reached.filter(({ questions, bodies }) => questions.size + bodies.size > 0);
      put(
        file,
        stored,
        needed.map((each) => table.groupOf(each, questionsOf)),
      );
    }
    return { facts: table.facts, groups: table.groups, entries };
  }

  private groupHolds(group: number): boolean {
    this.holding[group] ??= (this.stored.groups[group] ?? []).every((at) => {
      const [asked, answer] = this.stored.facts[at] as Fact;
      return this.oracle.ask(asked)?.[1] === answer;
    });
    return this.holding[group];
  }

  private restore(finding: StoredFinding): Finding {
    const placed = <T extends { file: string }>(place: T): Omit<T, "file"> & { file: Source } => ({
      ...place,
      file: this.sources.get(place.file),
    });
    return {
      ...placed(finding),
      labels: finding.labels.map(placed),
      related: finding.related.map(placed),
    };
  }

  /** Only one that is being checked is likely to be edited, and so worth a parse. */
  private noteInstalledFiles(): void {
    const checked = new Set<SourceFile>([...this.kept.keys(), ...this.fresh.keys()]);
    for (const file of this.readings.installedFiles) {
      const kind = checked.has(file) ? "skeleton" : "text";
      this.readings.installed.questions.add(question(kind, file.path));
    }
  }

  /** The files in which no line may move. */
  private quotedFiles(findings: readonly Finding[], reached: readonly Reading[]): SourceFile[] {
    const places = findings.flatMap((each) => [each, ...each.labels, ...each.related]);
    const namesLine = findings.some(({ help }) => help && NAMES_LINE.test(help));
    const loaded = namesLine ? reached.flatMap((each) => this.readings.loaded.get(each) ?? []) : [];
    return [...places.map(({ file }) => file), ...loaded];
  }

  private questionsOf({ questions, bodies }: Reading): Question[] {
    const asked = new Set(questions);
    for (const [file, starts] of bodies) {
      if (asked.has(question("fileAt", file.path))) continue;
      asked.add(question("skeleton", file.path));
      const places = [...starts];
      // A nested function counts as the one around it, and a lambda outside any is in the skeleton.
      for (const [name, { start, end }] of this.oracle.outlineOf(file).functions) {
        if (places.some((place) => start <= place && place < end))
          asked.add(question("body", file.path, name));
      }
    }
    return [...asked];
  }
}
