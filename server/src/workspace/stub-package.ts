/** Opens a stub package on disk, with the packages that it imports. */
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { StubPackage } from "../types/published/api";
import type { ModuleFile, ModuleFinder } from "../types/published/modules";
import { PublishedPackage } from "../types/published/package";
import { readSource, UnreadableError } from "./decode";
import { Folders } from "./folders";

/** For version guards, where no folder's name tells the version of Python. */
const DEFAULT_MINOR = 13;
const EXTENSIONS = [".pyi", ".py"];
const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_]*$/u;

const moduleName = (entry: string): string => entry.replace(/(-stubs|\.pyi?)$/, "");

function finderFor(
  roots: readonly string[],
  own: { top: string; entry: string },
  folders: Folders,
): ModuleFinder {
  /** The paths, without an extension, at which a module may be. */
  function places(name: string): string[] {
    const [top = "", ...rest] = name.split(".");
    const tops = [`${top}-stubs`, top].flatMap((each) => roots.map((root) => join(root, each)));
    return (top === own.top ? [own.entry, ...tops] : tops).map((each) => join(each, ...rest));
  }

  function fileAt(place: string): ModuleFile | undefined {
    const candidates = [
      ...EXTENSIONS.map((end) => ({ path: join(place, `__init__${end}`), isPackage: true })),
      ...EXTENSIONS.map((end) => ({ path: place + end, isPackage: false })),
    ];
    const found = candidates.find(({ path }) => folders.hasFile(dirname(path), basename(path)));
    try {
      return found && { ...found, text: readSource(found.path) };
    } catch (error) {
      if (error instanceof UnreadableError) return undefined;
      throw error;
    }
  }

  const release = roots.map((root) => /python3\.(\d+)/.exec(root)?.[1]).find(Boolean);
  return {
    minor: release ? Number(release) : DEFAULT_MINOR,
    find(name) {
      for (const place of places(name)) {
        const file = fileAt(place);
        if (file) return file;
      }
      const path = places(name).find((place) => folders.hasFolder(dirname(place), basename(place)));
      return path ? { path, text: "", isPackage: true } : undefined;
    },
    children(name) {
      const [folder = ""] = places(name);
      const entries = folders
        .names(folder)
        .filter((entry) => /\.pyi?$/.test(entry) || folders.hasFolder(folder, entry));
      return [...new Set(entries.map(moduleName))].filter((each) => IDENTIFIER.test(each));
    },
  };
}

/**
 * `path` is a package's folder, one of its subpackages, or one module. Imports resolve beside the
 * package, then in `sites`. The parser must be initialised.
 */
export function openStubPackage(path: string, sites: readonly string[] = []): StubPackage {
  if (!existsSync(path)) throw new UnreadableError(`${path} does not exist`);
  const isFolder = statSync(path).isDirectory();
  if (!isFolder && !/\.pyi?$/.test(path))
    throw new UnreadableError(`${path} is neither a package's folder nor a stub file`);
  const folders = new Folders();
  const isPackage = (folder: string) =>
    EXTENSIONS.some((end) => folders.hasFile(folder, `__init__${end}`));
  let entry = isFolder ? resolve(path) : resolve(path).replace(/([\\/]__init__)?\.pyi?$/, "");
  if (
    isFolder &&
    folders.names(entry).every((each) => !/\.pyi?$/.test(each) && !isPackage(join(entry, each)))
  )
    throw new UnreadableError(`${path} holds no Python stubs`);
  const inner: string[] = [];
  for (; dirname(entry) !== entry && isPackage(dirname(entry)); entry = dirname(entry))
    inner.unshift(basename(entry));
  const top = moduleName(basename(entry)).replaceAll(".", "_");
  const finder = finderFor([dirname(entry), ...sites], { top, entry }, folders);
  return new PublishedPackage([top, ...inner].join("."), finder);
}
