/** The text of docs/rules.md. */
import { RULES } from "../server/src/domain/rules";
import { explainInMarkdown, RULE_NAMES } from "../server/src/features/explanations/manual";

export function rulesReference(): string {
  const rows = RULE_NAMES.map(
    (name) => `| [\`${name}\`](#${name}) | ${RULES[name].level} | ${RULES[name].summary} |`,
  );
  const sections = RULE_NAMES.map((name) => `## ${name}\n\n${explainInMarkdown(name)}\n`);
  return `<!-- Written by \`npm run rules\` from server/src/features/explanations. Edit it there. -->

# Rules

\`arraylens --explain RULE\` prints a rule's section. The [configuration](configuration.md) changes
levels and silences lines. The examples assume the newest supported NumPy.

| rule | level | reports |
| --- | --- | --- |
${rows.join("\n")}

${sections.join("\n")}`;
}
