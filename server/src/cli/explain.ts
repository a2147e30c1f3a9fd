/** `--explain`: one rule at length, or all of them in brief. */
import { isRuleName, RULES } from "../domain/rules";
import { nearest } from "../domain/spelling";
import { explainInText, RULE_NAMES } from "../features/explanations/manual";
import { UsageError } from "./options";

export function explain(rule: string | undefined): string {
  if (rule === undefined) return ruleList();
  if (!isRuleName(rule)) {
    const guess = nearest(rule, RULE_NAMES);
    const advice = guess ? `did you mean "${guess}"?` : "--explain alone lists the rules";
    throw new UsageError(`unknown rule "${rule}"; ${advice}`);
  }
  return `${rule}\n\n${explainInText(rule)}\n\nTo silence one line: # arraylens: ignore[${rule}]\n`;
}

function ruleList(): string {
  const width = Math.max(...RULE_NAMES.map((name) => name.length));
  const rows = RULE_NAMES.map((name) => {
    const { level, summary } = RULES[name];
    return `${name.padEnd(width)}  ${level.padEnd("warning".length)}  ${summary}\n`;
  });
  return `${rows.join("")}\nFor an example and its fix: arraylens --explain RULE\n`;
}
