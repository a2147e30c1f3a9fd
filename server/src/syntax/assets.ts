/** Finds the files that ship beside the bundle, or their sources when running unbundled. */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Defined by the build. */
declare const ARRAYLENS_BUNDLED: true | undefined;
declare const ARRAYLENS_BUILD_ID: string | undefined;

/** A digest of the bundle's code, stubs and grammar; null when running from source. */
export function buildId(): string | null {
  return typeof ARRAYLENS_BUILD_ID === "undefined" ? null : ARRAYLENS_BUILD_ID;
}

/** The folder of the running bundle; null when running from source. */
export function bundleFolder(): string | null {
  return typeof ARRAYLENS_BUNDLED === "undefined" ? null : dirname(fileURLToPath(import.meta.url));
}

export const WASM_PACKAGES = ["web-tree-sitter", "tree-sitter-python"] as const;

export function wasmPath(name: (typeof WASM_PACKAGES)[number]): string {
  const folder = bundleFolder();
  if (folder !== null) return join(folder, `${name}.wasm`);
  return createRequire(import.meta.url).resolve(`${name}/${name}.wasm`);
}
