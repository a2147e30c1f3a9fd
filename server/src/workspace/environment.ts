/** Reads what is installed in a Python environment from its folders. Nothing is ever run. */
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readHint } from "./decode";
import { type Folders, isSitePackages } from "./folders";
import { distributionPattern, parseVersion, type Version } from "./versions";

/** The package folders of an interpreter, an environment's folder or a site-packages folder. */
export function packageFolders(python: string, folders: Folders): string[] {
  if (!existsSync(python)) return [];
  if (statSync(python).isDirectory()) {
    return isSitePackages(python) ? [python] : underPrefix(python, undefined, folders);
  }
  // A virtual environment's interpreter is a link to the base one, so the link is tried first.
  const real = realpathSync(python);
  const release = /^python\d\.\d+t?$/.exec(basename(real))?.[0];
  for (const prefix of [python, real].flatMap((path) => [dirname(path), join(path, "../..")])) {
    const found = underPrefix(prefix, release, folders);
    if (found.length > 0) return found;
  }
  return [];
}

export function installedVersion(
  library: string,
  sites: readonly string[],
  folders: Folders,
): Version | undefined {
  const distribution = distributionPattern(library);
  const record = new RegExp(`^${distribution}-([^-]+)(-py[\\d.]+)?\\.(dist|egg)-info$`, "i");
  for (const name of sites.flatMap((site) => folders.names(site))) {
    const version = parseVersion(record.exec(name)?.[1] ?? "");
    if (version) return version;
  }
  return undefined;
}

function underPrefix(prefix: string, release: string | undefined, folders: Folders): string[] {
  const own = ownFolders(prefix, release, folders);
  const settings = readHint(join(prefix, "pyvenv.cfg"));
  const home = /^home\s*=\s*(.+)$/m.exec(settings)?.[1]?.trim();
  if (!home || !/^include-system-site-packages\s*=\s*true/im.test(settings)) return own;
  return [...own, ...[home, dirname(home)].flatMap((base) => ownFolders(base, release, folders))];
}

function ownFolders(prefix: string, release: string | undefined, folders: Folders): string[] {
  const libraries = ["local/lib", "lib", "lib64"].flatMap((name) => {
    const lib = join(prefix, name);
    const releases = folders.names(lib).filter((entry) => /^(python|pypy)\d/.test(entry));
    // Debian keeps its packages under plain `python3`.
    const matching = releases.filter((entry) => entry === release || entry === "python3");
    return (release && matching.length > 0 ? matching : releases).map((entry) => join(lib, entry));
  });
  return [...libraries, join(prefix, "Lib")].flatMap((folder) =>
    ["site-packages", "dist-packages"]
      .filter((name) => folders.hasFolder(folder, name))
      .map((name) => join(folder, name)),
  );
}
