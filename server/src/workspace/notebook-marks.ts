/** Replaces the marks that masking left in a cell by statements that do what the magics did. */
import { scopeOf } from "../syntax/scope";
import type { Block, Expr, Module, Name, Span, Stmt } from "../syntax/tree";
import { MARKS } from "./magics";

interface Site {
  readonly cell: Module;
  readonly globalsAt: (offset: number) => readonly string[];
  /** The names of the enclosing functions and classes; null at the top level. */
  readonly locals: readonly string[] | null;
}

/** No module has this name, so importing `*` from it may bind anything. */
const UNKNOWN_MODULE = "%";

export function hasMarks(text: string): boolean {
  return Object.values(MARKS).some((mark) => text.includes(mark));
}

export function expandMarks(cell: Module, text: string, globalsAt: Site["globalsAt"]): Block {
  return expandCell(cell.body, text, { cell, globalsAt, locals: null });
}

/** Cell magics nest: each applies to what follows it. */
function expandCell(block: Block, text: string, site: Site): Block {
  const [first, ...rest] = block;
  const marked = first?.kind === "expression" ? markOf(first.value) : null;
  if (!first || !marked) return expandBlock(block, site);
  if (marked.mark === MARKS.repeats) {
    const isSetup = ({ start }: Stmt): boolean => !text.slice(first.end, start).includes("\n");
    const body = expandBlock(
      rest.filter((stmt) => !isSetup(stmt)),
      site,
    );
    return timed(first, rest.filter(isSetup), body, site);
  }
  const own = expand(first, site);
  // `%%capture name` binds its name when the cell ends.
  const end = { start: site.cell.end + 1, end: site.cell.end + 1 };
  const after = marked.args.length > 0 ? own.map((stmt) => ({ ...stmt, ...end })) : [];
  return [...own, ...expandCell(rest, text, site), ...after];
}

function markOf(value: Expr): { mark: string; args: readonly Expr[] } | null {
  const [head, ...args] = value.kind === "tuple" ? value.items : [value];
  const isMark = head?.kind === "name" && Object.values<string>(MARKS).includes(head.id);
  return isMark ? { mark: head.id, args } : null;
}

function expandBlock(block: Block, site: Site): Block {
  return block.flatMap((stmt) => expand(stmt, site));
}

function expand(stmt: Stmt, site: Site): Block {
  const inner = <T extends { readonly body: Block }>(part: T, within = site): T => ({
    ...part,
    body: expandBlock(part.body, within),
  });
  switch (stmt.kind) {
    case "expression":
    case "assign":
    case "annotated": {
      const marked = stmt.value && markOf(stmt.value);
      if (!stmt.value || !marked) return [stmt];
      const effects = effectsOf(marked.mark, marked.args, pointAt(stmt), site);
      if (stmt.kind === "expression") return effects;
      return [
        ...effects,
        { ...stmt, value: unknownAt(pointAt(stmt.value)), end: stmt.value.start },
      ];
    }
    case "if": {
      const [first] = stmt.branches;
      if (first && markOf(first.test)) return timed(stmt, [], first.body, site);
      const branches = stmt.branches.map((branch) => inner(branch));
      return [{ ...stmt, branches, orElse: expandBlock(stmt.orElse, site) }];
    }
    case "for":
    case "while":
      return [{ ...inner(stmt), orElse: expandBlock(stmt.orElse, site) }];
    case "try":
      return [
        {
          ...inner(stmt),
          handlers: stmt.handlers.map((handler) => inner(handler)),
          orElse: expandBlock(stmt.orElse, site),
          finally: expandBlock(stmt.finally, site),
        },
      ];
    case "with":
      return [inner(stmt)];
    case "match":
      return [{ ...stmt, cases: stmt.cases.map((each) => inner(each)) }];
    case "function":
    case "class": {
      const locals = [...(site.locals ?? []), ...scopeOf(stmt).bindings.keys()];
      return [inner(stmt, { ...site, locals })];
    }
    case "unparsed":
      // A line with `%run` in it that does not parse, or lies in a block that does not.
      return stmt.names.includes(MARKS.rebinds)
        ? [...effectsOf(MARKS.rebinds, [], pointAt(stmt), site), stmt]
        : [stmt];
    default:
      return [stmt];
  }
}

function effectsOf(mark: string, args: readonly Expr[], at: Span, site: Site): Block {
  if (mark === MARKS.unknown) return [{ kind: "pass", ...at }];
  if (mark === MARKS.repeats) {
    const body = args.map((value): Stmt => ({ ...value, kind: "expression", value }));
    return timed(at, [], body, site);
  }
  const named = args.flatMap((arg) => (arg.kind === "name" ? [arg.id] : []));
  const all = args.length > 0 ? named : site.globalsAt(at.start);
  const names = all.filter((name) => !site.locals?.includes(name));
  const forget: Stmt = { kind: "unparsed", ...at, names };
  if (site.locals) return [{ kind: "global", ...at, names }, forget];
  if (args.length > 0) return [forget];
  return [forget, { kind: "importFrom", ...at, module: UNKNOWN_MODULE, level: 0, names: null }];
}

/** `%timeit` runs its setup and then its body, at least once, in a function of its own. */
function timed(magic: Span, setup: Block, body: Block, { cell, globalsAt, locals }: Site): Block {
  const at = pointAt(magic);
  const span = { start: magic.start, end: (body.at(-1) ?? setup.at(-1) ?? magic).end };
  const leave: Stmt = {
    kind: "if",
    ...at,
    branches: [{ test: unknownAt(at), body: [{ kind: "break", ...at }] }],
    orElse: [],
  };
  const repeat = (block: Block, over: Span): Stmt => ({
    kind: "while",
    ...over,
    test: { kind: "bool", ...at, value: true },
    body: [...block, leave],
    orElse: [],
  });
  const code = [...setup, repeat(body, { ...span, start: body[0]?.start ?? span.end })];
  const names = [...scopeOf({ ...cell, body: code }).bindings.keys()];
  if (names.length === 0) return code;
  // Where it shadows nothing the function is left out, so that a report is not moved to its call.
  if (!locals && !globalsAt(magic.start - 1).some((name) => names.includes(name))) {
    return [...code, { kind: "unparsed", ...at, names }];
  }
  const name: Name = { kind: "name", ...at, id: "%timeit" };
  const call: Expr = { kind: "call", ...span, callee: name, args: [] };
  const signature = { typeParams: [], params: [], returns: null, decorators: [], isAsync: false };
  return [
    { kind: "function", ...span, name, ...signature, body: code },
    repeat([{ kind: "expression", ...at, value: call }], at),
  ];
}

/** What stands for no text gets an empty span, so that a cursor does not find it. */
function pointAt({ start }: Span): Span {
  return { start, end: start };
}

function unknownAt(span: Span): Expr {
  return { kind: "opaque", ...span, names: [] };
}
