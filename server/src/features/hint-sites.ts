/** The places where a hint may go. */
import type { SourceFile } from "../infer/api";
import type { Call, Expr, FunctionDef, Span } from "../syntax/tree";
import { type AnyNode, descendants, forEachChild, parameterName } from "../syntax/walk";

export interface Site {
  /** What the interpreter is asked about. */
  readonly node: Span;
  readonly offset: number;
  readonly prefix: string;
  /** The node may construct a layer, whose output is what to show. */
  readonly showsOutput: boolean;
  readonly name: string;
  /** The function or module that it is in. */
  readonly scope: Span;
  /** The text, and the names and attributes, that the value comes from. */
  readonly source: string;
  readonly reads: readonly string[];
}

function targetsIn(target: Expr): Expr[] {
  if (target.kind === "tuple" || target.kind === "list") return target.items.flatMap(targetsIn);
  if (target.kind === "starred") return targetsIn(target.value);
  return target.kind === "attribute" || (target.kind === "name" && target.id !== "_")
    ? [target]
    : [];
}

function mayConstruct({ callee }: Call): boolean {
  const name = callee.kind === "name" ? callee.id : callee.kind === "attribute" ? callee.name : "";
  return /^_*\p{Lu}/u.test(name);
}

/** Just after the bracket that closes the parameters. */
function headerEnd(text: string, { params, name }: FunctionDef): number | undefined {
  const last = params.at(-1);
  const from = last?.end ?? name.end;
  const match = /^(?:#.*|[^:#])*\)(?=\s*:)/.exec(text.slice(from, from + 2000));
  return match ? from + match[0].length : undefined;
}

/** In source order, so that each site comes after those that it reads. */
export function sitesIn(file: SourceFile, span: Span, withSignatures: boolean): Site[] {
  const sites: Site[] = [];
  const textOf = ({ start, end }: Span): string => file.text.slice(start, end);
  const add = (node: Span, scope: Span, from: readonly Expr[], where?: Partial<Site>): void => {
    const reads = from
      .flatMap(descendants)
      .flatMap((each) => (each.kind === "name" || each.kind === "attribute" ? [textOf(each)] : []));
    const source = from.map(textOf).join(" ");
    const site = {
      node,
      offset: node.end,
      prefix: ": ",
      showsOutput: false,
      name: textOf(node),
      scope,
      source,
      reads,
      ...where,
    };
    if (span.start <= site.offset && site.offset <= span.end) sites.push(site);
  };
  const signature = (def: FunctionDef): void => {
    for (const param of def.params) {
      if (!param.annotation && param.form !== "star" && param.form !== "doubleStar")
        add(parameterName(param, file.text), def, []);
    }
    const offset = def.returns ? undefined : headerEnd(file.text, def);
    if (offset !== undefined) add(def.name, def, [], { offset, prefix: " -> " });
  };
  const shownByTarget = new Set<Expr>();
  const visit = (node: AnyNode, scope: Span): void => {
    if (node.end < span.start || node.start > span.end) return;
    if (node.kind === "assign") {
      // In `x = Dense(3)(x)` the target's hint says the same.
      if (node.value.kind === "call") shownByTarget.add(node.value.callee);
      for (const target of node.targets.flatMap(targetsIn)) add(target, scope, [node.value]);
    } else if (node.kind === "annotated" && node.value) {
      const where = { offset: node.annotation.end, prefix: " is " };
      const hasShape = /["']|Literal/.test(textOf(node.annotation));
      if (!hasShape) add(node.target, scope, [node.annotation, node.value], where);
    } else if (node.kind === "for") {
      for (const target of targetsIn(node.target)) add(target, scope, []);
    } else if (node.kind === "walrus") add(node.target, scope, [node.value]);
    else if (node.kind === "function" && withSignatures) signature(node);
    else if (node.kind === "call") {
      if (!shownByTarget.has(node) && mayConstruct(node))
        add(node, scope, [], { prefix: " → ", showsOutput: true });
    }
    forEachChild(node, (child) => visit(child, node.kind === "function" ? node : scope));
  };
  visit(file.tree, file.tree);
  return sites;
}
