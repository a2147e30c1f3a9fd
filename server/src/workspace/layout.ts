/** What a file's place says about it: whether it is a library's, and what lies beside it. */
import { basename, dirname, join, relative, sep } from "node:path";
import { parse as parseToml } from "smol-toml";
import type { SourceFile } from "../infer/api";
import { readHint, UnreadableError } from "./decode";
import { ancestors, type Folders, isSitePackages, isWithin } from "./folders";
import type { Sources } from "./sources";

/** Modules and folders that are run rather than imported, even inside a package. */
const NOT_IMPORTED =
  /^(tests?|test_.*|.*_tests?|conftest|__main__|setup|scripts?|examples?|docs?|bench(marks?)?|demos?)$/;
const BUILD_FILES = ["pyproject.toml", "setup.py", "setup.cfg"];
const INITS = ["__init__.py", "__init__.pyi"];

type Table = Readonly<Record<string, unknown>>;

const tableAt = (table: Table, ...keys: string[]): Table =>
  keys.reduce((outer, key) => (outer[key] ?? {}) as Table, table);

function tomlAt(path: string): Table {
  try {
    return parseToml(readHint(path));
  } catch {
    return {};
  }
}

/** The name of what a folder builds for others to import; undefined for an application. */
function distributionIn(folder: string): string | undefined {
  const toml = tomlAt(join(folder, "pyproject.toml"));
  const [project, poetry] = [tableAt(toml, "project"), tableAt(toml, "tool", "poetry")];
  const setup = ["setup.py", "setup.cfg"].map((name) => readHint(join(folder, name))).join("\n");
  const isUnbuilt =
    tableAt(toml, "tool", "uv").package === false || poetry["package-mode"] === false;
  const isCommand = project.scripts || project["gui-scripts"] || poetry.scripts;
  const isPrivate = /Private ::/.test(String(project.classifiers) + setup);
  if (isUnbuilt || isCommand || isPrivate || /(console|gui)_scripts/.test(setup)) return undefined;
  const declared = toml["build-system"] ? (project.name ?? poetry.name) : undefined;
  if (typeof declared === "string") return declared;
  return /\bsetup\(|^\[metadata\]/m.test(setup)
    ? (/\bname\s*=\s*["']?([\w.-]+)/.exec(setup)?.[1] ?? "")
    : undefined;
}

export class Layout {
  private readonly distributions = new Map<string, string | undefined>();

  constructor(
    private readonly folders: Folders,
    private readonly sources: Sources,
    private readonly stubPaths: readonly string[],
  ) {}

  /** The file at a path, as the editor or else the disk has it. */
  fileAt(path: string): SourceFile | undefined {
    if (!this.has(dirname(path), basename(path))) return undefined;
    try {
      return this.sources.get(path);
    } catch (error) {
      if (error instanceof UnreadableError) return undefined;
      throw error;
    }
  }

  /** Whether a stub is one whose bodies are rules: under `stub-paths`, or among the bundled ones. */
  holdsRules(path: string): boolean {
    return (
      this.stubPaths.some((folder) => isWithin(path, folder)) ||
      ancestors(dirname(path)).some((folder) => this.has(join(folder, "arraylens"), "einsum.pyi"))
    );
  }

  /** Whether a `.py` file is part of a package that has `py.typed` or is built for distribution. */
  isLibraryModule(path: string): boolean {
    if (!path.endsWith(".py")) return false;
    const above = ancestors(dirname(path));
    const base = above.find((folder) => !INITS.some((name) => this.has(folder, name)));
    if (base === undefined) return false;
    const parts = relative(base, path).slice(0, -".py".length).split(sep);
    if (parts.some((part) => NOT_IMPORTED.test(part))) return false;
    if (above.slice(0, parts.length - 1).some((folder) => this.has(folder, "py.typed")))
      return true;
    if (isSitePackages(base)) return parts.length > 1;
    const home = /^(src|lib|python)$/.test(basename(base)) ? dirname(base) : base;
    if (!BUILD_FILES.some((name) => this.has(home, name))) return false;
    if (!this.distributions.has(home)) this.distributions.set(home, distributionIn(home));
    const name = this.distributions.get(home)?.replace(/[-.]/g, "_").toLowerCase();
    // A lone module beside the build file is a script, unless it is what is being built.
    return name !== undefined && (parts.length > 1 || name === parts[0]?.toLowerCase());
  }

  /** For a module that is private or in a private package: the `__init__.py` that may offer its names. */
  packageAbovePrivate(path: string): string | undefined {
    const hidden = ancestors(path).findLast(
      (each) => /^_(?!_init__)/.test(basename(each)) && this.has(dirname(each), "__init__.py"),
    );
    return hidden && join(dirname(hidden), "__init__.py");
  }

  private has(folder: string, name: string): boolean {
    return this.folders.hasFile(folder, name) || this.sources.isOpen(join(folder, name));
  }
}
