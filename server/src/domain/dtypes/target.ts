/** The library and machine that a program will run on. Null means "not known". */
export interface Target {
  /** Whether scalars promote by value, as in NumPy 1. */
  readonly legacy: boolean | null;
  readonly version: readonly number[] | null;
  /** "linux", "darwin" or "win32"; always taken to be 64-bit. */
  readonly platform: string | null;
}

/** Whether the target's NumPy is `major.minor` or later. */
export function isAtLeast(target: Target, major: number, minor: number): boolean | null {
  const [ownMajor, ownMinor] = target.version ?? [];
  if (ownMajor !== undefined && ownMajor !== major) return ownMajor > major;
  if (ownMinor !== undefined) return ownMinor >= minor;
  if (target.legacy === null) return null;
  if (target.legacy) return major >= 2 ? false : null;
  return major < 2 || (major === 2 && minor === 0) ? true : null;
}
