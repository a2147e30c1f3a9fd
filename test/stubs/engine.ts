/** The interpreter in this process, over the stubs as they are on disk. Await `initParser` first. */
import { join } from "node:path";
import type { Value } from "../../server/src/domain/value";
import { createAnalyzer } from "../../server/src/infer/analyzer";
import type { Binding, FileAnalysis, Host } from "../../server/src/infer/api";
import type { ModuleRecord } from "../../server/src/infer/code";
import type { Context } from "../../server/src/infer/context";
import { stubExport, stubExports, stubModule } from "../../server/src/infer/stubs";
import { parse } from "../../server/src/syntax/parser";
import { chooseModes } from "../../server/src/workspace/modes";
import { Source } from "../../server/src/workspace/source";
import { type StubStore, stubsFromFolder } from "../../server/src/workspace/stub-store";
import { newestAdmitted } from "../../server/src/workspace/versions";
import { ROOT } from "../support/paths";

export const currentStubs = (): StubStore => stubsFromFolder(join(ROOT, "stubs"));

/** The current stubs, with these modules replaced or added. */
export function editedStubs(sources: Readonly<Record<string, string>>): StubStore {
  const stubs = currentStubs();
  const edited = new Map(
    Object.entries(sources).map(([name, text]) => [name, { tree: parse(text), isPackage: false }]),
  );
  return {
    get: (name) => edited.get(name) ?? stubs.get(name),
    names: () => [...new Set([...stubs.names(), ...edited.keys()])],
  };
}

/**
 * `version` is NumPy's, as `X.Y`; null for one that is not supported. The other libraries are the
 * newest, in their default modes.
 */
export function hostOver(stores: readonly StubStore[], version: string | null): Host {
  const numpy = version?.split(".").map(Number) ?? null;
  const modes = chooseModes([], {});
  return {
    stub: (name) => stores.map((store) => store.get(name)).find(Boolean),
    resolveImport: () => undefined,
    submodule: () => undefined,
    libraryVersion: (name) => (name === "numpy" ? numpy : newestAdmitted(name, [""])),
    setting: (name) => (name === "platform" ? process.platform : modes.get(name)),
  };
}

export interface Verdict extends FileAnalysis {
  readonly bindings: readonly Binding[];
}

export function checkerOver(host: Host): (text: string) => Verdict {
  const analyzer = createAnalyzer(host);
  return (text) => {
    const file = new Source("program.py", text);
    return { ...analyzer.check(file, { recordTypes: true }), bindings: analyzer.bindings(file) };
  };
}

export const isPublicModule = (name: string): boolean => !/(^|\.)(_|generated)/.test(name);

/** A module's public names and their values. A name that cannot be evaluated goes to `onFault`. */
export function exportsOf(
  ctx: Context,
  name: string,
  onFault: (name: string, message: string) => void,
): Map<string, Value> {
  const values = new Map<string, Value>();
  const guarded = (label: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      onFault(label, error instanceof Error ? error.message : String(error));
    }
  };
  guarded(name, () => {
    const module = stubModule(ctx, name) as ModuleRecord;
    for (const member of stubExports(ctx, module).sort()) {
      guarded(`${name}.${member}`, () => {
        const value = stubExport(ctx, module, member);
        if (value) values.set(member, value);
      });
    }
  });
  return values;
}
