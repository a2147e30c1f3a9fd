/** Fixes for a signature that disagrees with its code. */
import type { DType } from "../../domain/dtype";
import { isPlainClass, isTensorClass } from "../../domain/join";
import type { ArrayInfo } from "../../domain/value";
import type { Finding, SourceFile } from "../../infer/api";
import type { Sketch } from "../../infer/describe";
import type { Expr } from "../../syntax/tree";
import type { Repair } from "../stubs/behaviour/fault";
import type { SignatureFinding } from "../stubs/witnesses";
import type { Candidate } from "./candidate";
import { replace, type TextEdit, textOf } from "./edits";
import { Imports } from "./imports";

const BUILTINS = new Set(["None", "bool", "int", "float", "complex", "str"]);

/** The narrowest first, each with the kinds of dtype that it covers. */
const FAMILIES: readonly (readonly [string, readonly DType["kind"][]])[] = [
  ["floating", ["float"]],
  ["integer", ["int", "uint"]],
  ["complexfloating", ["complex"]],
  ["inexact", ["float", "complex"]],
];

const distinct = <T>(items: readonly T[]): T[] => [...new Set(items)];

/** Spells the narrowest type that holds every result seen. */
class ResultSpeller {
  constructor(
    private readonly imports: Imports,
    private readonly statesRank: boolean,
  ) {}

  /** Null if a part is unknown or has no spelling. */
  spell(results: readonly Sketch[]): string | null {
    const infos = results.flatMap((each) => (each.kind === "array" ? [each.info] : []));
    const scalars = infos.filter(({ form }) => form !== "array");
    const arrays = infos.filter(({ form }) => form !== "scalar");
    const groups = results.filter((each) => each.kind === "group");
    const texts = distinct(results.flatMap((each) => (each.kind === "text" ? each.text : [])));
    const options = [
      ...(scalars.length > 0 ? [this.element(scalars)] : []),
      ...(arrays.length > 0 ? [this.array(arrays)] : []),
      ...(groups.length > 0 ? [this.tuple(groups)] : []),
      ...texts.map((text) => (BUILTINS.has(text) ? text : null)),
    ];
    return options.length === 0 || options.includes(null) ? null : options.join(" | ");
  }

  private numpy(name: string): string {
    return `${this.imports.module("numpy", "np")}.${name}`;
  }

  private element(infos: readonly ArrayInfo[]): string | null {
    const dtypes = infos.map(({ dtype }) => dtype);
    const [name, other] = distinct(dtypes.map((each) => each && "name" in each && each.name));
    if (name && other === undefined) return this.numpy(name === "bool" ? "bool_" : name);
    const family = FAMILIES.find(([, kinds]) =>
      dtypes.every((each) => each && kinds.includes(each.kind)),
    );
    return family ? this.numpy(family[0]) : null;
  }

  private array(infos: readonly ArrayInfo[]): string | null {
    const { imports } = this;
    if (infos.every(({ cls }) => isTensorClass(cls) && cls.name === "Array"))
      return imports.member("jax", "Array");
    if (infos.some(({ cls }) => isTensorClass(cls) || !isPlainClass(cls))) return null;
    const element = this.element(infos) ?? imports.member("typing", "Any");
    const ranks = distinct(infos.map(({ shape }) => shape?.length));
    if (!this.statesRank || ranks.length > 1 || !ranks[0])
      return `${imports.member("numpy.typing", "NDArray", "npt")}[${element}]`;
    const shape = Array(ranks[0]).fill("int").join(", ");
    return `${this.numpy("ndarray")}[tuple[${shape}], ${this.numpy("dtype")}[${element}]]`;
  }

  private tuple(groups: readonly Extract<Sketch, { kind: "group" }>[]): string | null {
    const length = groups[0]?.parts.length ?? 0;
    if (groups.some(({ name, open, parts }) => name !== "tuple" || open || parts.length !== length))
      return null;
    const items = Array.from({ length }, (_, at) =>
      this.spell(groups.flatMap(({ parts }) => parts[at] ?? [])),
    );
    return length === 0 || items.includes(null) ? null : `tuple[${items.join(", ")}]`;
  }
}

function parameterType(imports: Imports, kind: Repair["kind"], prefix: string): string | null {
  if (prefix === "jnp")
    return kind === "widen"
      ? imports.member("jax.typing", "ArrayLike")
      : imports.member("jax", "Array");
  // TensorFlow has no name for its array-likes that both exists when run and is typed.
  if (prefix !== "np") return null;
  if (kind === "widen") return imports.member("numpy.typing", "ArrayLike", "npt");
  return `${imports.member("numpy.typing", "NDArray", "npt")}[${imports.member("typing", "Any")}]`;
}

/** In `T | None` and `Optional[T]` only T is replaced, and in `Float[T, "n"]` too. */
function coreOf(file: SourceFile, annotation: Expr): Expr {
  if (annotation.kind === "binary" && annotation.right.kind === "none")
    return coreOf(file, annotation.left);
  if (annotation.kind === "binary" && annotation.left.kind === "none") return annotation.right;
  if (annotation.kind !== "subscript") return annotation;
  const { object, index } = annotation;
  if (textOf(file, object).endsWith("Optional")) return coreOf(file, index);
  const [base, axes] = index.kind === "tuple" ? index.items : [];
  return base && axes?.kind === "str" && /Array(Like)?$/.test(textOf(file, base))
    ? base
    : annotation;
}

function resultEdits(
  file: SourceFile,
  imports: Imports,
  { annotation, results }: Extract<Repair, { kind: "result" }>,
): TextEdit[] {
  const written = textOf(file, annotation);
  const statesRank = /ndarray\[\s*tuple\[int/i.test(written);
  const type = new ResultSpeller(imports, statesRank).spell(results.flat());
  // jaxtyping's axes are worth more than what the witnesses could put in their place.
  const isShaped = /["']\]$/.test(written);
  if (type === null || (isShaped && !written.includes("ArrayLike"))) return [];
  return [replace(isShaped ? coreOf(file, annotation) : annotation, type)];
}

function parameterEdits(
  file: SourceFile,
  imports: Imports,
  { kind, annotations, prefix }: Exclude<Repair, { kind: "result" }>,
): TextEdit[] {
  const type = parameterType(imports, kind, prefix);
  return (type === null ? [] : annotations).map((annotation) => {
    const core = coreOf(file, annotation);
    return replace(core, `${type}${/\bNone\b/.test(textOf(file, core)) ? " | None" : ""}`);
  });
}

/** They have yet to be re-checked. */
export function signatureRepairs(file: SourceFile, finding: Finding): Candidate[] {
  const { repair } = finding as Partial<SignatureFinding>;
  if (!repair) return [];
  const imports = new Imports(file, finding.start);
  const isResult = repair.kind === "result";
  const edits = isResult
    ? resultEdits(file, imports, repair)
    : parameterEdits(file, imports, repair);
  if (!edits[0]) return [];
  const subject = isResult ? "result" : edits.length > 1 ? "parameters" : "parameter";
  // A result that fits the witnesses may still be too narrow for other arguments.
  const odds = repair.kind === "widen" ? "likely" : "plausible";
  const title = `Declare the ${subject} as ${edits[0].text}`;
  return [{ title, edits: [...edits, ...imports.edits()], odds }];
}
