/** Packs the built extension and server into a .vsix: `tsx scripts/package.ts [OUT.vsix]`. */
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import extension from "../client/package.json";
import { version } from "../package.json";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Each path in the package, and where it comes from. */
const CONTENTS = {
  "client/dist": "client/dist",
  "server/dist": "server/dist",
  [extension.icon]: posix.join("client", extension.icon),
  "README.md": "client/README.md",
  LICENSE: "LICENSE",
};

async function pack(packagePath: string): Promise<void> {
  const stage = mkdtempSync(join(tmpdir(), "arraylens-vsix-"));
  try {
    for (const [to, from] of Object.entries(CONTENTS)) {
      const filter = (path: string): boolean => !path.endsWith(".map");
      cpSync(join(ROOT, from), join(stage, to), { recursive: true, filter });
    }
    const main = `./${posix.join("client", extension.main)}`;
    const manifest = { ...extension, version, main, files: Object.keys(CONTENTS) };
    writeFileSync(join(stage, "package.json"), JSON.stringify(manifest, null, 2));
    await createVSIX({
      cwd: stage,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
    });
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

pack(resolve(process.argv[2] ?? `arraylens-${version}.vsix`)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
