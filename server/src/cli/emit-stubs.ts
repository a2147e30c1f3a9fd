/** `--emit-stubs`: writes a stub for each module, laid out as its package is. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { baseOf, Packages } from "../features/writing/packages";
import { stubOf } from "../features/writing/stub";

import { causeOf } from "../workspace/decode";
import { isWithin } from "../workspace/folders";
import { replaceFile, writeAtomically } from "../workspace/rewrite";
import { UsageError, type WritingCommand } from "./options";
import { displayPath } from "./places";
import { printable } from "./terminal";
import { counted, Inputs, type Outcome } from "./writing-inputs";

/** For a compiled module that an existing stub imports. */
const UNKNOWN_MODULE = `from _typeshed import Incomplete

def __getattr__(name: str) -> Incomplete: ...
`;

function withHeader(body: string): string {
  const digest = createHash("sha256").update(body).digest("hex").slice(0, 8);
  return `# Written by arraylens (${digest}). Once edited, this file is not overwritten.\n${body}`;
}

/** Whether we wrote it, and nobody has edited it since. A checkout may have changed its line ends. */
function isOurs(bytes: Buffer): boolean {
  const text = bytes.toString("utf8").replaceAll("\r\n", "\n");
  return text === withHeader(text.slice(text.indexOf("\n") + 1));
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
  const files = [...inputs.bytes].filter(([, bytes]) => !isOurs(bytes));
  const packages = new Packages(files.map(([path]) => workspace.sources.get(path)));
  const sources = new Map<string, string>();
  let [written, kept] = [0, 0];
  for (const path of [...files.map(([path]) => path), ...packages.compiled]) {
    const isStub = path.endsWith(".pyi");
    const base = baseOf(path, inputs.folders);
    // A stub goes with its source, and those of an earlier run are no input.
    const isOutput = isWithin(path, folder) && !isWithin(base, folder);
    if (isStub && (existsSync(path.slice(0, -1)) || isOutput)) continue;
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
      const text = isStub
        ? UNKNOWN_MODULE
        : stubOf(
            workspace.projectOf(path),
            workspace.sources.get(path),
            packages.neighboursOf(path),
            options.style,
          );
      save(target, Buffer.from(withHeader(text)));
      written++;
    } catch (error) {
      inputs.leaveOut(target, causeOf(error));
    }
  }
  const copies = kept > 0 ? `, and kept ${counted(kept, "existing stub")} as written` : "";
  const output = `Wrote ${counted(written, "stub")} to ${printable(out)}${copies}\n`;
  return { output, isIncomplete: inputs.isIncomplete };
}
