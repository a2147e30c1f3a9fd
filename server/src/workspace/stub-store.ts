/** Stub modules by dotted name, from a folder of `.pyi` files or from the archive the build makes. */

import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Stub } from "../infer/api";
import { bundleFolder } from "../syntax/assets";
import { pack, unpack } from "../syntax/pack";
import { parse } from "../syntax/parser";

export type { Stub };

export interface StubStore {
  get(dottedName: string): Stub | undefined;
  names(): string[];
}

export interface StubFile {
  readonly path: string;
  readonly isPackage: boolean;
}

/** An archive is the length of its index (4 bytes), the index as JSON, then the packed trees. */
type ArchiveIndex = [name: string, isPackage: boolean, start: number, end: number][];

export const STUB_ARCHIVE = "stubs.bin";

/** `ARRAYLENS_STUBS` names a folder to use instead. */
export function bundledStubs(): StubStore {
  const replacement = process.env.ARRAYLENS_STUBS;
  if (replacement) return stubsFromFolder(replacement);
  const folder = bundleFolder();
  if (folder !== null) return stubsFromArchive(join(folder, STUB_ARCHIVE));
  return stubsFromFolder(fileURLToPath(new URL("../../../stubs", import.meta.url)));
}

/** Parses on demand, so `initParser` must have finished before the first `get`. */
export function stubsFromFolder(folder: string): StubStore {
  return lazyStore(
    () => findStubFiles(folder),
    ({ path, isPackage }) => ({ tree: parse(readFileSync(path, "utf8")), isPackage }),
  );
}

export function stubsFromArchive(path: string): StubStore {
  return lazyStore(
    () => {
      const archive = readFileSync(path);
      const trees = 4 + archive.readUInt32LE(0);
      const index: ArchiveIndex = JSON.parse(archive.toString("utf8", 4, trees));
      return new Map(
        index.map(([name, isPackage, start, end]) => [
          name,
          { isPackage, bytes: archive.subarray(trees + start, trees + end) },
        ]),
      );
    },
    ({ bytes, isPackage }) => ({ tree: unpack(bytes), isPackage }),
  );
}

export function archiveStubs(stubs: ReadonlyMap<string, Stub>): Buffer {
  const index: ArchiveIndex = [];
  const trees: Uint8Array[] = [];
  let offset = 0;
  for (const [name, { tree, isPackage }] of stubs) {
    const bytes = pack(tree);
    index.push([name, isPackage, offset, offset + bytes.length]);
    trees.push(bytes);
    offset += bytes.length;
  }
  const json = Buffer.from(JSON.stringify(index));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(json.length);
  return Buffer.concat([length, json, ...trees]);
}

/** By dotted name. As in Python, a package wins over a module of the same name. */
export function findStubFiles(folder: string): Map<string, StubFile> {
  const files = new Map<string, StubFile>();
  for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    if (!file.endsWith(".pyi")) continue;
    const parts = file.slice(0, -".pyi".length).split(sep);
    const isPackage = parts.at(-1) === "__init__";
    const name = (isPackage ? parts.slice(0, -1) : parts).join(".");
    if (name && (isPackage || !files.has(name))) {
      files.set(name, { path: join(folder, file), isPackage });
    }
  }
  return files;
}

function lazyStore<Entry>(list: () => Map<string, Entry>, load: (entry: Entry) => Stub): StubStore {
  let listed: Map<string, Entry> | undefined;
  const entries = (): Map<string, Entry> => (listed ??= list());
  const loaded = new Map<string, Stub>();
  return {
    names: () => [...entries().keys()],
    get(dottedName) {
      const entry = entries().get(dottedName);
      if (entry !== undefined && !loaded.has(dottedName)) loaded.set(dottedName, load(entry));
      return loaded.get(dottedName);
    },
  };
}
