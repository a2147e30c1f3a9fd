import { join } from "node:path";
import { initParser } from "../../server/src/syntax/parser";
import { Workspace } from "../../server/src/workspace/workspace";
import { scratchProject } from "../workspace/scratch";

await initParser();

/** Opens a source with an optional `‸` as `main.py`, in a project that has the other files. */
export function opened(marked, others = {}) {
  const source = `import numpy as np\n${marked}`;
  const root = scratchProject({ ...others, "main.py": "" });
  const path = join(root, "main.py");
  const workspace = new Workspace({ roots: [root], variables: {} });
  workspace.setDocument(path, source.replace("‸", ""));
  const file = workspace.sources.get(path);
  return { project: workspace.projectOf(path), file, offset: source.indexOf("‸") };
}
