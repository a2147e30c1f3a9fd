/** The state of one lowering: the tokens, the current line's tree, and the facts gathered on the way. */
import { parseConcrete } from "./grammar";
import type { Clause } from "./outline";
import { Skeleton } from "./skeleton";
import { NAME, type Tokens } from "./tokens";
import type { Expr, Name } from "./tree";

/** Thrown for what is not Python. It costs the enclosing statement. */
export class Malformed extends Error {}

export const NONE: readonly never[] = [];

/** Nodes are indices into the current line's tree. The first child of `node` is `node + 1`. */
export class Lowering {
  readonly storedAttributes = new Set<string>();
  readonly sharedNames = new Set<string>();
  readonly mutatedNames = new Set<string>();
  /** The first parameter of the enclosing function, if that is an `__init__`. */
  selfInInit: string | null = null;
  depth = 0;
  /** Counts the stretches of tokens that were not lowered. */
  skips = 0;

  /** Set when what follows may be the inside of a string. */
  distrustsRest = false;

  private readonly types: string[] = [];
  private readonly firstTokens: number[] = [];
  private readonly lastTokens: number[] = [];
  private extents: readonly number[] = NONE;

  constructor(readonly tokens: Tokens) {}

  /** Parses a line and makes it the current one. Returns its first node of the given type. */
  enter(clause: Clause, type: string): number {
    if (clause.line.broken) throw new Malformed();
    const { text, tokenAt, omittedStars } = new Skeleton(this.tokens, clause);
    const tree = parseConcrete(text);
    const found = tree?.types.indexOf(type) ?? -1;
    if (!tree || found < 0) throw new Malformed();
    const { types, extents } = tree;
    for (let node = 0; node < types.length; node++) {
      const first = tokenAt[extents[3 * node] as number] ?? clause.line.last;
      this.types[node] = types[node] as string;
      this.firstTokens[node] = omittedStars?.has(first - 1) ? first - 1 : first;
      this.lastTokens[node] = tokenAt[extents[3 * node + 1] as number] as number;
    }
    this.extents = extents;
    return found;
  }

  /** Corrects a node that the grammar has misread. */
  amend(node: number, type: string, first: number, last: number): void {
    this.types[node] = type;
    this.firstTokens[node] = first;
    this.lastTokens[node] = last;
  }

  type(node: number): string {
    return this.types[node] as string;
  }

  /** The next sibling, if there is one. */
  after(node: number): number {
    return this.extents[3 * node + 2] as number;
  }

  children(node: number): number[] {
    const children: number[] = [];
    const end = this.after(node);
    for (let child = node + 1; child < end; child = this.after(child)) children.push(child);
    return children;
  }

  first(node: number): number {
    return this.firstTokens[node] as number;
  }

  last(node: number): number {
    return this.lastTokens[node] as number;
  }

  start(node: number): number {
    return this.tokens.starts[this.first(node)] as number;
  }

  end(node: number): number {
    return this.tokens.ends[this.last(node)] as number;
  }

  symbol(token: number): string {
    return this.tokens.symbols[token] ?? "";
  }

  symbolBefore(node: number): string {
    return this.symbol(this.first(node) - 1);
  }

  symbolAfter(node: number): string {
    return this.symbol(this.last(node) + 1);
  }

  identifier(node: number): string {
    const token = this.first(node);
    if (this.symbol(token) !== NAME || this.last(node) !== token) throw new Malformed();
    return this.tokens.identifier(token);
  }

  name(node: number): Name {
    return {
      kind: "name",
      start: this.start(node),
      end: this.end(node),
      id: this.identifier(node),
    };
  }

  /**
   * The identifiers among tokens that are not lowered, each of which may have been changed there.
   * `yield` is listed too, since it decides what the enclosing function returns.
   */
  skippedNames(first: number, last: number): string[] {
    const names = new Set<string>();
    let isShared = false;
    this.skips++;
    for (let token = first; token <= last; token++) {
      const symbol = this.symbol(token);
      if (symbol === "yield") names.add(symbol);
      if (symbol !== NAME) {
        isShared = symbol === "global" || symbol === "nonlocal" || (isShared && symbol === ",");
        continue;
      }
      const name = this.tokens.identifier(token);
      names.add(name);
      if (isShared) this.sharedNames.add(name);
      if (this.symbol(token - 1) !== ".") this.mutatedNames.add(name);
      else if (this.symbol(token + 1) !== "(") this.storedAttributes.add(name);
    }
    return [...names];
  }

  noteMutation(target: Expr): void {
    let root = target;
    while (root.kind === "subscript") root = root.object;
    if (root.kind === "name") this.mutatedNames.add(root.id);
  }
}
