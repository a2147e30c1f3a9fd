/** A signature as its library would document it, without the aliases that only rules need. */
import type { Call, Expr, Parameter } from "../../../syntax/tree";
import { literalText, type Type } from "../../../types/type";
import { builtinNamed } from "../../builtins/index";
import type { FunctionValue } from "../../code";
import type { Context } from "../../context";
import { typeOf } from "../../typeforms";
import type { Query } from "../query";
import { type Callee, parameterFor, publicCallee, type Slot } from "./callee";
import { defaultPackage, editorFact, packageOf, stringsIn } from "./libraries";
import { alternatives, distinctOptions, roleOf } from "./roles";

export interface SignatureText {
  readonly name: string;
  /** The parameters, with `/` and `*` as markers among them. */
  readonly parts: readonly { text: string; isMarker?: boolean; isActive?: boolean }[];
  readonly documentation: string | null;
}

/** More options than this read as `str`, and are listed when the parameter is active. */
const MAX_INLINE_OPTIONS = 4;
const MAX_TYPE_DEPTH = 8;

const sourceOf = ({ scope }: FunctionValue, { start, end }: Expr): string | undefined =>
  scope.module.file?.text.slice(start, end).replace(/\s*\n\s*/g, " ");

/** A default that only the stub can name, such as a sentinel, reads `...`. */
export function defaultText(ctx: Context, fn: FunctionValue, expr: Expr): string {
  const source = sourceOf(fn, expr);
  if (source !== undefined) return source;
  switch (expr.kind) {
    case "none":
      return "None";
    case "bool":
      return expr.value ? "True" : "False";
    case "int":
      return String(expr.value);
    case "float":
      return Number.isInteger(expr.value) ? expr.value.toFixed(1) : String(expr.value);
    case "str":
      return JSON.stringify(expr.value);
    case "unary":
      return expr.op + defaultText(ctx, fn, expr.operand);
    case "tuple": {
      const items = expr.items.map((item) => defaultText(ctx, fn, item));
      return `(${items.join(", ")}${items.length === 1 ? "," : ""})`;
    }
    case "name":
      return builtinNamed(ctx, expr.id)?.kind === "class" ? expr.id : "...";
    default:
      return "...";
  }
}

function publicName(ctx: Context, fn: FunctionValue, alias: string): string | undefined {
  return [packageOf(fn.scope.module), defaultPackage(ctx)].flatMap((library) => {
    const names = editorFact(ctx, library, "TYPE_NAMES");
    return names?.kind === "dict" ? stringsIn(names.state?.entries.get(alias)?.value) : [];
  })[0];
}

/** The alternatives of a type, with `Any` for whatever has no public spelling. */
function spellings(ctx: Context, fn: FunctionValue, type: Type, depth = 0): string[] {
  const inner = (part: Type): string[] =>
    depth < MAX_TYPE_DEPTH ? spellings(ctx, fn, part, depth + 1) : ["Any"];
  const list = (parts: readonly Type[]): string =>
    parts.map((part) => unionText(inner(part))).join(", ");
  const name =
    type.kind === "alias" ? type.name : type.kind === "class" ? type.cls.name : undefined;
  const known = name && publicName(ctx, fn, name);
  if (known !== undefined) return known === "" ? [] : known.split(" | ");
  switch (type.kind) {
    case "alias":
      return inner(type.resolve());
    case "converted":
      return inner(type.type);
    case "union":
      return type.members.flatMap(inner);
    case "none":
      return ["None"];
    case "literal": {
      const options = distinctOptions(type.values.flatMap(stringsIn));
      const others = type.values.filter(({ kind }) => kind !== "str").map(literalText);
      const isLong = options.length > MAX_INLINE_OPTIONS;
      return [...(isLong ? ["str"] : options.map((each) => JSON.stringify(each))), ...others];
    }
    case "array":
      return [type.cls.name];
    case "tuple":
      return [`tuple[${list(type.items)}]`];
    case "class": {
      if (type.cls.name.startsWith("_")) return ["Any"];
      const args = list(type.args) + (type.cls.name === "tuple" ? ", ..." : "");
      return [type.args.length > 0 ? `${type.cls.name}[${args}]` : type.cls.name];
    }
    default:
      return ["Any"];
  }
}

function unionText(members: readonly string[]): string {
  if (members.includes("Any") || members.length === 0) return "Any";
  const isCovered = (each: string): boolean => each.startsWith('"') && members.includes("str");
  const distinct = [...new Set(members)].filter((each) => !isCovered(each));
  return distinct.sort((a, b) => Number(a === "None") - Number(b === "None")).join(" | ");
}

function annotationText(ctx: Context, fn: FunctionValue, param: Parameter): string {
  if (!param.annotation) return "Any";
  const source = sourceOf(fn, param.annotation);
  if (source !== undefined) return source;
  const type = typeOf(ctx, fn, param.annotation);
  // A rule writes `ndmin: Int = None`.
  const impliesNone =
    param.default?.kind === "none" && !alternatives(type).some(({ kind }) => kind === "none");
  return unionText([...spellings(ctx, fn, type), ...(impliesNone ? ["None"] : [])]);
}

function parameterText(ctx: Context, fn: FunctionValue, param: Parameter): string {
  const { form, name } = param;
  const type = annotationText(ctx, fn, param);
  const stars = form === "star" ? "*" : form === "doubleStar" ? "**" : "";
  const head = stars + name + (type === "Any" ? "" : `: ${type}`);
  if (!param.default) return head;
  return `${head}${type === "Any" ? "=" : " = "}${defaultText(ctx, fn, param.default)}`;
}

function signatureText(ctx: Context, name: string, callee: Callee, slot: Slot): SignatureText {
  const { fn, params } = callee;
  const active = parameterFor(callee, slot);
  const parts = params.flatMap((param, at) => {
    const [previous, next] = [params[at - 1]?.form, params[at + 1]?.form];
    const startsKeywords =
      param.form === "keywordOnly" && previous !== "keywordOnly" && previous !== "star";
    const endsPositions = param.form === "positionalOnly" && next !== "positionalOnly";
    return [
      ...(startsKeywords ? [{ text: "*", isMarker: true }] : []),
      { text: parameterText(ctx, fn, param), isActive: param === active },
      ...(endsPositions ? [{ text: "/", isMarker: true }] : []),
    ];
  });
  const role = active && roleOf(ctx, fn, active);
  const options = role?.kind === "options" ? role.options.map((each) => JSON.stringify(each)) : [];
  const documentation = options.length > 0 ? `${active?.name}: ${options.join(", ")}` : null;
  return { name, parts, documentation };
}

export function signatureQuery({ callee }: Call, slot: Slot): Query<SignatureText | undefined> {
  return {
    spans: [callee],
    look(ctx, value) {
      const found = publicCallee(ctx, value);
      if (!found) return undefined;
      const written =
        callee.kind === "name" ? callee.id : callee.kind === "attribute" ? callee.name : null;
      return signatureText(ctx, written ?? found.fn.name.replace(/^_.*/, ""), found, slot);
    },
  };
}
