/** Keeps each file's findings from one `--check` to the next, while all that it read is the same. */
import { readFileSync } from "node:fs";
import type { FileAnalysis, Host } from "../../infer/api";
import type { Variables } from "../modes";
import type { Source, Sources } from "../sources";
import { findStubFiles } from "../stub-store";
import type { Project } from "../workspace";
import { type Analyse, Ledger, type StoredLedger } from "./ledger";
import { digestOf } from "./outline";
import { Readings } from "./readings";
import { cacheFolder, Store } from "./store";

/** By a digest of what shapes an analyser: versions, modes, environment and stubs. */
type Ledgers = Readonly<Record<string, StoredLedger>>;

export interface CacheOptions {
  /** Takes the place of the user's cache folder. */
  readonly folder?: string;
  /** What tells this project from others. */
  readonly roots: readonly string[];
  readonly build: string;
  readonly variables: Variables;
}

interface Watched {
  readonly host: Host;
  readonly readings: Readings;
  readonly key: string;
  ledger?: Ledger;
}

function stubDigests(folder: string): string[] {
  return [...findStubFiles(folder).values()].map(({ path }) => digestOf(path, readFileSync(path)));
}

export class Cache {
  private readonly stored: Ledgers;
  private readonly watched = new Map<string, Watched>();

  /** Undefined if there is no place for one. */
  static open({ folder, roots, build, variables }: CacheOptions): Cache | undefined {
    const place = folder ?? cacheFolder(variables);
    if (!place) return undefined;
    const store = new Store<Ledgers>(place, roots.toSorted().join("\0"), build);
    return new Cache(store, variables.ARRAYLENS_STUBS ? [variables.ARRAYLENS_STUBS] : []);
  }

  private constructor(
    private readonly store: Store<Ledgers>,
    private readonly stubFolders: readonly string[],
  ) {
    this.stored = store.read() ?? {};
  }

  /** For `WorkspaceOptions.watchHost`. */
  readonly watchHost = (host: Host, environment: string, stubPaths: readonly string[]): Host => {
    let stubs: string[];
    try {
      stubs = [...this.stubFolders, ...stubPaths].flatMap(stubDigests);
    } catch {
      // Stubs that cannot be read cannot be compared, so nothing that uses them is cached.
      return host;
    }
    const readings = new Readings();
    const key = digestOf(environment, process.platform, ...stubs);
    this.watched.set(environment, { host, readings, key });
    return readings.watchHost(host);
  };

  /** Whether `analyse` will answer for this file without analysing it. */
  holds(project: Project, file: Source, sources: Sources): boolean {
    const watched = this.watched.get(project.environment);
    if (!watched) return false;
    const { host, readings, key } = watched;
    watched.ledger ??= new Ledger(host, readings, project, sources, this.stored[key]);
    return watched.ledger.holds(file);
  }

  analyse(project: Project, file: Source, analyse: Analyse): FileAnalysis {
    const ledger = this.watched.get(project.environment)?.ledger;
    return ledger ? ledger.analyse(project, file, analyse) : analyse(project, file);
  }

  save(): void {
    const ledgers = [...this.watched.values()].flatMap(({ key, ledger }) =>
      ledger ? [{ key, ledger }] : [],
    );
    if (!ledgers.some(({ ledger }) => ledger.isChanged)) this.store.touch();
    else
      this.store.write(() =>
        Object.fromEntries(ledgers.map(({ key, ledger }) => [key, ledger.toStored()])),
      );
  }
}
