/** `--annotate`: prints or applies the annotations. */
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { merged } from "../features/fixes/edits";
import { annotateFiles } from "../features/writing/annotate";
import { decodeSource } from "../workspace/decode";
import { editedBytes, replaceFile, UnwritableError } from "../workspace/rewrite";
import type { WritingCommand } from "./options";
import { displayPath } from "./places";
import { printable } from "./terminal";
import { counted, Inputs, type Outcome } from "./writing-inputs";

/** For a pipe it holds the file's own bytes, so that `patch` can apply it. */
function diffOf(path: string, before: Buffer, after: Buffer, isTerminal: boolean): Buffer {
  const read = (bytes: Buffer): string =>
    isTerminal ? decodeSource(bytes) : bytes.toString("latin1");
  const name = displayPath(path);
  const patch = createTwoFilesPatch(
    `a/${name}`,
    `b/${name}`,
    read(before),
    read(after),
    undefined,
    undefined,
    {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
    },
  );
  if (!isTerminal) return Buffer.from(patch, "latin1");
  return Buffer.from(patch.split(/\r?\n/).map(printable).join("\n"));
}

export async function annotate(
  { options, write }: Extract<WritingCommand, { kind: "annotate" }>,
  isTerminal: boolean,
  warn: (line: string) => void,
): Promise<Outcome> {
  const inputs = await Inputs.read(options, /\.py$/, warn);
  const edits = annotateFiles(
    inputs.workspace,
    [...inputs.bytes.keys()],
    options.style,
    (path, error) => inputs.leaveOut(path, `internal error: ${error}`),
  );
  const lines: Buffer[] = [];
  for (const [path, before] of inputs.bytes) {
    const rounds = edits.get(path);
    if (!rounds) continue;
    try {
      const after = rounds.reduce((bytes, round) => editedBytes(bytes, merged(round)), before);
      if (write) replaceFile(path, before, after);
      lines.push(
        write
          ? Buffer.from(`Annotated ${printable(displayPath(path))}\n`)
          : diffOf(path, before, after, isTerminal),
      );
    } catch (error) {
      if (!(error instanceof UnwritableError)) throw error;
      inputs.leaveOut(path, error.message);
    }
  }
  if (edits.size === 0) warn(`nothing to annotate in ${counted(inputs.bytes.size, "file")}`);
  else if (!write)
    warn(`${counted(lines.length, "file")} would change; pass --write to apply this`);
  return { output: Buffer.concat(lines), isIncomplete: inputs.isIncomplete };
}
