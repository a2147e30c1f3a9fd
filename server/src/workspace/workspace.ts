/** Ties files, configuration and library versions to the analysers that check them. */

import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { createAnalyzer } from "../infer/analyzer";
import type { Analyzer, Host, Mentions, SourceFile } from "../infer/api";
import { callersOf } from "./callers";
import {
  type Configuration,
  ConfigurationError,
  configurationIn,
  type RuleLevels,
} from "./configuration";
import { discover } from "./discovery";
import { packageFolders } from "./environment";
import { ancestors, Folders, isSitePackages, isWithin } from "./folders";
import { ImportResolver } from "./imports";
import { installedPackages } from "./installed";
import { Layout } from "./layout";
import { levelsFor } from "./levels";
import { MentionIndex } from "./mentions";
import { chooseModes, type ModeChoice, type Modes, type Variables } from "./modes";
import type { CellText } from "./notebook";
import { Reach } from "./reach";
import { Sources } from "./sources";
import { bundledStubs, type StubStore } from "./stub-store";
import {
  detectSites,
  detectTarget,
  type Target,
  type TargetChoice,
  type TargetQuery,
  versionIn,
} from "./target";
import { withUserStubs } from "./user-stubs";
import { VERSIONED_LIBRARIES } from "./versions";

/** An editor's settings for one of its folders. */
export interface EditorChoice extends TargetChoice, ModeChoice {
  /** The environment that the editor has selected. It is weaker than the project's own choice. */
  readonly interpreter?: string;
  readonly rules?: RuleLevels;
}

export interface WorkspaceOptions extends TargetChoice {
  /** The folders that the user opened or named: roots for files that no project file claims. */
  readonly roots: readonly string[];
  readonly variables: Variables;
  readonly warningsAsErrors?: boolean;
  /** What it gives may change only with a `reload`. */
  readonly editorChoice?: (folder: string) => EditorChoice;
  /** May stand between each new analyser and its host. */
  readonly watchHost?: (host: Host, environment: string, stubPaths: readonly string[]) => Host;
  /** Takes a bad setting, which is then passed over. Without it, the error is thrown. */
  readonly onConfigurationError?: (error: ConfigurationError) => void;
}

/** What applies to the files of one folder. */
export interface Project {
  readonly target: Target;
  levelsFor(path: string): RuleLevels;
  readonly warningsAsErrors: boolean;
  readonly analyzer: Analyzer;
  /** The same for all projects that share the analyser. */
  readonly environment: string;
  readonly layout: Layout;
  /** The nearest files that import this one. */
  callersOf(file: SourceFile): readonly SourceFile[];
}

const ROOT_MARKERS = ["arraylens.toml", "pyproject.toml", "setup.cfg", ".git", ".venv"];
/** In a subfolder, as in `docs/requirements.txt`, these set versions but not where imports start. */
const WEAK_ROOT_MARKERS = [
  "setup.py",
  "requirements.txt",
  "environment.yml",
  "Pipfile.lock",
  "uv.lock",
  "poetry.lock",
  "pdm.lock",
  "pylock.toml",
];

export class Workspace {
  readonly sources = new Sources();
  private readonly stubs = bundledStubs();
  private readonly folders = new Folders();
  private readonly roots = new Map<string, string>();
  private readonly configurations = new Map<string, Configuration | undefined>();
  private readonly projects = new Map<string, Project>();
  /** Projects with the same environment share an analyser, and with it the loaded stubs. */
  private readonly analyzers = new Map<string, Analyzer>();
  /** The keys of the analysers whose stubs may change on disk. */
  private readonly withOwnStubs = new Set<string>();
  /** By root. A search of a large project is slow, so these outlast a `reload`. */
  private readonly fileLists = new Map<string, readonly string[]>();
  private readonly mentionIndexes = new Map<string, MentionIndex>();
  /** The files that some analyser has been given through an import, and so may remember. */
  private readonly imported = new Set<string>();
  private readonly imports = new ImportResolver({
    folders: this.folders,
    sources: this.sources,
    hasStub: (name) => this.stubs.get(name) !== undefined,
    rootOf: (path) => this.rootOf(dirname(path)),
  });

