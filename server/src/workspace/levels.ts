/** The levels of the rules in one file. */
import type { Configuration, RuleLevels } from "./configuration";
import { matches } from "./patterns";

/** The project's levels, then each override that matches in turn, then the editor's. */
export function levelsFor(
  path: string,
  configuration: Configuration | undefined,
  editor: RuleLevels | undefined,
): RuleLevels {
  const overrides = (configuration?.overrides ?? [])
    .filter(({ include }) => matches(include, path, false))
    .map(({ rules }) => rules);
  return Object.assign({}, configuration?.rules, ...overrides, editor);
}
