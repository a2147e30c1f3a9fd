/** What the interpreter says of a module's variables and classes, as plain data. */
import type { SourceFile } from "../../infer/api";
import type { Survey } from "../../infer/queries/survey";
import { type Hint, NONE } from "./hint";
import { outputHint } from "./outputs";
import { declarationsIn } from "./stub-declarations";

export interface Facts {
  /** By `name`, or by `Class.attribute`. */
  readonly hints: Map<string, Hint>;
  /** The variables that hold a function, a class or a type. */
  readonly definitions: Set<string>;
  /** As `Class.member`. */
  readonly overrides: Set<string>;
  listed: string[] | null;
}

export const newFacts = (): Facts => ({
  hints: new Map(),
  definitions: new Set(),
  overrides: new Set(),
  listed: null,
});

export function gatherFacts(seen: Survey, file: SourceFile, facts: Facts): void {
  // What starts as None is there to be replaced.
  const note = (key: string, hint: Hint | null): void => {
    if (hint?.some((each) => each !== NONE)) facts.hints.set(key, hint);
  };
  facts.listed = seen.stringsIn("__all__");
  for (const {
    name,
    statements: [stmt],
  } of declarationsIn(file.tree.body)) {
    if (stmt?.kind === "assign") {
      if (seen.isDefinition(name)) facts.definitions.add(name);
      else note(name, outputHint(seen.variable(name)));
    }
    if (stmt?.kind !== "class") continue;
    for (const [attribute, outline] of seen.attributesOf(name))
      note(`${name}.${attribute}`, outputHint(outline));
    for (const member of declarationsIn(stmt.body))
      if (seen.overrides(name, member.name)) facts.overrides.add(`${name}.${member.name}`);
  }
}
