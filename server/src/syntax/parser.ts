/** Source text to the typed tree: tokens, outline, skeleton, tree-sitter, lowering. */
import { isGrammatical, loadGrammar, parseConcrete } from "./grammar";
import { lowerBlock } from "./lower-statement";
import { Lowering } from "./lowering";
import { type Clause, outline, type Statement } from "./outline";
import { Skeleton } from "./skeleton";
import { Tokens } from "./tokens";
import type { Module } from "./tree";

/** What must precede a clause for it to parse alone. */
const PREAMBLES: Readonly<Record<string, string | undefined>> = {
  elif: "if x:x\n",
  else: "if x:x\n",
  except: "try:x\n",
  finally: "try:x\n",
  case: "match x:\n ",
};

export function initParser(): Promise<void> {
  return loadGrammar();
}

/** Never fails on bad input: statements that do not parse become `unparsed`. */
export function parse(text: string): Module {
  const tokens = new Tokens(text);
  const statements = outline(tokens);
  const module = tokens.hasRunawayString ? null : lower(tokens, statements);
  if (module) return module;

  markBrokenLines(tokens, statements, new Map());
  if (tokens.hasRunawayString) distrustAfterFirstError(tokens);
  return lower(tokens, statements) ?? lowerSoundStatements(tokens, statements);
}

function lower(tokens: Tokens, statements: readonly Statement[]): Module | null {
  const skeleton = new Skeleton(tokens).writeBlock(statements);
  const concrete = parseConcrete(skeleton.text, skeleton.tokenAt);
  if (!concrete) return null;
  const cx = new Lowering(tokens, concrete, skeleton.unparsed);
  const body = lowerBlock(cx, 0);
  return {
    kind: "module",
    start: 0,
    end: tokens.text.length,
    body,
    directives: tokens.directives,
    storedAttributes: [...cx.storedAttributes],
    sharedNames: [...cx.sharedNames],
    mutatedNames: [...cx.mutatedNames],
  };
}

/** Parses each line alone. Skeletons repeat a great deal, so most verdicts are remembered. */
function markBrokenLines(
  tokens: Tokens,
  statements: readonly Statement[],
  verdicts: Map<string, boolean>,
): void {
  for (const clause of statements.flatMap((statement) => statement.clauses)) {
    if (clause.line.broken) continue;
    const probe = standalone(tokens, clause);
    const isSound = verdicts.get(probe) ?? isGrammatical(probe);
    verdicts.set(probe, isSound);
    if (isSound) markBrokenLines(tokens, clause.body, verdicts);
    else clause.line.broken = true;
  }
}

function standalone(tokens: Tokens, clause: Clause): string {
  const line = (PREAMBLES[clause.keyword] ?? "") + new Skeleton(tokens).writeLine(clause).text;
  if (clause.keyword === "@") return `${line}def x():x\n`;
  if (clause.keyword === "match") return `${line} case x:x\n`;
  return clause.body.length > 0 ? `${line}  x\n` : line;
}

function distrustAfterFirstError({ lines }: Tokens): void {
  let failed = false;
  for (const line of lines) {
    failed ||= line.broken;
    line.broken = failed;
  }
}

/** The last resort, for lines that parse alone but not together. */
function lowerSoundStatements(tokens: Tokens, statements: readonly Statement[]): Module {
  for (const statement of statements) {
    statement.misplaced ||= !isGrammatical(new Skeleton(tokens).writeBlock([statement]).text);
  }
  const module = lower(tokens, statements);
  if (!module) throw new Error("statements that parse alone do not parse in sequence");
  return module;
}
