/** What a stub's signature, and the tests in its body, say of the arguments that it takes. */
import type { Value } from "../../server/src/domain/value";
import type { FunctionValue, ModuleRecord } from "../../server/src/infer/code";
import type { Context } from "../../server/src/infer/context";
import { stubGlobal } from "../../server/src/infer/stubs";
import type { Expr, Parameter } from "../../server/src/syntax/tree";
import { type AnyNode, forEachChild } from "../../server/src/syntax/walk";

export interface Param {
  readonly name: string;
  readonly form: Parameter["form"];
  readonly optional: boolean;
  /** The default's source, if it is a constant. */
  readonly fallback: string | null;
  /** The names in its annotation, such as `Sequence` and `ArrayLike`. */
  readonly types: readonly string[];
  /** The source of each constant that its annotation lists, or that the rule compares it with. */
  readonly options: readonly string[];
}

/** Aliases that say more by their name than by their definition. */
const CONVERSIONS = /^(ArrayLike|ArrayData|DTypeLike|Int|ShapeLike|Axes|NDArray)$/;
const MAX_ALIAS_DEPTH = 4;

export function plainParam(name: string, ...types: string[]): Param {
  return { name, form: "positionalOnly", optional: false, fallback: null, types, options: [] };
}

function constantSource(node: AnyNode): string | null {
  switch (node.kind) {
    case "str":
      return JSON.stringify(node.value);
    case "int":
      return String(node.value);
    case "float":
      return Number.isInteger(node.value) ? node.value.toFixed(1) : String(node.value);
    case "bool":
      return node.value ? "True" : "False";
    case "none":
      return "None";
    case "unary":
      return node.operand.kind === "int" ? `${node.op}${node.operand.value}` : null;
    default:
      return null;
  }
}

function readAnnotation(ctx: Context, module: ModuleRecord, annotation: Expr | null) {
  const types: string[] = [];
  const options: string[] = [];
  const visit = (node: AnyNode, home: ModuleRecord, depth: number): void => {
    const constant = constantSource(node);
    if (constant !== null) options.push(constant);
    else if (node.kind === "name") {
      types.push(node.id);
      if (CONVERSIONS.test(node.id) || depth === MAX_ALIAS_DEPTH) return;
      const alias = globalOrNothing(ctx, home, node.id);
      if (alias?.kind === "typeForm") visit(alias.expr, alias.scope.module, depth + 1);
    } else if (node.kind !== "call") forEachChild(node, (child) => visit(child, home, depth));
  };
  if (annotation) visit(annotation, module, 0);
  return { types, options: options.filter((option) => option !== "None") };
}

/** A broken name is reported when a call meets it. */
function globalOrNothing(ctx: Context, module: ModuleRecord, name: string): Value | undefined {
  try {
    return stubGlobal(ctx, module, name);
  } catch {
    return undefined;
  }
}

/** The strings in tests such as `mode == "full"` and `mode in ("r", "raw")`. */
function comparedStrings(fn: FunctionValue, name: string): string[] {
  const found: string[] = [];
  const visit = (node: AnyNode): void => {
    const [left, right] = node.kind === "compare" ? node.operands : [];
    if (left?.kind === "name" && left.id === name && right) {
      for (const item of right.kind === "tuple" ? right.items : [right])
        if (item.kind === "str") found.push(JSON.stringify(item.value));
    }
    forEachChild(node, visit);
  };
  visit(fn.def);
  return found;
}

export function paramsOf(ctx: Context, fn: FunctionValue): Param[] {
  return fn.def.params.map(({ name, form, annotation, default: fallback }) => {
    const { types, options } = readAnnotation(ctx, fn.scope.module, annotation);
    return {
      name,
      form,
      optional: fallback !== null,
      fallback: fallback && constantSource(fallback),
      types,
      options: [...new Set([...options, ...comparedStrings(fn, name)])],
    };
  });
}