  constructor(private options: WorkspaceOptions) {}

  projectOf(path: string): Project {
    const folder = dirname(path);
    const root = this.rootOf(folder);
    const inside = ancestors(folder).filter((candidate) => isWithin(candidate, root));
    const home = inside.find((candidate) => this.hasWeakMarker(candidate)) ?? root;
    const editor = this.options.editorChoice?.(folder) ?? {};
    return cached(this.projects, JSON.stringify([home, editor]), () => {
      const configuration = this.configurationOf(folder);
      const { interpreter } = editor;
      const isUsable = interpreter && packageFolders(interpreter, this.folders).length > 0;
      const selected = isUsable ? { python: interpreter } : {};
      const { target, sites } = this.detect({
        home,
        root,
        variables: this.options.variables,
        folders: this.folders,
        choices: [this.options, editor, configuration ?? {}, selected],
      });
      const stubPaths = configuration?.stubPaths ?? [];
      const versions = VERSIONED_LIBRARIES.map((library) => versionIn(target, library));
      const modes = chooseModes([editor, configuration ?? {}], this.options.variables);
      const key = JSON.stringify([versions, [...modes], sites, stubPaths]);
      const analyzer = cached(this.analyzers, key, () => {
        const analyzerWith = (stubs: StubStore): Analyzer => {
          const host = this.hostFor(target, modes, sites, stubs);
          return createAnalyzer(this.options.watchHost?.(host, key, stubPaths) ?? host);
        };
        if (stubPaths.length === 0) return analyzerWith(this.stubs);
        this.withOwnStubs.add(key);
        const stubs = this.tolerate(() => withUserStubs(stubPaths, this.stubs)) ?? this.stubs;
        return analyzerWith(stubs);
      });
      return {
        target,
        levelsFor: (file) => levelsFor(file, configuration, editor.rules),
        warningsAsErrors: this.options.warningsAsErrors || configuration?.warningsAsErrors === true,
        analyzer,
        environment: key,
        layout: new Layout(this.folders, this.sources, stubPaths),
        callersOf: (file) => callersOf(file, () => this.filesUnder(root), this.sources),
      };
    });
  }

  /** What it answers holds until a file changes. A project's own stubs may describe any module. */
  newReach(): (file: SourceFile) => boolean {
    const described = new Set(this.stubs.names());
    const reach = new Reach(this.imports, (name) => described.has(name));
    return (file) =>
      !!this.configurationOf(dirname(file.path))?.stubPaths?.length || reach.includesArrays(file);
  }

  private filesUnder(root: string): readonly string[] {
    // A lone file in a home folder is no reason to search all of that.
    const isOpened = this.options.roots.some(
      (opened) => isWithin(root, opened) || isWithin(opened, root),
    );
    if (!isOpened || !existsSync(root) || isSitePackages(root)) return [];
    const search = (): readonly string[] =>
      discover([root], (each) => this.soundConfigurationOf(each)).files.filter(
        (path) => !path.endsWith(".pyi"),
      );
    return cached(this.fileLists, root, search);
  }

  /** A bad setting in a folder that is only searched must not stop the work on another. */
  private soundConfigurationOf(folder: string): Configuration | undefined {
    try {
      return this.configurationOf(folder);
    } catch (error) {
      if (!(error instanceof ConfigurationError)) throw error;
      return dirname(folder) === folder ? undefined : this.soundConfigurationOf(dirname(folder));
    }
  }

  private mentionsFor(file: SourceFile, words: readonly string[]): Mentions {
    const root = this.rootOf(dirname(file.path));
    const index = (): MentionIndex => new MentionIndex(this.filesUnder(root), this.sources);
    return cached(this.mentionIndexes, root, index).find(file, words);
  }

  /** The nearest configuration at or above a folder. It does not reach into installed packages. */
  configurationOf(folder: string): Configuration | undefined {
    return cached(this.configurations, folder, () => {
      if (isSitePackages(folder)) return undefined;
      const own = this.tolerate(() => configurationIn(folder, this.folders));
      const parent = dirname(folder);
      return own ?? (parent === folder ? undefined : this.configurationOf(parent));
    });
  }

