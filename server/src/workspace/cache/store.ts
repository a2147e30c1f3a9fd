/** The cache on disk: one checksummed file for each project. Any trouble means an empty cache. */
import { randomUUID } from "node:crypto";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import type { Variables } from "../modes";
import { digestOf } from "./outline";

const MAX_AGE_MS = 30 * 24 * 60 * 60 * 1000;
const MAX_FILES = 100;
/** The folder may be one that holds other things, which pruning must leave alone. */
const OWN_NAME = /^check-[\w-]{22}\.arraylens(\.[\w-]{36})?$/;

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Undefined for a user without a home. */
export function cacheFolder(variables: Variables): string | undefined {
  const { ARRAYLENS_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = variables;
  if (ARRAYLENS_CACHE_DIR) return ARRAYLENS_CACHE_DIR;
  const home = attempt(homedir);
  const base = [
    XDG_CACHE_HOME,
    process.platform === "win32" ? LOCALAPPDATA : undefined,
    home &&
      attempt(() => statSync(home)) &&
      join(home, process.platform === "darwin" ? "Library/Caches" : ".cache"),
  ].find((folder) => folder && isAbsolute(folder));
  return base && join(base, "arraylens");
}

export class Store<T> {
  private readonly path: string;

  /** The checksum covers `build`, so that no build reads what another wrote. */
  constructor(
    private readonly folder: string,
    project: string,
    private readonly build: string,
  ) {
    this.path = join(folder, `check-${digestOf(project)}.arraylens`);
  }

  read(): T | undefined {
    return attempt(() => {
      if (!statSync(this.path).isFile()) return undefined;
      const bytes = readFileSync(this.path);
      const end = bytes.indexOf("\n");
      const body = bytes.subarray(end + 1);
      const isSound = bytes.toString("latin1", 0, end) === digestOf(this.build, body);
      return isSound ? JSON.parse(body.toString()) : undefined;
    });
  }

  /** Renames into place, so that of two runs at once the later wins whole. */
  write(contents: () => T): void {
    const temporary = `${this.path}.${randomUUID()}`;
    attempt(() => {
      const body = JSON.stringify(contents());
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(temporary, `${digestOf(this.build, body)}\n${body}`, { flag: "wx" });
      const isNew = !statSync(this.path, { throwIfNoEntry: false });
      renameSync(temporary, this.path);
      if (isNew) this.prune();
    });
    attempt(() => rmSync(temporary, { force: true }));
  }

  /** Marks the file as still in use. */
  touch(): void {
    attempt(() => utimesSync(this.path, new Date(), new Date()));
  }

  private prune(): void {
    const files = readdirSync(this.folder)
      .filter((name) => OWN_NAME.test(name))
      .map((name) => join(this.folder, name))
      .map((path) => ({ path, age: Date.now() - statSync(path).mtimeMs }))
      .sort((a, b) => a.age - b.age);
    for (const [rank, { path, age }] of files.entries())
      if (rank >= MAX_FILES || age > MAX_AGE_MS) rmSync(path, { force: true });
  }
}
