/** Loads the bundled program, with the bytecode that the build saved for it where that fits. */
import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

export const COMMAND = "main.js";
/** Its first line names the build, and its value is a function of `require` and `__filename`. */
export const PROGRAM = "program.js";
export const BYTECODE = "program.bytecode";

export interface Program {
  readonly usesBytecode: boolean;
  run(require: NodeJS.Require): void;
  /** The contents for `BYTECODE`: every function that has run so far. */
  bytecode(): Buffer;
}

export function loadProgram(folder: string): Program {
  const filename = join(folder, PROGRAM);
  const bytes = readFileSync(filename);
  // Node keeps a long Latin-1 string outside the heap, without decoding it.
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  // V8 compares only its own version, its flags and the source's length. Node patches V8.
  const build = source.slice(0, source.indexOf("\n"));
  const stamp = Buffer.from(`${build} ${process.version} ${process.platform} ${process.arch}`);
  // V8 copies data that does not start at a multiple of 8.
  const header = Buffer.concat([stamp], 128);
  const cachedData = readAfter(header, join(folder, BYTECODE));
  const script = new Script(source, { filename, cachedData });
  return {
    usesBytecode: script.cachedDataRejected === false,
    run: (require) => script.runInThisContext()(require, join(folder, COMMAND)),
    bytecode: () => Buffer.concat([header, script.createCachedData()]),
  };
}

function readAfter(header: Buffer, path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    const fits = header.equals(bytes.subarray(0, header.length));
    return fits ? bytes.subarray(header.length) : undefined;
  } catch {
    return undefined;
  }
}
