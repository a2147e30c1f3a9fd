import { tmpdir } from "node:os";
import { join } from "node:path";
import { Workspace } from "../../server/src/workspace/workspace";

const FOLDER = join(tmpdir(), "arraylens-completion");
const PATH = join(FOLDER, "main.py");
const workspace = new Workspace({ roots: [FOLDER], variables: {} });

export const CURSOR = "‸";

/** Opens the source, without its cursor marker, as an unsaved file. */
export function open(source) {
  workspace.setDocument(PATH, source.replace(CURSOR, ""));
  const file = workspace.sources.get(PATH);
  return { project: workspace.projectOf(PATH), file, offset: source.indexOf(CURSOR) };
}
