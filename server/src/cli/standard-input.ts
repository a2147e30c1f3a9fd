/** `--check -`: text that stands in for a file, which need not exist. */
import {
  causeOf,
  decodeSource,
  decodeText,
  MAX_NOTEBOOK_BYTES,
  MAX_SOURCE_BYTES,
} from "../workspace/decode";
import { cellsOf, isNotebook, OtherLanguageError } from "../workspace/notebook-file";
import type { Workspace } from "../workspace/workspace";
import { UsageError } from "./options";

/** False for a notebook in another language, which is no fault. */
export async function openStandardInput(workspace: Workspace, path: string): Promise<boolean> {
  try {
    const bytes = await readAll(isNotebook(path) ? MAX_NOTEBOOK_BYTES : MAX_SOURCE_BYTES);
    if (isNotebook(path)) workspace.setNotebook(path, cellsOf(decodeText(bytes)));
    else workspace.setDocument(path, decodeSource(bytes));
    return true;
  } catch (error) {
    if (error instanceof OtherLanguageError) return false;
    throw new UsageError(`cannot check standard input: ${causeOf(error)}`);
  }
}

async function readAll(limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    size += chunk.length;
    if (size > limit) throw new Error(`larger than the limit of ${limit / 2 ** 20} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
