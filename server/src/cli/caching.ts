/** Decides whether a `--check` uses the cache. */
import { buildId } from "../syntax/assets";
import { Cache } from "../workspace/cache/cache";
import type { CheckOptions } from "./options";

/** `folders` are those that the user named. Types join the calls of all files, so none is skipped. */
export function cacheFor(options: CheckOptions, folders: readonly string[]): Cache | undefined {
  const build = buildId();
  if (!options.useCache || options.showTypes || build === null) return undefined;
  // A run on a few named files must not displace the cache of their whole folder.
  const roots = folders.length > 0 ? folders : [process.cwd(), "files"];
  return Cache.open({ folder: options.cacheDir, roots, build, variables: process.env });
}
