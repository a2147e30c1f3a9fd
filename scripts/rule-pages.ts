/** The page of each rule, which an editor opens from the rule's name in a diagnostic. */
import { RULES, type RuleName } from "../server/src/domain/rules";
import { explainInMarkdown, RULE_NAMES } from "../server/src/features/explanations/manual";

const FENCE = "```";

/** Markdown, by file name. */
export function rulePages(): [name: string, text: string][] {
  return RULE_NAMES.map((name) => [`${name}.md`, pageOf(name)]);
}

function pageOf(name: RuleName): string {
  const other = RULES[name].level === "error" ? "warning" : "off";
  return `# ${name}

${explainInMarkdown(name)}

## Silence one line

The comment may be on any line of the reported expression. A failure inside a function is reported
at the call, so the comment goes there.

${FENCE}python
...  # arraylens: ignore[${name}]
${FENCE}

## Change the level

The levels are \`"error"\`, \`"warning"\` and \`"off"\`. For a project, in \`pyproject.toml\`:

${FENCE}toml
[tool.arraylens.rules]
${name} = "${other}"
${FENCE}

In \`arraylens.toml\` the table is \`[rules]\`. The editor's setting overrides both:

${FENCE}json
{ "arraylens.rules": { "${name}": "${other}" } }
${FENCE}
`;
}
