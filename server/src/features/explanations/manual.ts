/**
 * Every rule's explanation, for `--explain`, SARIF, docs/rules.md and the editor's pages.
 * An ordinary check needs none of it, so reach it only through `await import`.
 */
import { RULES, type RuleName } from "../../domain/rules";
import { DTYPE_RULES } from "./dtypes";
import type { Explanation } from "./explanation";
import { SHAPE_RULES } from "./shapes";
import { SIGNATURE_RULES } from "./signatures";
import { USAGE_RULES } from "./usage";

export const EXPLANATIONS: Readonly<Record<RuleName, Explanation>> = {
  ...SHAPE_RULES,
  ...DTYPE_RULES,
  ...USAGE_RULES,
  ...SIGNATURE_RULES,
};

export const RULE_NAMES = Object.keys(RULES) as readonly RuleName[];

/** An example as a whole file. */
export function programOf(example: string): string {
  if (!/\bnp\./.test(example)) return `${example}\n`;
  return `import numpy as np\n${example.startsWith("from ") ? "" : "\n"}${example}\n`;
}

export function explainInMarkdown(rule: RuleName): string {
  return explain(rule, (program) => `\`\`\`python\n${program}\`\`\``);
}

export function explainInText(rule: RuleName): string {
  return explain(rule, (program) => program.trimEnd().replace(/^(?=.)/gm, "    "));
}

function explain(rule: RuleName, block: (program: string) => string): string {
  const { summary, level } = RULES[rule];
  const { text, faulty, fixed, raises, stubOf } = EXPLANATIONS[rule];
  const subject = stubOf ? "This stub for it" : "This";
  return [
    `${summary} Default level: ${level}.`,
    text,
    ...(stubOf ? ["Take this module:", block(programOf(stubOf))] : []),
    raises ? `${subject} raises \`${raises}\`:` : `${subject} is reported:`,
    block(programOf(faulty)),
    "Fixed:",
    block(programOf(fixed)),
  ].join("\n\n");
}
