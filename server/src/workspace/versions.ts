/** Library versions: which we support, and which one a requirement such as `>=1.24,<2` means. */

export type Version = readonly number[];

/** Major and minor versions, newest first. */
const SUPPORTED: Readonly<Record<string, readonly Version[]>> = {
  numpy: [...minors(2, 5), [1, 26]],
  tensorflow: [...minors(2, 22), [1, 15]],
  keras: [...minors(3, 16), ...minors(2, 15)],
  jax: minors(0, 12, 4),
};

/** The other names under which a library is installed or required. */
const OTHER_DISTRIBUTIONS: Readonly<Record<string, readonly string[]>> = {
  tensorflow: [
    ...["cpu", "gpu", "macos", "intel", "rocm", "aarch64", "cpu-aws"].map((s) => `tensorflow-${s}`),
    ...["", "-cpu", "-gpu", "-macos", "-intel"].map((ending) => `tf-nightly${ending}`),
  ],
  keras: ["keras-nightly"],
};

export const VERSIONED_LIBRARIES: readonly string[] = Object.keys(SUPPORTED);

/** A requirement admits a minor version if it admits one of this many patch releases. */
const PATCHES = Array.from({ length: 40 }, (_, patch) => patch);

function minors(major: number, newest: number, oldest = 0): Version[] {
  return Array.from({ length: newest - oldest + 1 }, (_, back) => [major, newest - back]);
}

/** A regular expression for a library's distributions, in which `-` and `_` are the same. */
export function distributionPattern(library: string): string {
  const names = [library, ...(OTHER_DISTRIBUTIONS[library] ?? [])];
  return `(?:${names.join("|").replaceAll("-", "[-_]")})`;
}

function releaseOf(text: string): Version {
  return (/^\d+(\.\d+)*/.exec(text)?.[0] ?? "").split(".").map(Number);
}

/** Reads `2.1`, `2.1.3` or `2.2.0rc1`. */
export function parseVersion(text: string): Version | undefined {
  return /^\d+\.\d+([-+.a-z][-+.\w]*)?$/.test(text) ? releaseOf(text) : undefined;
}

export function compareVersions(a: Version, b: Version): number {
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const difference = (a[i] ?? 0) - (b[i] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** The major and minor parts of a version, or null if we do not support it. */
export function supportedVersion(library: string, version: Version): Version | null {
  const minor = version.slice(0, 2);
  return SUPPORTED[library]?.find((known) => compareVersions(known, minor) === 0) ?? null;
}

export function supportedRange(library: string): string {
  const versions = SUPPORTED[library] ?? [];
  return `${versions.at(-1)?.join(".")} to ${versions[0]?.join(".")}`;
}

/** What an installer would pick: the newest supported version that any of the requirements admits. */
export function newestAdmitted(library: string, requirements: readonly string[]): Version | null {
  const admitted = (minor: Version): boolean =>
    PATCHES.some((patch) => requirements.some((text) => admits(text, [...minor, patch])));
  return SUPPORTED[library]?.find(admitted) ?? null;
}

function admits(requirement: string, version: Version): boolean {
  const clauses = requirement.matchAll(/(===?|~=|!=|<=?|>=?|[=^~])?\s*(\d+(?:\.\d+)*)[\w.*+]*/g);
  return [...clauses].every(([, operator, bound]) =>
    satisfies(version, operator ?? "==", releaseOf(bound ?? "")),
  );
}

function satisfies(version: Version, operator: string, bound: Version): boolean {
  const order = compareVersions(version, bound);
  const shares = (length: number): boolean =>
    bound.slice(0, Math.min(length, 3)).every((part, i) => part === version[i]);
  switch (operator) {
    case "<":
      return order < 0;
    case "<=":
      return order <= 0;
    case ">":
      return order > 0;
    case ">=":
      return order >= 0;
    case "!=":
      return !shares(bound.length);
    case "~=":
      return order >= 0 && shares(bound.length - 1);
    // Poetry's caret and tilde.
    case "^":
      return order >= 0 && shares(bound[0] === 0 ? 2 : 1);
    case "~":
      return order >= 0 && shares(2);
    default:
      return shares(bound.length);
  }
}
