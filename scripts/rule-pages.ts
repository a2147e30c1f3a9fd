/** The page of each rule, which an editor opens from the rule's name in a diagnostic. */
import { RULES, type Rule } from "../server/src/domain/rules";

const FENCE = "```";

/** Markdown, by file name. */
export function rulePages(): [name: string, text: string][] {
  return Object.entries(RULES).map(([name, rule]) => [`${name}.md`, pageOf(name, rule)]);
}

function pageOf(name: string, { summary, level }: Rule): string {
  const other = level === "error" ? "warning" : "off";
  return `# ${name}

${summary}

Default level: **${level}**.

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
