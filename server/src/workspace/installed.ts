/** Finds the file that describes a module in a Python environment. */
import { join } from "node:path";
import type { InstalledFile, InstalledPackages } from "../infer/api";
import { UnreadableError } from "./decode";
import type { Folders } from "./folders";
import type { Sources } from "./sources";
import { STANDARD_MODULES } from "./standard-library";
import { VERSIONED_LIBRARIES } from "./versions";

const EXTENSIONS = [".pyi", ".py"];

export function installedPackages(
  sites: readonly string[],
  folders: Folders,
  sources: Sources,
): InstalledPackages {
  function fileAt(path: string, isPackage: boolean): InstalledFile | undefined {
    try {
      return { file: sources.get(path), isPackage };
    } catch (error) {
      if (error instanceof UnreadableError) return undefined;
      throw error;
    }
  }

  function findIn(site: string, parts: readonly string[]): InstalledFile | undefined {
    const [parent, last] = [join(site, ...parts.slice(0, -1)), parts.at(-1) as string];
    const folder = folders.hasFolder(parent, last) ? join(parent, last) : null;
    const init = folder && EXTENSIONS.find((end) => folders.hasFile(folder, `__init__${end}`));
    if (folder && init) return fileAt(join(folder, `__init__${init}`), true);
    const own = EXTENSIONS.find((end) => folders.hasFile(parent, last + end));
    if (own) return fileAt(join(parent, last + own), false);
    return folder ? { file: null, isPackage: true } : undefined;
  }

  return {
    has(top) {
      // The bundled stubs alone speak for the array libraries.
      if (STANDARD_MODULES.has(top) || VERSIONED_LIBRARIES.some((name) => name === top))
        return false;
      const names = [top, `${top}-stubs`, ...EXTENSIONS.map((end) => top + end)];
      return sites.some((site) => names.some((name) => folders.list(site).has(name)));
    },
    find(name) {
      const [top = "", ...rest] = name.split(".");
      let namespace: InstalledFile | undefined;
      for (const first of [`${top}-stubs`, top]) {
        for (const site of sites) {
          const found = findIn(site, [first, ...rest]);
          if (found?.file) return found;
          namespace ??= found;
        }
      }
      return namespace;
    },
  };
}
