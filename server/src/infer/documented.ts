/** Holding the project's own functions to their docstrings. */
import { declaredDim } from "../domain/dim";
import type { ArrayValue, Value } from "../domain/value";
import type { Block, ClassDef, Expr, FunctionDef, Lambda, Stmt } from "../syntax/tree";
import { type Docstring, parseDocstring, statesShape } from "../types/docstring";
import { contradiction, type Role } from "../types/docstring-match";
import { type DocType, hasAxes } from "../types/docstring-types";
import { SizeBindings } from "../types/sizes";
import type { Bound } from "./bind";
import { type FunctionValue, isRule } from "./code";
import { at, type Context, type Draft, type Frame, isInDoubt } from "./context";
import { mentionsArrays } from "./contracts";
import {
  breachText,
  documentedValue,
  type Hearing,
  hearArguments,
  mayHaveShape,
  reportBreach,
} from "./hearsay";
import { warn } from "./report";
import { typeOf } from "./typeforms";

const docstrings = new WeakMap<FunctionDef | Lambda, Docstring | null>();
const hearings = new WeakMap<Frame, Hearing>();
/** Frames with one of several documented ranks assumed: an undecided branch may be for another. */
const oneOfSeveral = new WeakSet<Frame>();
const ownReturns = new WeakSet<Draft>();

function parseBody([first]: Block): Docstring | null {
  const text = first?.kind === "expression" && first.value.kind === "str" && first.value.value;
  return text && /---|===/.test(text) ? parseDocstring(text) : null;
}

function classAround(block: Block, def: Stmt): ClassDef | null {
  const stmt = block.find(({ start, end }) => start <= def.start && def.end <= end);
  if (stmt?.kind === "if")
    return classAround([...stmt.branches.flatMap(({ body }) => body), ...stmt.orElse], def);
  if (stmt?.kind !== "class" && stmt?.kind !== "function") return null;
  return stmt.kind === "class" && stmt.body.includes(def) ? stmt : classAround(stmt.body, def);
}

function docstringOf(fn: FunctionValue): Docstring | null {
  const { def } = fn;
  if (def.kind !== "function" || isRule(fn)) return null;
  let doc = docstrings.get(def);
  if (doc === undefined) {
    doc = parseBody(def.body);
    // A class's docstring describes its constructor.
    if (fn.name === "__init__" && !doc?.parameters.size)
      doc = parseBody(classAround(fn.scope.module.tree?.body ?? [], def)?.body ?? []);
    docstrings.set(def, doc);
  }
  return doc;
}

const isDeclared = (ctx: Context, fn: FunctionValue, annotation: Expr | null): boolean =>
  annotation !== null && mentionsArrays(typeOf(ctx, fn, annotation));

/** Warns of an argument that contradicts the docstring. An array annotation overrules it. */
export function hearCall(ctx: Context, fn: FunctionValue, bound: Bound): Hearing | null {
  const doc = !isInDoubt(ctx) && bound.some(mayHaveShape) ? docstringOf(fn) : null;
  if (!doc) return null;
  const { params } = fn.def;
  const hearing = hearArguments(ctx, doc, params, bound);
  const blamed = params.find(({ name }) => name === hearing.breach?.name);
  if (!blamed) return hearing;
  const rest = params.map(({ annotation }, position) =>
    isDeclared(ctx, fn, annotation) ? undefined : bound[position],
  );
  reportBreach(
    ctx,
    fn.name === "__init__" ? (fn.owner?.name ?? fn.name) : fn.name,
    hearArguments(ctx, doc, params, rest),
  );
  return hearing;
}

/** The frame's results are to be judged with these sizes. */
export function noteHearing(frame: Frame, hearing: Hearing | null): void {
  if (hearing) hearings.set(frame, hearing);
}

/** Each returned value with its entry; none if it is unclear which entry is whose. */
function pairResults(value: Value, types: readonly DocType[]): [Value, DocType][] {
  const items = types.length === 1 ? [value] : value.kind === "tuple" ? value.sequence.items : null;
  return items?.length === types.length
    ? types.map((type, position) => [items[position] as Value, type])
    : [];
}

