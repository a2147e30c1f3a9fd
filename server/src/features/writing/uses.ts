/** What a function does with an argument, for as long as the parameter still holds it. */
import type { Callee } from "../../infer/queries/survey";
import { scopeOf } from "../../syntax/scope";
import type { Argument, Block, Call, Expr, Parameter, Stmt } from "../../syntax/tree";
import { type AnyNode, descendants, forEachChild } from "../../syntax/walk";

export type Use =
  /** `np.asarray(x)` */
  | "converted"
  /** `np.mean(x)`, `jnp.mean(x)`, `tf.reduce_mean(x)` */
  | "numpy"
  | "jax"
  | "tensorflow"
  /** `x.shape`, `x[:, 0]`, `x @ w`: a list would fail. */
  | "array"
  | "arithmetic"
  /** `len(x)`, `x[0]`, `for item in x` */
  | "sized"
  /** `np.concatenate(x)` */
  | "arrays"
  | "integer"
  | "shape"
  | "dtype"
  | "mutated"
  /** `isinstance(x, int)`: the function takes several kinds of thing. */
  | "tested"
  /** An attribute that arrays lack. */
  | "foreign"
  | "unknown";

const MAX_DEPTH = 3;
const MAX_PARENTS = 6;
const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));
const CONVERTERS = words(`array asarray asanyarray ascontiguousarray asfortranarray require
  asarray_chkfinite atleast_1d atleast_2d atleast_3d convert_to_tensor`);
const ARRAY_MEMBERS = words(`shape ndim dtype size T mT flat flags strides itemsize nbytes astype
  reshape ravel flatten squeeze transpose swapaxes view tolist item fill mean sum prod std var min
  max argmin argmax argsort cumsum cumprod clip round dot any all nonzero take repeat trace
  diagonal at`);
const NUMBER_MEMBERS = words("real imag conj conjugate");
const READERS = words("len enumerate zip list tuple sorted reversed sum min max iter");
const TESTS = words("isinstance hasattr callable type isscalar iterable issparse getattr");
const BY_ANNOTATION: readonly (readonly [RegExp, Use | "library"])[] = [
  [/^(ArrayLike|PlainLike|ArrayData|TensorLike|Operand)$/, "library"],
  [/^Arrays$/, "arrays"],
  [/^(Int|OptionalInt)$/, "integer"],
  [/^(ShapeLike|Shape)$/, "shape"],
  [/DType(Like)?$/, "dtype"],
];

export const lastName = (expr: Expr): string =>
  expr.kind === "name" ? expr.id : expr.kind === "attribute" ? expr.name : "";

function parameterFor(callee: Callee, call: Call, arg: Argument): Parameter | undefined {
  const { params } = callee.def;
  if (arg.form === "keyword") return params.find(({ name }) => name === arg.name);
  const position = call.args.indexOf(arg);
  if (call.args.slice(0, position + 1).some(({ form }) => form !== "positional")) return undefined;
  const open = params.slice(callee.bound).filter(({ form }) => form !== "doubleStar");
  const star = open.findIndex(({ form }) => form === "star");
  return open[star >= 0 ? Math.min(position, star) : position];
}

function libraryUse({ library, def }: Callee, param: Parameter): Use {
  if (library !== "numpy" && library !== "jax" && library !== "tensorflow") return "unknown";
  if (param === def.params[0] && CONVERTERS.has(def.name.id)) return "converted";
  // The operands of JAX's ufuncs.
  if (
    library === "jax" &&
    def.name.id === "__call__" &&
    def.params.some(({ name }) => name === "out") &&
    param.form === "star"
  )
    return library;
  const written = param.annotation ? descendants(param.annotation) : [];
  if (written.some(({ kind }) => kind === "subscript")) return "unknown";
  const use = BY_ANNOTATION.find(([pattern]) =>
    written.some((node) => node.kind === "name" && pattern.test(node.id)),
  )?.[1];
  return use === "library" ? library : (use ?? "unknown");
}

class Scan {
  readonly uses = new Set<Use>();

  constructor(
    private readonly code: Callee,
    private readonly name: string,
    private readonly depth: number,
  ) {}

  /** Whether the parameter may still hold the argument afterwards. */
  block(block: Block): boolean {
    return block.every((stmt) => this.statement(stmt));
  }

  private isOwn(node: AnyNode | null | undefined): boolean {
    return node?.kind === "name" && node.id === this.name;
  }

  /** The outcome of a test for which the argument is None or an array already, and so no list. */
  private settledWhen(test: Expr): boolean | null {
    if (test.kind === "not") {
      const inner = this.settledWhen(test.operand);
      return inner === null ? null : !inner;
    }
    if (
      test.kind === "compare" &&
      this.isOwn(test.operands[0]) &&
      test.operands[1]?.kind === "none"
    )
      return test.ops[0] === "is" || test.ops[0] === "==";
    if (test.kind !== "call" || lastName(test.callee) !== "isinstance") return null;
    const [subject, cls] = test.args;
    return this.isOwn(subject?.value) && cls && lastName(cls.value) === "ndarray" ? true : null;
  }

  private statement(stmt: Stmt): boolean {
    if (stmt.kind === "if") {
      let survives = false;
      for (const { test, body } of stmt.branches) {
        const settled = this.settledWhen(test);
        // An `isinstance` that guards a `raise` or other code is not a mere shortcut.
        const isShortcut = settled !== null && this.isShortcut(test, settled ? stmt.orElse : body);
        if (!isShortcut) this.visit(test, [stmt]);
        if (!(isShortcut && settled)) survives = this.block(body) || survives;
        if (isShortcut && !settled) return survives;
      }
      return this.block(stmt.orElse) || survives;
    }
    if (stmt.kind === "with") return this.block(stmt.body);
    if (stmt.kind === "raise") return false;
    this.visit(stmt, []);
    if (stmt.kind !== "assign") return stmt.kind !== "return";
    const targets = stmt.targets.flatMap((each) => (each.kind === "tuple" ? each.items : each));
    return !targets.some((target) => this.isOwn(target));
  }

