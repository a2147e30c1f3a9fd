/** What may follow `import numpy.` and `from numpy import`. */
import { membersQuery } from "../../infer/queries/completion/members";
import type { Offer } from "../../infer/queries/completion/offers";
import type { Cursor } from "./probe";

const MODULE_PATH = /^(?:from\s+|import\s+(?:[^,]*,\s*)*)(\.*)([\p{ID_Continue}.]+)\.$/u;
const IMPORTED_NAMES = /^from\s+(\.*)([\p{ID_Continue}.]+)\s+import\b[\s(]*((?:[^,]*,)*)\s*$/u;

/** `typed` is the statement up to the word at the cursor. */
export function importable({ project, file }: Cursor, typed: string): Offer[] {
  const code = typed.replace(/#.*|\\(?=\r?\n)/g, "");
  const path = MODULE_PATH.exec(code);
  const [, dots, name = "", listed = ""] = path ?? IMPORTED_NAMES.exec(code) ?? [];
  if (dots === undefined) return [];
  const parts = name.split(".");
  const statement = dots
    ? `from ${dots}${parts.slice(0, -1).join(".")} import ${parts.at(-1)}`
    : `import ${name}`;
  const text = `${statement} as m\nm`;
  const query = membersQuery({ start: text.length - 1, end: text.length }, "all");
  const given = listed.split(",").map((each) => each.trim().split(/\s/)[0]);
  return (project.analyzer.ask(file.withText(text), query)[0] ?? []).filter(({ kind, label }) =>
    path ? kind === "module" : !given.includes(label),
  );
}
