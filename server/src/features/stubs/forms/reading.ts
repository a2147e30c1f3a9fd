/** Whether a function would do as well with any sequence as with the list that it is given. */
import type { Call, Expr, FunctionDef } from "../../../syntax/tree";
import { type AnyNode, descendants, forEachChild } from "../../../syntax/walk";
import type { Declarations } from "./declarations";

/** These only iterate over their arguments, and keep no reference to them. */
const READERS = new RegExp(
  "^(builtins\\.(len|sum|min|max|sorted|list|tuple|set|frozenset|any|all|bool|print|str|repr)" +
    "|(math|statistics|numpy|jax\\.numpy)\\.(?!.*(shuffle|copyto|put|place)$).*)$",
);
/** These hand the items on. */
const ITERATORS = /^(builtins\.(enumerate|zip|map|filter|reversed|iter)|itertools\..*)$/;
const MAX_CALL_DEPTH = 3;

class Body {
  private readonly parents = new Map<AnyNode, AnyNode>();

  constructor(
    private readonly def: FunctionDef,
    private readonly module: Declarations,
    private readonly calls: number,
  ) {
    for (const node of descendants(def))
      forEachChild(node, (child) => this.parents.set(child, node));
  }

  /** `depth` counts the levels of nested lists that must only be read. */
  onlyReads(name: string, depth: number, after = 0): boolean {
    // After `x = np.asarray(x)`, the name is another object's.
    const rebinding = this.def.body.find(
      (stmt) =>
        stmt.kind === "assign" &&
        stmt.start > after &&
        stmt.targets.some((target) => target.kind === "name" && target.id === name),
    );
    const nodes = [...this.parents.keys()].filter(
      ({ start }) => after <= start && start < (rebinding?.end ?? Infinity),
    );
    return nodes.every((node) => {
      if (node.kind === "opaque" || node.kind === "unparsed") return !node.names.includes(name);
      if (node.kind !== "name") return true;
      return node.id === name ? this.isRead(node, depth) : node.id !== "locals";
    });
  }

  private isStore(node: AnyNode): boolean {
    const parent = this.parents.get(node);
    if (parent?.kind === "tuple" || parent?.kind === "list") return this.isStore(parent);
    if (parent && "targets" in parent) return parent.targets.includes(node as Expr);
    return parent !== undefined && "target" in parent && parent.target === node;
  }

  private isRead(node: Expr, depth: number): boolean {
    const parent = this.parents.get(node);
    const itemsAreRead = (target: Expr): boolean =>
      depth === 1 || (target.kind === "name" && this.onlyReads(target.id, depth - 1, target.end));
    switch (parent?.kind) {
      case "subscript":
        if (parent.object !== node || this.isStore(parent)) return false;
        if (parent.index.kind === "slice") return this.isRead(parent, depth);
        return depth === 1 || this.isRead(parent, depth - 1);
      case "for":
        return parent.iterable === node && itemsAreRead(parent.target);
      case "comprehension": {
        const clause = parent.clauses.find(({ iterable }) => iterable === node);
        if (clause) return itemsAreRead(clause.target);
        return parent.clauses.some(({ target }) => target === node);
      }
      case "assign":
        if (parent.value !== node) return true;
        return depth === 1 && parent.targets.every(({ kind }) => kind === "tuple");
      case "compare":
        return parent.ops.every((op) => /^(is|in|not in|is not)$/.test(op));
      case "attribute":
        return parent.name === "index" || parent.name === "count";
      case "logical":
        return this.isRead(parent, depth);
      case "conditional":
        return parent.test === node || this.isRead(parent, depth);
      case "call":
        return this.isReadBy(parent, node, depth);
      case "starred":
        return depth === 1;
      default:
        return /^(if|while|assert|not|fstring)$/.test(parent?.kind ?? "");
    }
  }

  private isReadBy(call: Call, node: Expr, depth: number): boolean {
    const at = call.args.findIndex(({ value }) => value === node);
    const arg = call.args[at];
    if (!arg || arg.name === "out") return false;
    if (arg.form === "star") return depth === 1;
    const { callee } = call;
    if (callee.kind === "name" && this.def.params.some(({ name }) => name === callee.id))
      return false;
    const referent = this.module.resolve(callee);
    if (referent?.kind === "library") {
      const isShallow = /^builtins\.(?!len$|sum$)/.test(referent.path) && depth > 1;
      return !isShallow && (READERS.test(referent.path) || ITERATORS.test(referent.path));
    }
    if (referent?.kind !== "declared" || referent.stmt.kind !== "function") return false;
    const { stmt: def, module } = referent;
    const param = arg.name ? def.params.find(({ name }) => name === arg.name) : def.params[at];
    if (!param || /star/i.test(param.form) || this.calls >= MAX_CALL_DEPTH) return false;
    const declared = module.file.text.slice(param.start, param.end);
    if (/\blist\b/i.test(declared) || call.args.some(({ form }) => form === "star")) return false;
    return new Body(def, module, this.calls + 1).onlyReads(param.name, depth);
  }
}

export function onlyReads(
  { def, module }: { def: FunctionDef; module: Declarations },
  name: string,
  depth: number,
): boolean {
  // A body that is left to subclasses says nothing of what they do.
  const isAbstract = def.body.every(
    (stmt) =>
      stmt.kind === "pass" ||
      stmt.kind === "raise" ||
      (stmt.kind === "expression" && /^(str|ellipsis)$/.test(stmt.value.kind)),
  );
  if (isAbstract || !def.params.some((param) => param.name === name)) return false;
  return new Body(def, module, 0).onlyReads(name, depth);
}
