/**
 * An annotation as a static type checker reads it. Unlike the interpreter's types, a form keeps
 * `Any` apart from a name that could not be resolved, and keeps the arguments of every class.
 */
import { unquote } from "../../../infer/typeforms";
import type { ClassDef, Expr, Stmt, TypeParameter } from "../../../syntax/tree";
import { descendants } from "../../../syntax/walk";
import { type Declarations, lastName } from "./declarations";

export interface Named {
  readonly kind: "named";
  /** Dotted for a library's class; unique for a declared one. */
  readonly name: string;
  readonly args: readonly Form[];
  readonly declared?: { readonly def: ClassDef; readonly module: Declarations };
}

export type Form =
  | Named
  | { readonly kind: "any" | "unknown" | "ellipsis" }
  | { readonly kind: "literal"; readonly text: string; readonly of: Named }
  | { readonly kind: "union"; readonly members: readonly Form[] }
  /** One bound, or several constraints. */
  | { readonly kind: "variable"; readonly name: string; readonly bounds: readonly Form[] }
  /** jaxtyping's `Float[base, "axes"]`. */
  | { readonly kind: "shaped"; readonly group: string; readonly base: Form; readonly axes: string };

export const ANY: Form = { kind: "any" };
export const UNKNOWN: Form = { kind: "unknown" };
export const named = (name: string, ...args: Form[]): Named => ({ kind: "named", name, args });
export const builtin = (name: string, ...args: Form[]): Named => named(`builtins.${name}`, ...args);
export const arrayOf = (element: Form): Named =>
  named("numpy.ndarray", ANY, named("numpy.dtype", element));
export const membersOf = (form: Form): readonly Form[] =>
  form.kind === "union" ? form.members : [form];

const MAX_MEMBERS = 64;

export function unionOf(forms: readonly Form[]): Form {
  const members = forms.flatMap(membersOf);
  if (members.length > MAX_MEMBERS) return UNKNOWN;
  return members.length > 1 ? { kind: "union", members } : (members[0] ?? UNKNOWN);
}

const UNDERSTOOD =
  /^(builtins\.([a-z]|None)|(typing|numpy|jax|pathlib|torch|tensorflow)\.|parameters$)/;

/** Whether it may be an alias for anything at all. */
export const isUnresolved = (form: Form): boolean =>
  form.kind === "unknown" ||
  (form.kind === "named" && !form.declared && !UNDERSTOOD.test(form.name));

/** It and all that it is made of. */
export function partsOf(form: Form): Form[] {
  const parts: Form[] = [];
  const add = (part: Form): void => {
    parts.push(part);
    if (part.kind === "shaped") add(part.base);
    else if (part.kind === "named") part.args.forEach(add);
    else if (part.kind === "union") part.members.forEach(add);
  };
  add(form);
  return parts;
}

export interface Place {
  readonly module: Declarations;
  /** What the type parameters in scope stand for. */
  readonly variables: ReadonlyMap<string, Form>;
  /** The aliases being read, so that a recursive one ends. */
  readonly within: readonly Stmt[];
  /** How many more aliases may be read for the outermost one. */
  readonly budget?: { aliases: number };
}

const MAX_ALIASES = 64;

export const argumentsOf = (index: Expr): readonly Expr[] =>
  index.kind === "tuple" ? index.items : [index];

export function placeIn(module: Declarations, parameters: readonly TypeParameter[] = []): Place {
  const variables = new Map<string, Form>();
  for (const { name, bound, form } of parameters) {
    const bounds = (bound ? argumentsOf(bound) : []).map((each) => formOf(each, placeIn(module)));
    variables.set(name, form === "type" ? { kind: "variable", name, bounds } : UNKNOWN);
  }
  return { module, variables, within: [] };
}

/** The value of what may be an alias, in any of its three spellings. */
export function aliasedBy(stmt: Stmt): Expr | null {
  if (stmt.kind === "typeAlias" || stmt.kind === "assign") return stmt.value;
  return stmt.kind === "annotated" && lastName(stmt.annotation) === "TypeAlias" ? stmt.value : null;
}

function literalOf(expr: Expr, place: Place): Form {
  if (expr.kind === "int" || expr.kind === "bool" || expr.kind === "str") {
    const text = expr.kind === "bool" ? (expr.value ? "True" : "False") : String(expr.value);
    const of = builtin(expr.kind);
    return { kind: "literal", text: expr.kind === "str" ? JSON.stringify(text) : text, of };
  }
  return expr.kind === "none" || expr.kind === "subscript" ? formOf(expr, place) : UNKNOWN;
}

