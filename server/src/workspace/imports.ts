/** Finds the project module that an import means, without knowing the real `sys.path`. */
import { basename, dirname, join, relative, sep } from "node:path";
import type { ProjectModule, SourceFile } from "../infer/api";
import { UnreadableError } from "./decode";
import { ancestors, type Folders, isSitePackages, isWithin } from "./folders";
import type { Sources } from "./sources";
import { STANDARD_MODULES } from "./standard-library";

/** A folder that may be on `sys.path`. The less sure we are of that, the less it may shadow. */
interface SearchRoot {
  readonly folder: string;
  readonly shadows: "everything" | "libraries" | "nothing";
  /** In site-packages, the one package that is being checked. */
  readonly only?: string;
}

export interface ImportContext {
  readonly folders: Folders;
  readonly sources: Sources;
  hasStub(name: string): boolean;
  /** The top folder of the project that holds a file. */
  rootOf(path: string): string;
}

const INIT = "__init__.py";
/** It starts with a fixed word, which is much faster to search for than the start of a line. */
const RELATIVE_IMPORT = /from(?<=^[ \t]*from)[ \t]+\./m;

export class ImportResolver {
  private roots = new WeakMap<SourceFile, readonly SearchRoot[]>();

  constructor(private readonly context: ImportContext) {}

  resolve(from: SourceFile, name: string, level: number): ProjectModule | undefined {
    const parts = name === "" ? [] : name.split(".");
    if (level === 0) return this.resolveAbsolute(from, parts);
    const folder = ancestors(dirname(from.path))[level - 1];
    if (folder === undefined || isSitePackages(folder)) return undefined;
    return this.load(this.descend(this.packageAt(folder), parts));
  }

  submodule(parent: ProjectModule, name: string): ProjectModule | undefined {
    return this.load(this.descend(parent.id, name.split(".")));
  }

  clear(): void {
    this.roots = new WeakMap();
  }

  private resolveAbsolute(from: SourceFile, parts: readonly string[]): ProjectModule | undefined {
    const [top, ...rest] = parts;
    if (top === undefined) return undefined;
    const namespaces: string[] = [];
    for (const root of this.searchRoots(from)) {
      const id = this.child(root.folder, top);
      if (id === undefined || !this.mayProvide(root, top)) continue;
      if (isFileId(id)) return this.load(this.descend(id, rest));
      namespaces.push(id);
    }
    // A bare folder loses to a real package anywhere on the path, installed ones included.
    if (STANDARD_MODULES.has(top) || this.context.hasStub(top)) return undefined;
    const found = namespaces.map((id) => this.descend(id, rest));
    return this.load(found.find((id) => id !== undefined));
  }

  private mayProvide(root: SearchRoot, top: string): boolean {
    if (root.only !== undefined && root.only !== top) return false;
    if (STANDARD_MODULES.has(top)) return root.shadows === "everything";
    if (!this.context.hasStub(top)) return true;
    // `pip install --target .` puts the library itself beside the user's code.
    const installed = this.context.folders
      .names(root.folder)
      .some((name) => name.startsWith(`${top}-`) && name.endsWith(".dist-info"));
    return root.shadows !== "nothing" && !installed;
  }

  private searchRoots(file: SourceFile): readonly SearchRoot[] {
    let roots = this.roots.get(file);
    if (!roots) {
      roots = this.installedRoots(file) ?? this.projectRoots(file);
      this.roots.set(file, roots);
    }
    return roots;
  }

  private installedRoots(file: SourceFile): SearchRoot[] | undefined {
    const folder = ancestors(dirname(file.path)).find(isSitePackages);
    if (folder === undefined) return undefined;
    const only = basename(relative(folder, file.path).split(sep)[0] ?? "", ".py");
    return [{ folder, shadows: "nothing", only }];
  }

  private projectRoots(file: SourceFile): SearchRoot[] {
    const home = dirname(file.path);
    const project = this.context.rootOf(file.path);
    const above = ancestors(home);
    const base = above.find((folder) => !this.hasFile(folder, INIT)) ?? home;
    const isModule = RELATIVE_IMPORT.test(file.text);
    const roots: SearchRoot[] = [];
    // A script's folder, or the folder above a package. A relative import rules out a script.
    if (base !== home || !isModule) roots.push({ folder: base, shadows: "everything" });
    for (const folder of [project, join(project, "src")]) {
      const isPackage = this.hasFile(folder, INIT);
      roots.push({ folder, shadows: isPackage ? "nothing" : "libraries" });
    }
    // Any folder on the way down may be the one above a namespace package.
    for (const folder of above.slice(1)) {
      const isCandidate = isWithin(folder, project) || this.hasPackageBelow(folder, above);
      if (isCandidate && !this.hasFile(folder, INIT)) roots.push({ folder, shadows: "nothing" });
    }
    // People also run scripts that sit beside an `__init__.py`, and import their siblings.
    if (base !== home && !isModule) roots.push({ folder: home, shadows: "nothing" });
    return roots;
  }

  private hasPackageBelow(folder: string, chain: readonly string[]): boolean {
    const below = chain[chain.indexOf(folder) - 1];
    return below !== undefined && this.hasFile(below, INIT);
  }

  private descend(start: string, parts: readonly string[]): string | undefined {
    let id: string | undefined = start;
    for (const part of parts) {
      if (id === undefined) break;
      if (!isFileId(id)) id = this.child(id, part);
      else id = basename(id) === INIT ? this.child(dirname(id), part) : undefined;
    }
    return id;
  }

  /** Python's order: a package, then a module, then a bare folder. */
  private child(folder: string, name: string): string | undefined {
    const inner = inside(folder, name);
    const isFolder = this.context.folders.hasFolder(folder, name);
    if (isFolder && this.hasFile(inner, INIT)) return inside(inner, INIT);
    if (this.hasFile(folder, `${name}.py`)) return `${inner}.py`;
    return isFolder ? inner : undefined;
  }

  private packageAt(folder: string): string {
    return this.hasFile(folder, INIT) ? join(folder, INIT) : folder;
  }

  private hasFile(folder: string, name: string): boolean {
    const { folders, sources } = this.context;
    return folders.hasFile(folder, name) || sources.isOpen(inside(folder, name));
  }

  private load(id: string | undefined): ProjectModule | undefined {
    if (id === undefined) return undefined;
    if (!isFileId(id)) return { id, file: null };
    try {
      const file = this.context.sources.get(id);
      file.markImported();
      return { id, file };
    } catch (error) {
      if (error instanceof UnreadableError) return undefined;
      throw error;
    }
  }
}

/** `join` without its normalising, which a plain name does not need. */
const inside = (folder: string, name: string): string =>
  folder.endsWith(sep) ? folder + name : folder + sep + name;

function isFileId(id: string): boolean {
  return id.endsWith(".py");
}
