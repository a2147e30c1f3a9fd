/** Generic traversals of the typed tree. */
import type { Expr, Module, Name, Parameter, Pattern, Stmt, TypeParameter } from "./tree";

export type AnyNode = Module | Stmt | Expr | Pattern;
export type Visitor = (child: AnyNode) => void;

function each(nodes: readonly AnyNode[], visit: Visitor): void {
  for (const node of nodes) visit(node);
}

/** Visits the annotations and defaults, which are evaluated outside the function. */
export function forEachInParameters(params: readonly Parameter[], visit: Visitor): void {
  for (const param of params) {
    if (param.annotation) visit(param.annotation);
    if (param.default) visit(param.default);
  }
}

function forEachInTypeParameters(params: readonly TypeParameter[], visit: Visitor): void {
  for (const param of params) {
    if (param.bound) visit(param.bound);
    if (param.default) visit(param.default);
  }
}

/** Visits the children in source order. The name of a function, class or alias is a child. */
export function forEachChild(node: AnyNode, visit: Visitor): void {
  switch (node.kind) {
    case "name":
    case "int":
    case "float":
    case "imaginary":
    case "str":
    case "bytes":
    case "bool":
    case "none":
    case "ellipsis":
    case "opaque":
    case "import":
    case "importFrom":
    case "global":
    case "nonlocal":
    case "pass":
    case "break":
    case "continue":
    case "unparsed":
    case "starPattern":
      return;
    case "module":
      each(node.body, visit);
      return;
    case "fstring":
      for (const part of node.parts) if (typeof part !== "string") visit(part.value);
      return;
    case "tuple":
    case "list":
    case "set":
    case "sequencePattern":
      each(node.items, visit);
      return;
    case "dict":
      for (const { key, value } of node.entries) {
        if (key) visit(key);
        visit(value);
      }
      return;
    case "starred":
    case "await":
    case "yield":
    case "yieldFrom":
    case "expression":
    case "return":
    case "valuePattern":
      if (node.value) visit(node.value);
      return;
    case "attribute":
      visit(node.object);
      return;
    case "subscript":
      visit(node.object);
      visit(node.index);
      return;
    case "slice":
      if (node.lower) visit(node.lower);
      if (node.upper) visit(node.upper);
      if (node.step) visit(node.step);
      return;
    case "call":
      visit(node.callee);
      for (const argument of node.args) visit(argument.value);
      return;
    case "unary":
    case "not":
      visit(node.operand);
      return;
    case "binary":
      visit(node.left);
      visit(node.right);
      return;
    case "logical":
    case "compare":
      each(node.operands, visit);
      return;
    case "conditional":
      visit(node.body);
      visit(node.test);
      visit(node.orElse);
      return;
    case "lambda":
      forEachInParameters(node.params, visit);
      visit(node.body);
      return;
    case "walrus":
    case "augmented":
      visit(node.target);
      visit(node.value);
      return;
    case "comprehension":
      if (node.key) visit(node.key);
      visit(node.element);
      for (const clause of node.clauses) {
        visit(clause.target);
        visit(clause.iterable);
        each(clause.conditions, visit);
      }
      return;
    case "assign":
      each(node.targets, visit);
      visit(node.value);
      return;
    case "annotated":
      visit(node.target);
      visit(node.annotation);
      if (node.value) visit(node.value);
      return;
    case "if":
      for (const branch of node.branches) {
        visit(branch.test);
        each(branch.body, visit);
      }
      each(node.orElse, visit);
      return;
    case "for":
      visit(node.target);
      visit(node.iterable);
      each(node.body, visit);
      each(node.orElse, visit);
      return;
    case "while":
      visit(node.test);
      each(node.body, visit);
      each(node.orElse, visit);
      return;
    case "try":
      each(node.body, visit);
      for (const handler of node.handlers) {
        if (handler.type) visit(handler.type);
        each(handler.body, visit);
      }
      each(node.orElse, visit);
      each(node.finally, visit);
      return;
    case "with":
      for (const { manager, target } of node.items) {
        visit(manager);
        if (target) visit(target);
      }
      each(node.body, visit);
      return;
    case "match":
      visit(node.subject);
      for (const { pattern, guard, body } of node.cases) {
        visit(pattern);
        if (guard) visit(guard);
        each(body, visit);
      }
      return;
    case "function":
      each(node.decorators, visit);
      visit(node.name);
      forEachInTypeParameters(node.typeParams, visit);
      forEachInParameters(node.params, visit);
      if (node.returns) visit(node.returns);
      each(node.body, visit);
      return;
    case "class":
      each(node.decorators, visit);
      visit(node.name);
      forEachInTypeParameters(node.typeParams, visit);
      for (const base of node.bases) visit(base.value);
      each(node.body, visit);
      return;
    case "typeAlias":
      visit(node.name);
      forEachInTypeParameters(node.typeParams, visit);
      visit(node.value);
      return;
    case "raise":
      if (node.value) visit(node.value);
      if (node.cause) visit(node.cause);
      return;
    case "assert":
      visit(node.test);
      if (node.message) visit(node.message);
      return;
    case "delete":
      each(node.targets, visit);
      return;
    case "capturePattern":
      if (node.pattern) visit(node.pattern);
      return;
    case "mappingPattern":
      node.keys.forEach((key, i) => {
        visit(key);
        visit(node.values[i] as Pattern);
      });
      return;
    case "classPattern":
      visit(node.cls);
      each(node.items, visit);
      each(node.values, visit);
      return;
    case "orPattern":
      each(node.options, visit);
      return;
    default:
      node satisfies never;
  }
}

