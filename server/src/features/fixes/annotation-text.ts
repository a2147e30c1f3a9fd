/** An inferred type, spelt as an annotation. */
import type { DType } from "../../domain/dtype";
import type { InferredArray, InferredType } from "../../infer/queries/annotatable";
import type { Imports } from "./imports";

/** `NDArray[np.float32]`, or `Float32[np.ndarray, "n 3"]`. */
export type Dialect = "numpy" | "jaxtyping";

const BUILTINS = new Set(["None", "bool", "int", "float", "complex", "str", "bytes"]);

const SCALAR_CLASSES: Readonly<Partial<Record<DType["kind"], string>>> = {
  bool: "bool_",
  str: "str_",
  bytes: "bytes_",
  object: "object_",
  void: "void",
  datetime: "datetime64",
  timedelta: "timedelta64",
};

export function scalarClass(dtype: DType | null): string | undefined {
  return dtype
    ? (SCALAR_CLASSES[dtype.kind] ?? ("name" in dtype ? dtype.name : undefined))
    : undefined;
}

/** The dtype group for one of NumPy's scalar classes. */
export function jaxtypingGroup(scalar: string | undefined): string {
  if (!scalar || !/^(bool_|(u?int|float|complex)\d+)$/.test(scalar)) return "Shaped";
  return scalar.replace("_", "").replace(/^ui|^./, (start) => start.toUpperCase());
}

function spellArray(array: InferredArray, dialect: Dialect, imports: Imports): string | null {
  const { classes, dtype, form, shape } = array;
  const numpy = (name: string): string => `${imports.module("numpy", "np")}.${name}`;
  const scalar = scalarClass(dtype);
  if (form === "scalar") return scalar && dtype?.kind !== "object" ? numpy(scalar) : null;
  if (form === "either" || !classes.includes("ndarray")) return null;
  if (dialect === "jaxtyping" && shape) {
    const sizes = shape.map((size) => (/^(\d+|[a-z]\w*)$/i.test(`${size ?? ""}`) ? size : "_"));
    const name = imports.member("jaxtyping", jaxtypingGroup(scalar));
    return `${name}[${numpy("ndarray")}, "${sizes.join(" ")}"]`;
  }
  if (!scalar) return numpy("ndarray");
  return `${imports.member("numpy.typing", "NDArray", "npt")}[${numpy(scalar)}]`;
}

export const holdsArray = (type: InferredType): boolean =>
  type.some(
    (each) => each.kind === "array" || (each.kind === "group" && each.parts.some(holdsArray)),
  );

/** Null if a part has no spelling. The names that the text needs are added to `imports` even then. */
export function spellType(type: InferredType, dialect: Dialect, imports: Imports): string | null {
  const options = type.map((each) => {
    if (each.kind === "array") return spellArray(each, dialect, imports);
    if (each.kind === "text") return BUILTINS.has(each.text) ? each.text : null;
    const parts = each.parts.map((part) => spellType(part, dialect, imports));
    if (parts.includes(null) || !["tuple", "list"].includes(each.name)) return null;
    return `${each.name}[${parts.join(", ") || "()"}${each.open ? ", ..." : ""}]`;
  });
  if (options.length === 0 || options.includes(null)) return null;
  return [...new Set(options)]
    .sort((a, b) => Number(a === "None") - Number(b === "None"))
    .join(" | ");
}
