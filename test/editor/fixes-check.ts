import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";
import { diagnose } from "../../server/src/features/diagnostics";
import { fixesFor } from "../../server/src/features/fixes";
import { initParser } from "../../server/src/syntax/parser";
import { Source } from "../../server/src/workspace/source";
import { Workspace } from "../../server/src/workspace/workspace";

await initParser();

const FOLDER = join(tmpdir(), "arraylens-fixes");
export const PATH = join(FOLDER, "main.py");
export const project = new Workspace({ roots: [FOLDER], variables: {} }).projectOf(PATH);
const CURSOR = "‸";

/** The actions at a span, by default that of the first finding, each with the text that it gives. */
export function actionsIn(file, span = undefined) {
  const { findings } = diagnose(project, file);
  return fixesFor(project, file, span ?? findings[0], findings).map((fix) => {
    let text = file.text;
    let limit = Infinity;
    for (const edit of fix.edits.toReversed()) {
      // Clients differ on edits that touch.
      expect(edit.end).toBeLessThan(limit);
      limit = edit.start;
      text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
    }
    const kind = !fix.finding ? "annotation" : fix.title.startsWith("Ignore") ? "ignore" : "repair";
    return { ...fix, kind, text };
  });
}

export function actions(source, kind) {
  const start = source.indexOf(CURSOR);
  const file = new Source(PATH, source.replace(CURSOR, ""));
  const span = start < 0 ? undefined : { start, end: start };
  if (!span) expect(diagnose(project, file).findings).not.toEqual([]);
  return actionsIn(file, span).filter((action) => action.kind === kind);
}

/** The actions of one kind give exactly these texts, in this order. */
export function check(kind, source, ...expected) {
  expect(actions(source, kind).map(({ text }) => text)).toEqual(expected);
}
