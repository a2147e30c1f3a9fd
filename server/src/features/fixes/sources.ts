/** Where an operand's value may have been computed, going by names alone. A re-check has the last word. */
import type { Expr, FunctionDef, Name } from "../../syntax/tree";
import { type AnyNode, descendants, forEachChild } from "../../syntax/walk";
import { textOf } from "./edits";
import { nodesAround, type Site } from "./site";

const MAX_SOURCES = 200;

/** The statements and expressions of a scope, without those of the functions in it. */
export function ownNodes(scope: AnyNode): AnyNode[] {
  const nodes = [scope];
  for (const node of nodes) {
    const isNested = node.kind === "function" || node.kind === "lambda" || node.kind === "class";
    if (node === scope || !isNested) forEachChild(node, (child) => void nodes.push(child));
  }
  return nodes;
}

/** What is assigned to a target that is spelt `text`, the latest first. */
function assignedTo(site: Site, text: string, nodes: readonly AnyNode[]): AnyNode[] {
  function part(target: Expr, value: Expr): Expr[] {
    if (target.kind !== "tuple") return textOf(site.file, target) === text ? [value] : [];
    const items = value.kind === "tuple" ? value.items : [];
    return target.items.flatMap((item, at) => part(item, items[at] ?? value));
  }
  return nodes
    .flatMap((node): AnyNode[] => {
      if (node.kind === "assign") return node.targets.flatMap((each) => part(each, node.value));
      if (node.kind === "augmented") return textOf(site.file, node.target) === text ? [node] : [];
      if (node.kind === "for") return part(node.target, node.iterable);
      const binds = node.kind === "annotated" || node.kind === "walrus";
      return binds && node.value ? part(node.target, node.value) : [];
    })
    .sort((a, b) => Number(a.start > site.start) - Number(b.start > site.start) || b.end - a.end);
}

function passedAs(site: Site, def: FunctionDef, name: string): Expr[] {
  const position = def.params.findIndex((param) => param.name === name);
  const fallback = def.params[position]?.default;
  if (position < 0) return [];
  const skipped = Number(["self", "cls"].includes(def.params[0]?.name ?? ""));
  const passed = site.calls.flatMap((call) => {
    if (call.kind !== "call") return [];
    const positional = call.args.filter(({ form }) => form === "positional");
    return (
      (call.args.find((arg) => arg.name === name) ?? positional[position - skipped])?.value ?? []
    );
  });
  return fallback ? [...passed, fallback] : passed;
}

function bindingsOf(site: Site, name: Name): AnyNode[] {
  for (const scope of nodesAround(site.file, name)) {
    if (scope.kind !== "function" && scope.kind !== "module") continue;
    const found = assignedTo(site, name.id, ownNodes(scope));
    if (scope.kind === "function") found.push(...passedAs(site, scope, name.id));
    if (found.length > 0) return found;
  }
  return [];
}

/** The parts of these expressions, then of what their names were given, and so on. */
export function sourcesOf(site: Site, roots: readonly Expr[]): AnyNode[] {
  const everything = descendants(site.file.tree);
  const returnedBy = (name: string): AnyNode[] =>
    everything
      .filter((node) => node.kind === "function" && node.name.id === name)
      .flatMap(ownNodes)
      .filter(({ kind }) => kind === "return");
  const found = new Set<AnyNode>(roots.flatMap(descendants));
  for (const node of found) {
    if (found.size > MAX_SOURCES) break;
    const earlier =
      node.kind === "name"
        ? [...bindingsOf(site, node), ...returnedBy(node.id)]
        : node.kind === "attribute"
          ? [...assignedTo(site, `self.${node.name}`, everything), ...returnedBy(node.name)]
          : [];
    for (const each of earlier.flatMap(descendants)) found.add(each);
  }
  return [...found];
}
