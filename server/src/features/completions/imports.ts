/** What may follow `import numpy.` and `from numpy import`. */
import { membersQuery } from "../../infer/queries/completion/members";
import type { Offer } from "../../infer/queries/completion/offers";
import { bundledStubs } from "../../workspace/stub-store";
import type { Cursor } from "./probe";

const MODULE_PATH = /^(?:from\s+|import\s+(?:[^,]*,\s*)*)(\.*)([\p{ID_Continue}.]+)\.$/u;
const IMPORTED_NAMES = /^from\s+(\.*)([\p{ID_Continue}.]+)\s+import\b[\s(]*((?:[^,]*,)*)\s*$/u;

let stubNames: readonly string[] | undefined;

/** A package need not import its submodules, as `sklearn` does not. */
function describedSubmodules(name: string): Offer[] {
  stubNames ??= bundledStubs().names();
  return stubNames
    .filter((each) => each.startsWith(`${name}.`))
    .map((each) => each.slice(name.length + 1))
    .filter((label) => /^(?!generated$)[a-z]\w*$/i.test(label))
    .map((label) => ({ label, kind: "module" }));
}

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
  const members = project.analyzer.ask(file.withText(text), query)[0] ?? [];
  const listsModules = members.some(({ kind }) => kind === "module");
  return [...members, ...(dots || listsModules ? [] : describedSubmodules(name))].filter(
    ({ kind, label }) => (path ? kind === "module" : !given.includes(label)),
  );
}
