/** The places where an annotation could be written, each with the type that is inferred for it. */
import type { Analyzer, SourceFile } from "../../infer/api";
import { type InferredType, inferredTypes } from "../../infer/queries/annotatable";
import { Tokens } from "../../syntax/tokens";
import type { Assign, Block, FunctionDef, Parameter, Span } from "../../syntax/tree";
import { parameterName } from "../../syntax/walk";
import { applyEdits, insert, lineBreakOf, replace, type TextEdit, textOf } from "./edits";
import { lineStartOf } from "./imports";
import { nodesAround } from "./site";
import { ownNodes } from "./sources";

export interface Slot {
  readonly type: InferredType;
  write(annotation: string): TextEdit;
}

export function slotsOfAssignment(analyzer: Analyzer, file: SourceFile, node: Assign): Slot[] {
  const [target, another] = node.targets;
  if (another || (target?.kind !== "name" && target?.kind !== "attribute")) return [];
  const scope = nodesAround(file, node).find(({ kind }) =>
    ["module", "function", "class"].includes(kind),
  );
  // In the body of a class, an annotation may declare a field.
  if (!scope || scope.kind === "class" || target.start !== node.start) return [];
  const name = textOf(file, target);
  const isDeclared = ownNodes(scope).some((each) => {
    if (each.kind === "global" || each.kind === "nonlocal") return each.names.includes(name);
    if (each.kind === "annotated") return textOf(file, each.target) === name;
    return (
      each === scope && each.kind === "function" && each.params.some((param) => param.name === name)
    );
  });
  if (isDeclared) return [];
  const [type = []] = inferredTypes(analyzer, file, [[target]]);
  return [{ type, write: (annotation) => insert(target.end, `: ${annotation}`) }];
}

export function alwaysLeaves(block: Block): boolean {
  const last = block.at(-1);
  switch (last?.kind) {
    case "if":
      return [...last.branches.map(({ body }) => body), last.orElse].every(alwaysLeaves);
    case "with":
      return alwaysLeaves(last.body);
    case "try":
      return [[...last.body, ...last.orElse], ...last.handlers.map(({ body }) => body)].every(
        alwaysLeaves,
      );
    default:
      return last?.kind === "return" || last?.kind === "raise";
  }
}

/** Just after the bracket that closes the parameters. */
export function endOfParameters(file: SourceFile, def: FunctionDef): number | undefined {
  const { start } = def.name;
  const { symbols, ends } = new Tokens(file.text.slice(start, def.body[0]?.start ?? def.end));
  let depth = 0;
  for (const [at, symbol] of symbols.entries()) {
    depth += Number(["(", "[", "{"].includes(symbol)) - Number([")", "]", "}"].includes(symbol));
    if (depth === 0 && symbol === ")") return start + (ends[at] ?? 0);
  }
  return undefined;
}

export function parameterEdit(file: SourceFile, param: Parameter, annotation: string): TextEdit {
  const { end } = parameterName(param, file.text);
  const isTight = param.default && /^=\S/.test(file.text.slice(end, end + 2));
  return isTight
    ? replace({ start: end, end: end + 1 }, `: ${annotation} = `)
    : insert(end, `: ${annotation}`);
}

export function slotsOfFunction(analyzer: Analyzer, file: SourceFile, def: FunctionDef): Slot[] {
  const [first] = def.body;
  const close = endOfParameters(file, def);
  if (!first || close === undefined) return [];
  const params = def.params.filter(
    ({ annotation, form }) => !annotation && form !== "star" && form !== "doubleStar",
  );

  // Only expressions can be asked about, so a copy of the function starts by reading its parameters.
  const line = lineStartOf(file, first);
  const isInline = line < close;
  const indent = isInline ? "" : (/^[ \t]*/.exec(file.text.slice(line, first.end))?.[0] ?? "");
  const at = isInline ? first.start : line + indent.length;
  let reads = "";
  const readSpans = params.map(({ name }): Span => {
    const start = at + reads.length;
    reads += `${name}; `;
    return { start, end: start + name.length };
  });
  if (!isInline) reads += `pass${lineBreakOf(file)}${indent}`;
  const probe = file.withText(applyEdits(file.text, [insert(at, reads)]));

  const own = ownNodes(def);
  const returns = own.filter((node) => node.kind === "return");
  const results = returns
    .flatMap(({ value }) => (value && value.kind !== "none" ? value : []))
    .map(({ start, end }) => ({ start: start + reads.length, end: end + reads.length }));
  const groups = params.map((param, index) => [
    readSpans[index] as Span,
    ...(param.default ? [param.default] : []),
  ]);
  const [result = [], ...types] = inferredTypes(analyzer, probe, [
    results,
    ...groups,
    ...results.map((span) => [span]),
  ]);
  const slots = params.map(
    (param, index): Slot => ({
      type: types[index] ?? [],
      write: (annotation) => parameterEdit(file, param, annotation),
    }),
  );
  if (def.returns || own.some(({ kind }) => kind === "yield" || kind === "yieldFrom")) return slots;
  // A `return` that no known call reaches may give anything.
  if (types.slice(params.length).some(({ length }) => length === 0)) return slots;
  const mayGiveNone = returns.length > results.length || !alwaysLeaves(def.body);
  const type: InferredType = mayGiveNone ? [...result, { kind: "text", text: "None" }] : result;
  return [...slots, { type, write: (annotation) => insert(close, ` -> ${annotation}`) }];
}
