/** Notes what each analysis reads, by standing between the interpreter and its host. */
import type { Host, ProjectModule, SourceFile } from "../../infer/api";
import type { Layout } from "../layout";
import { type Question, question } from "./questions";

/** What the check of one file has read, or what a module has on behalf of all its users. */
export class Reading {
  readonly questions = new Set<Question>();
  readonly uses = new Set<Reading>();
  /** Where the functions start whose bodies were read. */
  readonly bodies = new Map<SourceFile, Set<number>>();

  /** Itself, and the readings of all the modules that it leads to. */
  reached(): Set<Reading> {
    const reached = new Set<Reading>([this]);
    for (const each of reached) for (const used of each.uses) reached.add(used);
    return reached;
  }
}

export class Readings {
  /** Lookups in installed packages are remembered from file to file, so they count for all. */
  readonly installed = new Reading();
  readonly installedFiles = new Set<SourceFile>();
  /** The files whose top level has been run for an import. */
  readonly loaded = new Map<Reading, SourceFile>();
  private readonly modules = new Map<string, Reading>();
  private readonly suspended: Reading[] = [];
  private current = new Reading();

  /** Starts the reading of a checked file. */
  begin(): Reading {
    this.current = new Reading();
    this.current.uses.add(this.installed);
    return this.current;
  }

  watchHost(host: Host): Host {
    const { installed, mentions } = host;
    return {
      ...host,
      resolveImport: (from, name, level) =>
        this.link(
          from.path,
          question("import", from.path, name, level),
          host.resolveImport(from, name, level),
        ),
      submodule: (parent, name) =>
        this.link(parent.id, question("submodule", parent.id, name), host.submodule(parent, name)),
      mentions:
        mentions &&
        ((file, words) => {
          this.use(file.path).questions.add(question("mentions", file.path, ...words));
          return mentions(file, words);
        }),
      installed: installed && {
        has: (top) => {
          this.installed.questions.add(question("isInstalled", top));
          return installed.has(top);
        },
        find: (name) => {
          this.installed.questions.add(question("installed", name));
          const found = installed.find(name);
          if (found?.file) this.installedFiles.add(found.file);
          return found;
        },
      },
      trace: {
        enter: (file) => {
          const module = this.use(file.path);
          module.questions.add(question("skeleton", file.path));
          this.loaded.set(module, file);
          this.suspended.push(this.current);
          this.current = module;
        },
        leave: () => {
          this.current = this.suspended.pop() ?? this.current;
        },
        body: (file, { start }) => {
          const { bodies } = this.current;
          if (!bodies.get(file)?.add(start)) bodies.set(file, new Set([start]));
        },
      },
    };
  }

  watchLayout(layout: Layout): Layout {
    const watched: Layout = Object.create(layout);
    for (const kind of ["fileAt", "holdsRules", "isLibraryModule", "packageAbovePrivate"] as const)
      Object.assign(watched, {
        [kind]: (path: string) => {
          this.current.questions.add(question(kind, path));
          return layout[kind](path);
        },
      });
    return watched;
  }

  private moduleAt(id: string): Reading {
    const module = this.modules.get(id) ?? new Reading();
    this.modules.set(id, module);
    return module;
  }

  private use(id: string): Reading {
    const module = this.moduleAt(id);
    this.current.uses.add(module);
    return module;
  }

  /** It counts for the module that asks, since what it makes of the answer may outlast this run. */
  private link(id: string, asked: Question, found?: ProjectModule): ProjectModule | undefined {
    const module = this.use(id);
    module.questions.add(asked);
    if (found) module.uses.add(this.moduleAt(found.id));
    return found;
  }
}