function libraryForm(path: string, args: readonly Expr[], place: Place): Form {
  const read = (): Form[] => args.map((arg) => formOf(arg, place));
  const [first, second] = args;
  if (path.startsWith("jaxtyping.") && first && second?.kind === "str")
    return { kind: "shaped", group: path, base: formOf(first, place), axes: second.value ?? "" };
  switch (path) {
    case "typing.Any":
    case "_typeshed.Incomplete":
      return ANY;
    case "typing.Optional":
      return unionOf([...read(), builtin("None")]);
    case "typing.Union":
      return unionOf(read());
    case "typing.Literal":
      return unionOf(args.map((arg) => literalOf(arg, place)));
    case "typing.Annotated":
      return first ? formOf(first, place) : UNKNOWN;
    case "typing.Unpack":
      return UNKNOWN;
    case "numpy.typing.NDArray":
      return arrayOf(read()[0] ?? ANY);
    case "jaxtyping.Array":
    case "jax.numpy.ndarray":
      return named("jax.Array");
    case "jaxtyping.ArrayLike":
      return named("jax.typing.ArrayLike");
    default:
      return named(path, ...read());
  }
}

function aliasForm(stmt: Stmt, module: Declarations, args: readonly Form[], outer: Place): Form {
  const value = aliasedBy(stmt);
  const budget = outer.budget ?? { aliases: MAX_ALIASES };
  if (!value || outer.within.includes(stmt) || budget.aliases-- <= 0) return UNKNOWN;
  const within = [...outer.within, stmt];
  const place = { module, variables: new Map<string, Form>(), within, budget };
  if (value.kind === "call") {
    const [name, ...rest] = value.args;
    if (lastName(value.callee) !== "TypeVar" || name?.value.kind !== "str") return UNKNOWN;
    const bounds = rest.filter((arg) => arg.name === null || arg.name === "bound");
    const forms = bounds.map((arg) => formOf(arg.value, place));
    return { kind: "variable", name: name.value.value ?? "", bounds: forms };
  }
  const form = formOf(value, place);
  if (value.kind === "name" || value.kind === "attribute") {
    if (args.length === 0) return form;
    return form.kind === "named" && form.args.length === 0 ? { ...form, args } : UNKNOWN;
  }
  const free = new Set(
    partsOf(form).flatMap((part) => (part.kind === "variable" ? part.name : [])),
  );
  const written = descendants(value).filter((node) => node.kind === "name");
  const parameters =
    stmt.kind === "typeAlias"
      ? stmt.typeParams.map(({ name }) => name)
      : [...new Set(written.sort((a, b) => a.start - b.start).map(({ id }) => id))].filter((id) =>
          free.has(id),
        );
  if (parameters.length === 0) return args.length === 0 ? form : UNKNOWN;
  // A missing argument may have a default.
  for (const [at, name] of parameters.entries())
    place.variables.set(name, args.length === parameters.length ? (args[at] as Form) : UNKNOWN);
  return formOf(value, place);
}

function applied(head: Expr, args: readonly Expr[], place: Place): Form {
  const variable = head.kind === "name" && place.variables.get(head.id);
  if (variable) return variable;
  const referent = place.module.resolve(head);
  if (referent?.kind === "library") return libraryForm(referent.path, args, place);
  if (referent?.kind !== "declared") return UNKNOWN;
  const { stmt, module } = referent;
  const forms = args.map((arg) => formOf(arg, place));
  if (stmt.kind !== "class") return aliasForm(stmt, module, forms, place);
  const name = `${module.file.path}:.${stmt.name.id}`;
  return { kind: "named", name, args: forms, declared: { def: stmt, module } };
}

export function formOf(expr: Expr | null, place: Place): Form {
  switch (expr?.kind) {
    case undefined:
      return ANY;
    case "none":
      return builtin("None");
    case "ellipsis":
      return { kind: "ellipsis" };
    case "str": {
      const quoted = expr.value === null ? null : unquote(expr.value);
      return quoted ? formOf(quoted, place) : UNKNOWN;
    }
    case "binary":
      if (expr.op !== "|") return UNKNOWN;
      return unionOf([formOf(expr.left, place), formOf(expr.right, place)]);
    case "list":
      return named("parameters", ...expr.items.map((item) => formOf(item, place)));
    case "subscript": {
      const args = argumentsOf(expr.index);
      return args.length === 0 ? builtin("tuple[()]") : applied(expr.object, args, place);
    }
    case "name":
    case "attribute":
      return applied(expr, [], place);
    default:
      return UNKNOWN;
  }
}

export function formText(form: Form): string {
  switch (form.kind) {
    case "named": {
      const name = form.name.replace(/^numpy\.(?!typing)/, "np.").replace(/^(?!np\.).*\./s, "");
      const [shape, dtype] = form.args;
      if (name === "np.ndarray" && shape?.kind === "any" && dtype?.kind === "named")
        return `NDArray[${formText(dtype.args[0] ?? ANY)}]`;
      return form.args.length > 0 ? `${name}[${form.args.map(formText).join(", ")}]` : name;
    }
    case "literal":
      return `Literal[${form.text}]`;
    case "union":
      return form.members.map(formText).join(" | ");
    case "variable":
      return form.name;
    case "shaped":
      return `${formText(named(form.group))}[${formText(form.base)}, "${form.axes}"]`;
    default:
      return form.kind === "any" ? "Any" : "...";
  }
}
