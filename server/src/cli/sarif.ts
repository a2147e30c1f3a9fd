/** `--format sarif`: a log in SARIF 2.1.0, for code scanning. */
import { createHash } from "node:crypto";
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../../package.json";
import { RULES, type RuleName } from "../domain/rules";
import {
  EXPLANATIONS,
  explainInMarkdown,
  explainInText,
  RULE_NAMES,
} from "../features/explanations/manual";
import type { Finding, Location, Note } from "../infer/api";
import type { Report } from "./check";
import { displayPath, placeOf, writtenText } from "./places";
import { printable, printableJson } from "./terminal";

const SCHEMA =
  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

export function sarifLog({ findings, isIncomplete }: Report): string {
  const seen = new Map<string, number>();
  const results = findings.map((finding) => {
    const digest = digestOf(finding);
    const occurrence = (seen.get(digest) ?? 0) + 1;
    seen.set(digest, occurrence);
    return resultOf(finding, `${digest}:${occurrence}`);
  });
  const run = {
    tool: { driver: { name: "arraylens", version, rules: RULE_NAMES.map(descriptorOf) } },
    invocations: [{ executionSuccessful: !isIncomplete }],
    columnKind: "unicodeCodePoints",
    results,
  };
  return `${printableJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] })}\n`;
}

function descriptorOf(id: RuleName): object {
  const { level, summary } = RULES[id];
  return {
    id,
    shortDescription: { text: escapeBraces(summary) },
    fullDescription: { text: escapeBraces(EXPLANATIONS[id].text.replaceAll("\n", " ")) },
    help: { text: escapeBraces(explainInText(id)), markdown: escapeBraces(explainInMarkdown(id)) },
    defaultConfiguration: level === "off" ? { enabled: false } : { level },
  };
}

function resultOf(finding: Finding, fingerprint: string): object {
  const { rule, severity, help, related } = finding;
  return {
    ruleId: rule,
    ruleIndex: RULE_NAMES.indexOf(rule),
    level: severity,
    message: { text: messageOf(finding) + (help ? `\nhelp: ${escapeMessage(help)}` : "") },
    locations: [{ physicalLocation: physicalLocationOf(finding) }],
    relatedLocations: related.map((note, index) => ({
      id: index + 1,
      physicalLocation: physicalLocationOf(note),
      message: { text: messageOf(note) },
    })),
    partialFingerprints: { "arraylens/v1": fingerprint },
  };
}

function messageOf({ file, start, message }: Note): string {
  const { cell, line } = placeOf(file, start);
  return escapeMessage(cell === undefined ? message : `cell ${cell}, line ${line}: ${message}`);
}

function physicalLocationOf({ file, start, end }: Location): object {
  const [first, last] = [placeOf(file, start), placeOf(file, end)];
  const range = {
    startLine: first.line,
    startColumn: first.column,
    endLine: last.line,
    endColumn: last.column,
  };
  // A line of a cell is no line of the notebook's JSON, and code scanning insists on some line.
  const region = first.cell === undefined ? range : { startLine: 1 };
  return { artifactLocation: artifactOf(first.file), region };
}

function artifactOf(path: string): object {
  // On Windows, no relative path leads to another drive.
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

/** Leaves out the position, the spacing and the message, which quotes line numbers. */
function digestOf({ file, start, end, rule }: Finding): string {
  const code = writtenText(file).slice(start, end).replace(/\s+/g, "");
  const identity = JSON.stringify([displayPath(file.path), rule, code]);
  return createHash("sha256").update(identity).digest("hex").slice(0, 32);
}

/** A viewer would take `[text](target)` for a link. */
function escapeMessage(text: string): string {
  return escapeBraces(printable(text).replace(/[\\[\]]/g, "\\$&"));
}

/** A viewer would take `{0}` for a placeholder. */
function escapeBraces(text: string): string {
  return text.replace(/[{}]/g, "$&$&");
}
