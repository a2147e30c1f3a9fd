/** Source text to the typed tree: tokens, then an outline, then each line parsed and lowered. */
import { loadGrammar } from "./grammar";
import { lowerBlock } from "./lower-statement";
import { Lowering } from "./lowering";
import { outline } from "./outline";
import { Tokens } from "./tokens";
import type { Block, Module } from "./tree";

export function initParser(): Promise<void> {
  return loadGrammar();
}

/** Never fails on bad input: statements that do not parse become `unparsed`. */
export function parse(text: string): Module {
  const tokens = new Tokens(text);
  const cx = new Lowering(tokens);
  return moduleOf(tokens, lowerBlock(cx, outline(tokens)), cx);
}

export function moduleOf(
  { text, directives, tooDeep }: Tokens,
  body: Block,
  facts: Record<"storedAttributes" | "sharedNames" | "mutatedNames", Iterable<string>>,
): Module {
  return {
    kind: "module",
    start: 0,
    end: text.length,
    body,
    directives,
    tooDeep,
    storedAttributes: [...facts.storedAttributes],
    sharedNames: [...facts.sharedNames],
    mutatedNames: [...facts.mutatedNames],
  };
}