  private isShortcut(test: Expr, otherwise: Block): boolean {
    if (descendants(test).every(({ kind }) => kind !== "call")) return true;
    const [first] = otherwise;
    return first?.kind === "assign" && this.isOwn(first.targets[0]);
  }

  private visit(node: AnyNode, parents: readonly AnyNode[]): void {
    if (this.isOwn(node)) for (const use of this.classify(node, parents)) this.uses.add(use);
    if ("names" in node && node.names?.some((name) => name === this.name)) this.uses.add("unknown");
    const isScope = node.kind === "function" || node.kind === "lambda";
    if (isScope && scopeOf(node).bindings.has(this.name)) return;
    const inner = [node, ...parents.slice(0, MAX_PARENTS)];
    forEachChild(node, (child) => this.visit(child, inner));
  }

  private classify(node: AnyNode, parents: readonly AnyNode[]): Use[] {
    const [parent, above] = parents;
    const isStored = (target: AnyNode, stmt: AnyNode | undefined): boolean =>
      (stmt?.kind === "assign" || stmt?.kind === "delete") &&
      stmt.targets.some((t) => t === target);
    switch (parent?.kind) {
      case "attribute":
        if (ARRAY_MEMBERS.has(parent.name)) return ["array"];
        if (NUMBER_MEMBERS.has(parent.name)) return ["arithmetic"];
        if (parent.name === "index" || parent.name === "count") return ["sized"];
        return parent.name === "copy" || parent.name === "sort" ? ["mutated"] : ["foreign"];
      case "subscript": {
        if (parent.object !== node) return ["unknown"];
        const { index } = parent;
        if (index.kind === "str") return ["foreign"];
        const parts = index.kind === "tuple" ? index.items : [index];
        const isForArrays =
          parts.some(({ kind }) => ["none", "ellipsis", "compare"].includes(kind)) ||
          (parts.length > 1 && parts.some(({ kind }) => kind === "slice" || kind === "int"));
        const writes =
          isStored(parent, above) || (above?.kind === "augmented" && above.target === parent);
        const use = isForArrays ? "array" : parts.length > 1 ? "arithmetic" : "sized";
        return writes ? [use, "mutated"] : [use];
      }
      case "binary":
        return parent.op === "@" ? ["array"] : ["arithmetic", ...this.destination(parents)];
      case "unary":
        return ["arithmetic", ...this.destination(parents)];
      case "augmented":
        return ["arithmetic"];
      case "compare":
        if (parent.ops.every((op) => op.startsWith("is"))) return [];
        if (parent.operands.some(({ kind }) => kind === "str")) return ["tested"];
        return [parent.ops.some((op) => op.endsWith("in")) ? "unknown" : "arithmetic"];
      case "for":
      case "comprehension":
      case "starred":
        return ["sized"];
      case "assign":
        if (isStored(node, parent)) return [];
        return [parent.targets[0]?.kind === "tuple" ? "sized" : "unknown"];
      case "tuple":
      case "list": {
        if (isStored(parent, above)) return [];
        const uses = above?.kind === "call" ? this.asArgument(above, parent) : [];
        if (uses.includes("shape")) return ["integer"];
        return uses.includes("arrays") && this.calls(above, "numpy") ? ["numpy"] : ["unknown"];
      }
      case "call":
        return parent.callee === node ? ["foreign"] : this.asArgument(parent, node);
      case "fstring":
        return [];
      default:
        return ["unknown"];
    }
  }

  /** In `np.exp(-x / 2)`, the library that takes the outcome of the arithmetic. */
  private destination(parents: readonly AnyNode[]): Use[] {
    const at = parents.findIndex(({ kind }) => kind !== "binary" && kind !== "unary");
    const [call, value] = [parents[at], parents[at - 1]];
    const uses = call?.kind === "call" && value ? this.asArgument(call, value) : [];
    return uses.filter((use) => use === "numpy" || use === "jax" || use === "tensorflow");
  }

  private calls(node: AnyNode | undefined, library: string): boolean {
    return node?.kind === "call" && this.code.resolve(node.callee)?.library === library;
  }

  private asArgument(call: Call, value: AnyNode): Use[] {
    const arg = call.args.find((each) => each.value === value);
    const name = lastName(call.callee);
    if (TESTS.has(name)) return ["tested"];
    if (arg?.form === "star") return ["sized"];
    const callee = this.code.resolve(call.callee);
    if (!callee && call.callee.kind === "name") {
      if (name === "range") return ["integer"];
      if (name === "abs") return ["arithmetic"];
      if (READERS.has(name) && (call.args.length === 1 || name === "zip")) return ["sized"];
    }
    const param = callee && arg && parameterFor(callee, call, arg);
    if (!callee || !param) return ["unknown"];
    if (callee.library) return [libraryUse(callee, param)];
    if (this.depth >= MAX_DEPTH || param.form === "star" || !this.isOwn(value)) return ["unknown"];
    return [...usesOf(callee, param.name, this.depth + 1)];
  }
}

export function usesOf(code: Callee, name: string, depth = 0): ReadonlySet<Use> {
  const scan = new Scan(code, name, depth);
  scan.block(code.def.body);
  return scan.uses;
}
