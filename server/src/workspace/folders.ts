/** Cached folder listings. Looking names up in them keeps imports case-sensitive everywhere. */
import { type Dirent, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";

export type EntryKind = "file" | "folder";

/** The folder itself, then each one above it. */
export function ancestors(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function isSitePackages(folder: string): boolean {
  return /^(site|dist)-packages$/.test(basename(folder));
}

export class Folders {
  private readonly listings = new Map<string, ReadonlyMap<string, EntryKind>>();

  /** Empty for a folder that is missing or cannot be read. */
  list(folder: string): ReadonlyMap<string, EntryKind> {
    let listing = this.listings.get(folder);
    if (!listing) {
      listing = readListing(folder);
      this.listings.set(folder, listing);
    }
    return listing;
  }

  names(folder: string): string[] {
    return [...this.list(folder).keys()].sort();
  }

  hasFile(folder: string, name: string): boolean {
    return this.list(folder).get(name) === "file";
  }

  hasFolder(folder: string, name: string): boolean {
    return this.list(folder).get(name) === "folder";
  }

  clear(): void {
    this.listings.clear();
  }
}

function readListing(folder: string): Map<string, EntryKind> {
  const listing = new Map<string, EntryKind>();
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const kind = kindOf(folder, entry);
      if (kind) listing.set(entry.name, kind);
    }
  } catch {
    // Python's importer also passes over a folder that it cannot list.
  }
  return listing;
}

function kindOf(folder: string, entry: Dirent): EntryKind | undefined {
  try {
    const target = entry.isSymbolicLink() ? statSync(join(folder, entry.name)) : entry;
    return target.isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}
