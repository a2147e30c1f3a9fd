/** `--emit-stubs`: writes a stub for each module, laid out as its package is. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { stubOf } from "../features/writing/stub";
import type { Neighbours } from "../features/writing/stub-imports";
import { causeOf } from "../workspace/decode";
import { ancestors, isWithin } from "../workspace/folders";
import { replaceFile, writeAtomically } from "../workspace/rewrite";
import { UsageError, type WritingCommand } from "./options";
import { displayPath } from "./places";
import { printable } from "./terminal";
import { counted, Inputs, type Outcome } from "./writing-inputs";

function withHeader(body: string): string {
  const digest = createHash("sha256").update(body).digest("hex").slice(0, 8);
  return `# Written by arraylens (${digest}). Once edited, this file is not overwritten.\n${body}`;
}

/** Whether we wrote it, and nobody has edited it since. A checkout may have changed its line ends. */
function isOurs(bytes: Buffer): boolean {
  const text = bytes.toString("utf8").replaceAll("\r\n", "\n");
  return text === withHeader(text.slice(text.indexOf("\n") + 1));
}

const isPackage = (folder: string): boolean =>
  ["__init__.py", "__init__.pyi"].some((name) => existsSync(join(folder, name)));

/** The folder that a module's dotted name starts from. */
function baseOf(path: string, folders: readonly string[]): string {
  const start = folders.find((folder) => isWithin(path, folder)) ?? dirname(path);
  return ancestors(start).find((folder) => !isPackage(folder)) ?? start;
}

function neighboursOf(path: string, base: string): Neighbours {
  const root = ancestors(dirname(path)).find((folder) => !isPackage(folder)) ?? base;
  const hasSource = (stem: string): boolean =>
    [`${stem}.py`, `${stem}.pyi`, stem].some((each) => existsSync(each));
  const isCompiled = (folder: string, name: string): boolean =>
    isPackage(folder) &&
    readdirSync(folder).some((entry) => entry.startsWith(`${name}.`)) &&
    !hasSource(join(folder, name));
  return {
    top: relative(root, path).split(sep)[0] ?? "",
    exists(level, dotted, member) {
      const stem = join(level > 0 ? (ancestors(path)[level] ?? root) : root, ...dotted.split("."));
      return hasSource(stem) && !(member && isCompiled(stem, member));
    },
  };
}

function save(target: string, bytes: Buffer): void {
  if (!existsSync(target)) {
    mkdirSync(dirname(target), { recursive: true });
    writeAtomically(target, bytes);
    return;
  }
  const before = readFileSync(target);
  if (before.equals(bytes)) return;
  if (!isOurs(before))
    throw new Error("arraylens did not write this text; delete the file to have it replaced");
  replaceFile(target, before, bytes);
}

export async function emitStubs(
  { out, options }: Extract<WritingCommand, { kind: "emitStubs" }>,
  warn: (line: string) => void,
): Promise<Outcome> {
  if (/\.(pyi?|ipynb)$/.test(out))
    throw new UsageError(`--emit-stubs takes the folder to write to first, not ${out}`);
  const inputs = await Inputs.read(options, /\.pyi?$/, warn);
  const folder = resolve(out);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    const cause = existsSync(folder) ? "it is not a folder" : causeOf(error);
    throw new UsageError(`cannot write to ${out}: ${cause}`);
  }
  const { workspace } = inputs;
  const sources = new Map<string, string>();
  let [written, kept] = [0, 0];
  for (const [path, bytes] of inputs.bytes) {
    const isStub = path.endsWith(".pyi");
    const base = baseOf(path, inputs.folders);
    // A stub goes with its source, and those of an earlier run are no input.
    const isOutput = isWithin(path, folder) && !isWithin(base, folder);
    if (isStub && (existsSync(path.slice(0, -1)) || isOutput || isOurs(bytes))) continue;
    const own = isStub ? path : `${path}i`;
    const target = join(folder, relative(base, own));
    const rival = sources.get(target);
    if (rival) {
      inputs.leaveOut(path, `${basename(target)} is already the stub of ${displayPath(rival)}`);
      continue;
    }
    sources.set(target, path);
    try {
      const existing = existsSync(own) ? readFileSync(own) : null;
      if (existing && !isOurs(existing)) {
        save(target, existing);
        kept++;
        continue;
      }
      const file = workspace.sources.get(path);
      const text = stubOf(workspace.projectOf(path), file, neighboursOf(path, base), options.style);
      save(target, Buffer.from(withHeader(text)));
      written++;
    } catch (error) {
      inputs.leaveOut(target, causeOf(error));
    }
  }
  const copies = kept > 0 ? `, and kept ${counted(kept, "existing stub")} as written` : "";
  const output = `Wrote ${counted(written, "stub")} to ${printable(out)}${copies}.\n`;
  return { output, isIncomplete: inputs.isIncomplete };
}
