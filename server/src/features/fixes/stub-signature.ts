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
import { replace, textOf } from "./edits";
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

/** They have yet to be re-checked. */
export function signatureRepairs(file: SourceFile, finding: Finding): Candidate[] {
  const { repair } = finding as Partial<SignatureFinding>;
  if (!repair) return [];
  const imports = new Imports(file, finding.start);
  const { annotation } = repair;
  const core = coreOf(file, annotation);
  const isShapedLike = finding.rule === "loose-result" && /["']\]$/.test(textOf(file, annotation));
  const part = repair.kind !== "result" || isShapedLike ? core : annotation;
  const statesRank = /ndarray\[\s*tuple\[int/i.test(textOf(file, annotation));
  const type =
    repair.kind === "result"
      ? new ResultSpeller(imports, statesRank).spell(repair.results.flat())
      : parameterType(imports, repair.kind, repair.prefix);
  if (type === null) return [];
  const keepsNone = repair.kind !== "result" && /\bNone\b|Optional/.test(textOf(file, part));
  const text = keepsNone ? `${type} | None` : type;
  const title = `Declare the ${repair.kind === "result" ? "result" : "parameter"} as ${text}`;
  // A result that the witnesses bound may be narrower than other arguments need.
  const odds = repair.kind === "widen" ? "likely" : "plausible";
  return [{ title, edits: [replace(part, text), ...imports.edits()], odds }];
}