  /** Lets an editor's text stand in for a file; null goes back to the disk. */
  setDocument(path: string, text: string | null): void {
    const isEdit = text !== null && this.sources.isOpen(path);
    if (text === null) this.sources.close(path);
    else this.sources.open(path, text);
    // Opening or closing a file that is not on disk changes what imports find.
    if (!isEdit || this.imported.has(path)) this.invalidate();
  }

  /** The same for the code cells of a notebook, which nothing imports. */
  setNotebook(path: string, cells: readonly CellText[] | null): void {
    if (cells === null) this.sources.close(path);
    else this.sources.openNotebook(path, cells);
  }

  /** Takes in whatever changed on disk, and any new options. */
  reload(options: Partial<WorkspaceOptions> = {}): void {
    this.options = { ...this.options, ...options };
    this.sources.revalidate();
    for (const cache of [this.folders, this.roots, this.configurations, this.projects]) {
      cache.clear();
    }
    this.imports.clear();
    for (const key of this.withOwnStubs) this.analyzers.delete(key);
    this.invalidate();
  }

  /** For when files may have been added, removed or excluded. */
  forgetFileLists(): void {
    this.fileLists.clear();
  }

  private invalidate(): void {
    this.mentionIndexes.clear();
    for (const analyzer of this.analyzers.values()) analyzer.invalidate();
    this.imported.clear();
  }

  /** An environment that cannot be used leaves the choice to the weaker settings. */
  private detect(query: TargetQuery): { target: Target; sites: readonly string[] } {
    const target = this.tolerate(() => detectTarget(query));
    if (target) return { target, sites: detectSites(query) };
    const bad = query.choices.find(({ python }) => python);
    const choices = query.choices.map((choice) =>
      choice === bad ? { numpyVersion: choice.numpyVersion } : choice,
    );
    return this.detect({ ...query, choices });
  }

  private hostFor(target: Target, modes: Modes, sites: readonly string[], stubs: StubStore): Host {
    const installed = installedPackages(sites, this.folders, this.sources);
    const noted = <T extends { file: SourceFile | null }>(module: T | undefined): T | undefined => {
      if (module?.file) this.imported.add(module.file.path);
      return module;
    };
    return {
      installed: { ...installed, find: (name) => noted(installed.find(name)) },
      stub: (name) => stubs.get(name),
      mentions: (file, words) => this.mentionsFor(file, words),
      resolveImport: (from, name, level) =>
        // A user's stub speaks for its module even where the source is in the project.
        level === 0 && stubs.get(name)?.path
          ? undefined
          : noted(this.imports.resolve(from, name, level)),
      submodule: (parent, name) => noted(this.imports.submodule(parent, name)),
      libraryVersion: (name) => versionIn(target, name),
      // Node and `sys.platform` agree on "linux", "darwin" and "win32".
      setting: (name) => (name === "platform" ? process.platform : modes.get(name)),
    };
  }

  rootOf(start: string): string {
    return cached(this.roots, start, () => {
      const above = ancestors(start);
      const hasMarker = (folder: string): boolean =>
        ROOT_MARKERS.some((name) => this.folders.list(folder).has(name));
      const opened = above.find((folder) => this.options.roots.includes(folder)) ?? start;
      return (
        above.find(isSitePackages) ??
        above.find(hasMarker) ??
        ancestors(opened).find((folder) => this.hasWeakMarker(folder)) ??
        opened
      );
    });
  }

  private hasWeakMarker(folder: string): boolean {
    const entries = this.folders.list(folder);
    return !entries.has("__init__.py") && WEAK_ROOT_MARKERS.some((name) => entries.has(name));
  }

  private tolerate<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      const { onConfigurationError } = this.options;
      if (!(error instanceof ConfigurationError && onConfigurationError)) throw error;
      onConfigurationError(error);
      return undefined;
    }
  }
}

function cached<T>(cache: Map<string, T>, key: string, compute: (key: string) => T): T {
  if (!cache.has(key)) cache.set(key, compute(key));
  return cache.get(key) as T;
}
