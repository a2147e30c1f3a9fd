/** One `def` of a stub. */
import type { SourceFile } from "../../infer/api";
import type { ClassDef, Expr, FunctionDef, Parameter } from "../../syntax/tree";
import { textOf, withBrackets } from "../fixes/edits";
import { everyOption, type Hint } from "./hint";
import { decoratorsOf } from "./signatures";
import type { Signature } from "./source-edits";
import { MAX_WIDTH } from "./stub-imports";

/** What a type checker understands. */
const KEPT = new Set(
  `staticmethod classmethod property setter deleter cached_property abstractmethod overload final
  override contextmanager asynccontextmanager dataclass total_ordering runtime_checkable unique
  define frozen`.split(/\s+/),
);
const TRANSPARENT = new Set(["cache", "lru_cache", "wraps", "jaxtyped", "beartype", "typechecked"]);
const MAX_SIMPLE = 30;

/** The source's text, with the brackets that a line break inside it needs. */
export function quoted(file: SourceFile, node: Expr): string {
  const text = textOf(file, node).replaceAll("\r\n", "\n");
  return text.includes("\n") && withBrackets(file, node).start < node.start ? `(${text})` : text;
}

export function valueText(file: SourceFile, value: Expr): string {
  const isSimple = (node: Expr): boolean =>
    ["none", "bool", "int", "float", "str", "bytes"].includes(node.kind) ||
    (node.kind === "unary" && isSimple(node.operand));
  const text = textOf(file, value);
  return isSimple(value) && text.length <= MAX_SIMPLE && !text.includes("\n") ? text : "...";
}

export function decoratorLines(file: SourceFile, node: FunctionDef | ClassDef): string[] {
  const names = decoratorsOf(node);
  const kept = node.decorators.filter((_, at) => KEPT.has(names[at] ?? ""));
  return kept.map((each) => `@${quoted(file, each)}`);
}

export function typeParameters(file: SourceFile, { typeParams }: FunctionDef | ClassDef): string {
  return typeParams.length ? `[${typeParams.map((each) => textOf(file, each)).join(", ")}]` : "";
}

/** Another decorator may return anything. A compiled function makes arrays of numbers. */
export function keepsResult(file: SourceFile, def: FunctionDef, result: Hint): boolean {
  const isTensors = everyOption(result).every((each) =>
    each.kind === "array" ? !each.cls.startsWith("numpy") : "path" in each && each.path === "tuple",
  );
  return decoratorsOf(def).every((name, at) => {
    const isCompiled = /\bjit\b|\.function\b/.test(textOf(file, def.decorators[at] ?? def.name));
    return KEPT.has(name) || TRANSPARENT.has(name) || (isTensors && isCompiled);
  });
}

export function functionLines(
  file: SourceFile,
  { def, params, result }: Signature,
  spell: (hint: Hint) => string,
  remark: string,
): string[] {
  function parameter(param: Parameter, at: number): string[] {
    const hint = params[at];
    const type = param.annotation ? quoted(file, param.annotation) : hint && spell(hint);
    const stars = param.form === "star" ? "*" : param.form === "doubleStar" ? "**" : "";
    // An old `x: int = None` is an error in a stub.
    const isLoose =
      param.annotation && param.default?.kind === "none" && !/None|Optional|Any/.test(type ?? "");
    const value = param.default && (isLoose ? "..." : valueText(file, param.default));
    const text = `${stars}${param.name}${type ? `: ${type}` : ""}${value ? `${type ? " = " : "="}${value}` : ""}`;
    const [before, after] = [def.params[at - 1]?.form, def.params[at + 1]?.form];
    return [
      ...(param.form === "keywordOnly" && before !== "keywordOnly" && before !== "star"
        ? ["*"]
        : []),
      text,
      ...(param.form === "positionalOnly" && after !== "positionalOnly" ? ["/"] : []),
    ];
  }
  const parts = def.params.flatMap(parameter);
  const returns = def.returns ? quoted(file, def.returns) : result && spell(result);
  const head = `${def.isAsync ? "async " : ""}def ${def.name.id}${typeParameters(file, def)}(`;
  const tail = `)${returns ? ` -> ${returns}` : ""}: ...`;
  const line = head + parts.join(", ") + tail;
  const lines =
    line.length <= MAX_WIDTH - 4 || parts.length === 0
      ? [line + remark]
      : [head + remark, ...parts.map((part) => `    ${part},`), tail];
  return [...decoratorLines(file, def), ...lines];
}
