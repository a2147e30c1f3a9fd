/** A hint as the text of an annotation. */
import { type Dialect, jaxtypingGroup } from "../fixes/annotation-text";
import { type ArrayHint, type Hint, NDARRAY, type Option } from "./hint";
import type { Names } from "./names";

const GROUPS: Readonly<Record<string, string>> = {
  integer: "Integer",
  "floating,integer": "Real",
};

function jaxtypingText(array: ArrayHint, names: Names): string {
  const { scalars, shape } = array;
  const group =
    GROUPS[scalars.join()] ?? jaxtypingGroup(scalars.length === 1 ? scalars[0] : undefined);
  const sizes = shape?.map((size) => (/^(\d+|[a-z]\w*)$/i.test(`${size ?? ""}`) ? size : "_"));
  const axes = sizes?.join(" ") ?? (array.keepsShape ? "*shape" : "...");
  return `${names.of(`jaxtyping.${group}`)}[${names.of(array.cls)}, "${axes}"]`;
}

function numpyText(array: ArrayHint, names: Names): string {
  if (!array.cls.startsWith("numpy.")) return names.of(array.cls);
  const element = array.keepsDType
    ? names.variable("Scalar", () => names.of("numpy.generic"))
    : array.scalars.map((name) => names.of(`numpy.${name}`)).join(" | ") || names.of("typing.Any");
  if (array.cls === NDARRAY && !array.shape && !array.keepsShape)
    return `${names.of("numpy.typing.NDArray")}[${element}]`;
  const tuple = (items: string): string => `${names.of("tuple")}[${items}]`;
  const shape = array.shape
    ? tuple(array.shape.map(() => names.of("int")).join(", ") || "()")
    : array.keepsShape
      ? names.variable("Shape", () => tuple(`${names.of("int")}, ...`))
      : names.of("typing.Any");
  return `${names.of(array.cls)}[${shape}, ${names.of("numpy.dtype")}[${element}]]`;
}

export function spell(hint: Hint, dialect: Dialect, names: Names): string {
  const text = (option: Option): string => {
    if (option.kind === "verbatim") return option.text;
    if (option.kind === "array")
      return (dialect === "jaxtyping" ? jaxtypingText : numpyText)(option, names);
    const args = option.args.map((arg) => spell(arg, dialect, names)).join(", ");
    return names.of(option.path) + (args && `[${args}]`);
  };
  return [...new Set(hint.map(text))].join(" | ");
}
