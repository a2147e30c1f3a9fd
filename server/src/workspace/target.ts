/** Decides which library versions a project's code runs on. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ConfigurationError } from "./configuration";
import { installedVersion, packageFolders } from "./environment";
import { ancestors, type Folders, isSitePackages, isWithin } from "./folders";
import type { Variables } from "./modes";
import { findPin } from "./pins";
import {
  compareVersions,
  newestAdmitted,
  supportedVersion,
  VERSIONED_LIBRARIES,
  type Version,
} from "./versions";

/** What the user said, on the command line, in the editor or in a configuration file. */
export interface TargetChoice {
  /** An absolute path. */
  readonly python?: string;
  readonly numpyVersion?: Version;
}

export interface LibraryVersion {
  /** Null for a version that we do not support. */
  readonly version: Version | null;
  /** Where it came from, for messages. */
  readonly origin: string;
}

/** NumPy, and each other library that the project has installed or pinned. */
export type Target = ReadonlyMap<string, LibraryVersion>;

export interface TargetQuery {
  /** The strongest first. */
  readonly choices: readonly TargetChoice[];
  readonly root: string;
  /** Where the search starts: the root, or a folder in it that has its own requirements. */
  readonly home: string;
  readonly variables: Variables;
  readonly folders: Folders;
}

const FIRST_TENSORFLOW_WITH_KERAS_3: Version = [2, 16];
const LAST_KERAS_2: Version = [2, 15];

export function detectTarget(query: TargetQuery): Target {
  const newest = { version: newestAdmitted("numpy", [""]), origin: "the newest supported" };
  const target = new Map([["numpy", newest]]);
  for (const library of VERSIONED_LIBRARIES) {
    const found = detect(library, query);
    if (found) target.set(library, found);
  }
  const implied = kerasImpliedBy(target.get("tensorflow")?.version, query.variables);
  if (implied && target.get("keras")?.version?.[0] !== 2) target.set("keras", implied);
  return target;
}

/** The version to check against, which for a library that the project lacks is the newest. */
export function versionIn(target: Target, library: string): Version | null {
  const found = target.get(library);
  if (found) return found.version;
  // An unsupported TensorFlow may bring either Keras.
  if (library === "keras" && target.get("tensorflow")?.version === null) return null;
  return newestAdmitted(library, [""]);
}

/** Where `tf.keras` is Keras 2, whichever `keras` stands beside it. */
function kerasImpliedBy(
  tensorflow: Version | null | undefined,
  variables: Variables,
): LibraryVersion | undefined {
  if (!tensorflow) return undefined;
  if (compareVersions(tensorflow, FIRST_TENSORFLOW_WITH_KERAS_3) < 0) {
    // The two have been numbered alike since 2.4.
    const version = compareVersions(tensorflow, [2, 4]) < 0 ? [2, 2] : tensorflow;
    return { version, origin: `implied by TensorFlow ${tensorflow.join(".")}` };
  }
  if (!/^(1|true|True)$/.test(variables.TF_USE_LEGACY_KERAS ?? "")) return undefined;
  return { version: LAST_KERAS_2, origin: "implied by TF_USE_LEGACY_KERAS" };
}

function detect(library: string, query: TargetQuery): LibraryVersion | undefined {
  const { choices, folders } = query;
  const exactly = (version: Version, origin: string): LibraryVersion => ({
    version: supportedVersion(library, version),
    origin: `${version.join(".")}, ${origin}`,
  });
  const isNumpy = library === "numpy";
  const choice = choices.find(({ python, numpyVersion }) => python ?? (isNumpy && numpyVersion));
  const named = choice?.python === undefined ? undefined : namedSites(choice.python, folders);
  if (isNumpy && choice?.numpyVersion) return exactly(choice.numpyVersion, "as set");

  const homes = projectFolders(query);
  for (const site of named ?? likelyEnvironments(homes, query).flat()) {
    const installed = installedVersion(library, [site], folders);
    if (installed) return exactly(installed, `installed in ${site}`);
  }
  for (const folder of homes) {
    const pin = findPin(folder, library, folders);
    if (!pin) continue;
    const origin = `${pin.requirements.join(" or ")}, required by ${pin.path}`;
    return { version: newestAdmitted(library, pin.requirements), origin };
  }
  return undefined;
}

/** The package folders of the one environment that the project's code runs in. */
export function detectSites(query: TargetQuery): string[] {
  const python = query.choices.find((choice) => choice.python)?.python;
  if (python) return packageFolders(python, query.folders);
  const environments = likelyEnvironments(projectFolders(query), query);
  return environments.find((sites) => sites.length > 0) ?? [];
}

function namedSites(python: string, folders: Folders): string[] {
  const sites = packageFolders(python, folders);
  if (sites.length > 0) return sites;
  const cause = existsSync(python) ? "it has no site-packages folder" : "no such file or folder";
  throw new ConfigurationError(`cannot use ${python} as the Python environment: ${cause}`);
}

function likelyEnvironments(
  homes: readonly string[],
  { root, variables, folders }: TargetQuery,
): string[][] {
  const environments = [
    // Installed code runs with the packages beside it.
    ancestors(root).find(isSitePackages),
    variables.VIRTUAL_ENV,
    variables.CONDA_PREFIX,
    ...homes.flatMap((folder) => [join(folder, ".venv"), join(folder, "venv")]),
  ];
  return environments.map((path) => (path ? packageFolders(path, folders) : []));
}

/** A member of a larger repository shares the environment and lock file at its top. */
function projectFolders({ home, root, folders }: TargetQuery): string[] {
  const above = ancestors(root);
  const top = above.find((folder) => [".git", "uv.lock"].some((n) => folders.list(folder).has(n)));
  return ancestors(home).filter((folder) => isWithin(folder, top ?? root));
}