/** In `if n == 1: return np.ones(1)` the condition may be what makes the sizes agree. */
function roleOf(ctx: Context, { state }: ArrayValue): Role {
  const isSpecialCase =
    ctx.doubt > ctx.frame.doubt && state.shape?.every((dim) => typeof dim === "number");
  return isSpecialCase ? "result" : "symbolic result";
}

export function checkDocumentedReturn(ctx: Context, node: Expr, value: Value): void {
  const { frame } = ctx;
  const { fn } = frame;
  if ((value.kind !== "array" && value.kind !== "tuple") || fn?.def.kind !== "function") return;
  const doc = isInDoubt(ctx) ? null : docstringOf(fn);
  const hearing = hearings.get(frame);
  // The docstring promises nothing for arguments that it does not describe.
  if (!doc || frame.yields || hearing?.breach || hearing?.isLoose || ctx.catchers.length > 0)
    return;
  if (isDeclared(ctx, fn, fn.def.returns) || (oneOfSeveral.has(frame) && ctx.doubt > 0)) return;
  const sizes = hearing?.sizes ?? new SizeBindings();
  const undo = sizes.checkpoint();
  for (const [position, [item, type]] of pairResults(value, doc.results).entries()) {
    // An empty array often stands for no result, whatever its rank.
    const reason =
      item.kind === "array" &&
      !item.state.shape?.includes(0) &&
      type.alternatives.some(hasAxes) &&
      contradiction(item.state, type, sizes, roleOf(ctx, item));
    if (!reason) continue;
    const subject = doc.results.length > 1 ? `result ${position + 1}` : "the result";
    const before = ctx.run.drafts.length;
    at(ctx, node, [value]);
    warn(ctx, "docstring", breachText(ctx, `${subject} of \`${fn.name}\``, item, type, reason));
    if (frame.parent === null)
      for (const draft of ctx.run.drafts.slice(before)) ownReturns.add(draft);
    break;
  }
  undo();
}

/** Whether it reports a `return` of the function that was run alone. */
export const isOwnReturn = (draft: Draft): boolean => ownReturns.has(draft);

/** Whether assuming the documented arguments could show a result to be wrong. */
export function documentsShapes(fn: FunctionValue): boolean {
  const { def, scope } = fn;
  // Most functions have no such section, and need not be parsed to tell.
  if (!scope.module.file?.text.slice(def.start, def.end).includes("Returns")) return false;
  const doc = docstringOf(fn);
  return (
    !!doc?.results.some(statesShape) && [...(doc?.parameters.values() ?? [])].some(statesShape)
  );
}

/** Fills in unknown arguments with the first array that the docstring allows for each. */
export function assumeDocumented(
  ctx: Context,
  fn: FunctionValue,
  values: readonly Value[],
): Value[] {
  const doc = docstringOf(fn);
  if (!doc) return [...values];
  const { params } = fn.def;
  const { sizes } = hearArguments(ctx, doc, params, [...values]);
  const assumed = values.map((value, position) => {
    const type = doc.parameters.get(params[position]?.name ?? "");
    const first = type?.alternatives.find(
      ({ noun, shapes }) => shapes && (noun === "array" || noun === "like"),
    );
    const isOpen = value.kind === "unknown" || (value.kind === "array" && !value.state.shape);
    if (!type || !first?.shapes || !isOpen) return value;
    const alternatives = [{ ...first, noun: "array" as const, shapes: first.shapes.slice(0, 1) }];
    const array = documentedValue(ctx, { ...type, alternatives }, sizes, declaredDim);
    if (array.kind === "array") array.state = { ...array.state, exact: true };
    if (
      type.alternatives
        .flatMap(({ shapes }) => shapes ?? [])
        .some((axes) => axes.length !== first.shapes?.[0]?.length)
    )
      oneOfSeveral.add(ctx.frame);
    return array;
  });
  noteHearing(ctx.frame, { sizes, breach: null, isLoose: false });
  return assumed;
}
