/** Fixes for ill-formed types, and for the faults that the form of a signature shows. */
import type { Finding, SourceFile } from "../../infer/api";
import type { Expr, Subscript } from "../../syntax/tree";
import { type AnyNode, descendants } from "../../syntax/walk";
import { SCALAR_FOR } from "../../types/array-types";
import type { Project } from "../../workspace/workspace";
import { type Declarations, Modules } from "../stubs/forms/declarations";
import { formFaults } from "../stubs/forms/faults";
import { argumentsOf, formOf, placeIn } from "../stubs/forms/form";
import { isScalarName } from "../stubs/forms/hierarchy";
import type { Remedy } from "../stubs/forms/subject";
import type { Candidate } from "./candidate";
import { covers, replace, type TextEdit, textOf, wrap } from "./edits";
import { Imports } from "./imports";
import { exprAt } from "./site";

interface Slip {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

interface Annotation {
  readonly module: Declarations;
  readonly imports: Imports;
}

function withElements({ module, imports }: Annotation, expr: Expr): Slip[] {
  if (expr.kind === "binary")
    return [expr.left, expr.right].flatMap((side) => withElements({ module, imports }, side));
  const name = /^builtins\.(\w+)$/.exec(module.pathOf(expr) ?? "")?.[1] ?? "";
  if (!Object.hasOwn(SCALAR_FOR, name)) return [];
  const text = `${imports.module("numpy", "np")}${SCALAR_FOR[name]?.slice("np".length)}`;
  return [{ title: `Use ${text}`, edits: [replace(expr, text)] }];
}

function withArguments({ module, imports }: Annotation, node: Subscript): Slip[] {
  const { file } = module;
  const [first, second] = argumentsOf(node.index);
  const classOf = (expr: Expr | undefined): string => {
    const form = formOf(expr ?? null, placeIn(module));
    return form.kind === "named" ? form.name : "";
  };
  const isScalar = (expr: Expr | undefined): boolean => isScalarName(classOf(expr));
  const dtypeOf = (expr: Expr): string =>
    isScalar(expr)
      ? `${imports.module("numpy", "np")}.dtype[${textOf(file, expr)}]`
      : textOf(file, expr);
  if (first && (isScalar(first) || classOf(first) === "numpy.dtype")) {
    const shape = second ? textOf(file, second) : "tuple[int, ...]";
    const edit = replace(node.index, `${shape}, ${dtypeOf(first)}`);
    return [{ title: "Put the shape first and the dtype second", edits: [edit] }];
  }
  if (!second || !isScalar(second)) return [];
  const edits = wrap(second, `${imports.module("numpy", "np")}.dtype[`, "]");
  return [{ title: `Write ${dtypeOf(second)}`, edits }];
}

function slipsAt(annotation: Annotation, node: AnyNode): Slip[] {
  const { module, imports } = annotation;
  if (node.kind === "name" || node.kind === "attribute") {
    if (module.pathOf(node) !== "numpy.array") return [];
    const text = `${imports.module("numpy", "np")}.ndarray`;
    return [{ title: `Use ${text}`, edits: [replace(node, text)] }];
  }
  if (node.kind !== "subscript") return [];
  const path = module.pathOf(node.object) ?? "";
  if (path === "numpy.ndarray") return withArguments(annotation, node);
  if (path === "numpy.dtype" || path === "numpy.typing.NDArray")
    return withElements(annotation, node.index);
  const axes = argumentsOf(node.index)[1];
  if (!path.startsWith("jaxtyping.") || axes?.kind !== "str") return [];
  const written = textOf(module.file, axes);
  // The comma of `min(n,m)` stays.
  const spaced = written.replace(/\s*,\s*(?![^(]*\))/g, " ").replace(/ +(["']+)$/, "$1");
  if (spaced === written) return [];
  return [{ title: "Separate the axes with spaces", edits: [replace(axes, spaced)] }];
}

/** One annotation has one finding, so one fix mends all its slips. */
function wellFormed(project: Project, file: SourceFile, finding: Finding): Slip[] {
  const expr = exprAt(file, finding);
  const module = new Modules(project.layout).of(file);
  const imports = new Imports(file, finding.start);
  const slips = (expr ? descendants(expr) : []).flatMap((node) =>
    slipsAt({ module, imports }, node),
  );
  // What lies within swapped arguments is mended after the swap, by a fix of its own.
  const edits = slips.flatMap((slip) => slip.edits);
  const outer = edits.filter((edit) => !edits.some((each) => each !== edit && covers(each, edit)));
  return slips.slice(0, 1).map(({ title }) => ({ title, edits: [...outer, ...imports.edits()] }));
}

function applied(file: SourceFile, finding: Finding, remedy: Remedy): Slip {
  if ("edits" in remedy) return remedy;
  const { title, spans, module, name } = remedy;
  const imports = new Imports(file, finding.start);
  const text = imports.member(imports.hasMember("typing", name) ? "typing" : module, name);
  return { title, edits: [...spans.map((span) => replace(span, text)), ...imports.edits()] };
}

/** They have yet to be re-checked. */
export function formRepairs(project: Project, file: SourceFile, finding: Finding): Candidate[] {
  const slips =
    finding.rule === "invalid-annotation"
      ? wellFormed(project, file, finding)
      : formFaults(project, file)
          .faults.filter(({ rule, span }) => rule === finding.rule && span.start === finding.start)
          .flatMap(({ remedy }) => (remedy ? applied(file, finding, remedy) : []));
  return slips.map((slip) => ({ ...slip, odds: "likely" }));
}