/** Visits the names that assigning to `target` binds. */
export function forEachTargetName(target: Expr, visit: (name: Name) => void): void {
  if (target.kind === "name") visit(target);
  else if (target.kind === "starred") forEachTargetName(target.value, visit);
  else if (target.kind === "tuple" || target.kind === "list") {
    for (const item of target.items) forEachTargetName(item, visit);
  }
}

/** Every name that an assignment or a walrus binds, in all scopes, in source order. */
export function assignedNames(module: Module): Name[] {
  const names: Name[] = [];
  const add = (name: Name): void => void names.push(name);
  function visit(node: AnyNode): void {
    if (node.kind === "assign") {
      for (const target of node.targets) forEachTargetName(target, add);
    } else if (node.kind === "augmented" || node.kind === "walrus" || node.kind === "annotated") {
      if (node.value) forEachTargetName(node.target, add);
    }
    forEachChild(node, visit);
  }
  visit(module);
  return names.sort((a, b) => a.start - b.start);
}

/**
 * The nodes that contain the offset, outermost first. A node also contains the offset just after
 * it, where a cursor rests, unless a sibling starts there.
 */
export function nodesAt(module: Module, offset: number): AnyNode[] {
  const chain: AnyNode[] = [];
  let next: AnyNode | null = module;
  while (next) {
    const node: AnyNode = next;
    chain.push(node);
    next = null;
    forEachChild(node, (child) => {
      if (child.start <= offset && offset <= child.end) next = child;
    });
  }
  return chain;
}

/** The node and everything inside it, breadth first. */
export function descendants(root: AnyNode): AnyNode[] {
  const nodes = [root];
  for (const node of nodes) forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

/** The name is normalised, so only the text tells where it ends. */
export function parameterName({ start, end, name }: Parameter, text: string): Name {
  const match = /\p{ID_Continue}+/u.exec(text.slice(start, end));
  const first = start + (match?.index ?? 0);
  return { kind: "name", start: first, end: first + (match?.[0].length ?? 0), id: name };
}

/** The innermost statement that contains the offset. */
export function statementAt(module: Module, offset: number): Stmt | undefined {
  return nodesAt(module, offset).findLast((node): node is Stmt => STATEMENTS.has(node.kind));
}

const STATEMENTS: ReadonlySet<string> = new Set(
  `expression assign annotated augmented if for while try with match function class import
  importFrom typeAlias return raise assert delete global nonlocal pass break continue unparsed`.split(
    /\s+/,
  ),
);
