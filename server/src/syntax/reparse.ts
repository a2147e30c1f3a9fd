/** Parses one version of a file after another, lowering only the top-level statements that changed. */
import { lowerBlock } from "./lower-statement";
import { Lowering } from "./lowering";
import { type Clause, outline, type Statement } from "./outline";
import { movable } from "./pack";
import { moduleOf } from "./parser";
import { shareScopes } from "./scope";
import { Tokens } from "./tokens";
import type { Block, Module, Stmt } from "./tree";

/** A piece outlasts this many versions without it, since completion parses parts of the file. */
const SPARE_VERSIONS = 4;
const FACTS = ["storedAttributes", "sharedNames", "mutatedNames"] as const;

/** What one top-level statement's text lowers to, wherever it stands. */
interface Piece {
  readonly facts: readonly (readonly string[])[];
  readonly copyAt: (start: number) => Block;
  /** The latest copy, and the version that it went into. */
  block: Block;
  start: number;
  version: number;
}

const startOf = ({ starts }: Tokens, statement: Statement | undefined): number | undefined =>
  statement && starts[(statement.clauses[0] as Clause).line.first];

let latest: Tokens | undefined;

/** For reading only. A request mostly concerns the text that was parsed last. */
export const tokensOf = (text: string): Tokens =>
  latest?.text === text ? latest : new Tokens(text);

export class Reparser {
  /** By text. */
  private readonly pieces = new Map<string, Piece>();
  private version = 0;

  /** The same tree as `parse` gives. It may share nodes with the one before. */
  parse(text: string): Module {
    const tokens = new Tokens(text);
    const cx = new Lowering(tokens);
    const statements = outline(tokens);
    const facts = FACTS.map(() => new Set<string>());
    const body: Stmt[] = [];
    latest = tokens;
    this.version++;
    for (const [at, statement] of statements.entries()) {
      const start = startOf(tokens, statement) as number;
      const source = text.slice(start, startOf(tokens, statements[at + 1]));
      const known = statement.misplaced || cx.distrustsRest ? undefined : this.pieces.get(source);
      const piece = known ? this.moved(known, start) : this.lowered(cx, statement, source, start);
      for (const stmt of piece.block) body.push(stmt);
      for (let kind = 0; kind < FACTS.length; kind++)
        for (const name of piece.facts[kind] ?? []) facts[kind]?.add(name);
    }
    for (const [source, { version }] of this.pieces)
      if (version + SPARE_VERSIONS < this.version) this.pieces.delete(source);
    const [storedAttributes = [], sharedNames = [], mutatedNames = []] = facts;
    return moduleOf(tokens, body, { storedAttributes, sharedNames, mutatedNames });
  }

  private moved(piece: Piece, start: number): Piece {
    if (piece.start !== start) {
      const block = piece.copyAt(start);
      shareScopes(piece.block, block);
      piece.block = block;
      piece.start = start;
    }
    piece.version = this.version;
    return piece;
  }

  private lowered(cx: Lowering, statement: Statement, source: string, start: number): Piece {
    for (const kind of FACTS) cx[kind].clear();
    const { skips } = cx;
    const block = lowerBlock(cx, [statement]);
    const facts = FACTS.map((kind) => [...cx[kind]]);
    const copyAt = movable(block, start);
    // The block's strings are slices, which would keep this whole version alive.
    const piece = { facts, copyAt, block: copyAt(start), start, version: this.version };
    // What did not parse may depend on the text around it.
    if (cx.skips === skips) this.pieces.set(structuredClone(source), piece);
    return piece;
  }
}
