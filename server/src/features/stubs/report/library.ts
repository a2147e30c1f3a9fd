/** Our rules for the library that a stub package describes, at that package's version. */
import { createAnalyzer } from "../../../infer/analyzer";
import { installedVersion } from "../../../workspace/environment";
import { Folders } from "../../../workspace/folders";
import { chooseModes } from "../../../workspace/modes";
import { bundledStubs } from "../../../workspace/stub-store";
import { newestAdmitted, supportedVersion, type Version } from "../../../workspace/versions";
import type { Rules } from "./against-rules";
import { readSamples, SAMPLES_MODULE } from "./samples";

/** That of the stubs' own distribution, or else of the library that is installed with them. */
export function describedVersion(library: string, sites: readonly string[]): Version | undefined {
  const folders = new Folders();
  return [`types-${library}`, library]
    .map((distribution) => installedVersion(distribution, sites, folders))
    .find(Boolean);
}

/** Undefined if we have no samples for the library, or do not support that version. */
export function rulesFor(
  library: string,
  described: Version | undefined,
): (Rules & { readonly version: Version }) | undefined {
  const stubs = bundledStubs();
  const all = new Map(
    stubs.names().flatMap((name) => {
      const [top = "", module] = name.split(".");
      const tree = module === SAMPLES_MODULE && stubs.get(name)?.tree;
      return tree ? [[top, readSamples(tree)] as const] : [];
    }),
  );
  const samples = all.get(library);
  const version = described ? supportedVersion(library, described) : newestAdmitted(library, [""]);
  if (!samples || !version) return undefined;
  const modes = chooseModes([], {});
  const analyzer = createAnalyzer({
    stub: (name) => stubs.get(name),
    resolveImport: () => undefined,
    submodule: () => undefined,
    libraryVersion: (name) => (name === library ? version : newestAdmitted(name, [""])),
    setting: (name) => (name === "platform" ? process.platform : modes.get(name)),
  });
  const imports = [...all].map(([name, { alias }]) => `import ${name} as ${alias}`).join("\n");
  return { analyzer, samples, imports, version };
}
