/** The type of a parameter, from its docstring, its default and what the code does with it. */
import type { Expr, Parameter } from "../../syntax/tree";
import type { DocType } from "../../types/docstring-types";
import { documentedHint } from "./documented";
import {
  ANY,
  ARRAY_LIKE,
  anyArray,
  type Hint,
  has,
  type Library,
  NONE,
  named,
  type Option,
  sequenceOf,
  simplified,
  tupleOf,
} from "./hint";
import type { Use } from "./uses";

export interface Evidence {
  readonly uses: ReadonlySet<Use>;
  readonly documented: DocType | undefined;
  /** Whose arrays the function works on; null if that is in doubt. */
  readonly library: Library | null;
}

const SEQUENCE = "collections.abc.Sequence";
const INT = named("int");
const FLOAT = named("float");
const JAX_LIKE = named("jax.typing.ArrayLike");
const PASSED: readonly Use[] = ["converted", "numpy", "jax", "tensorflow"];

const any = (uses: Evidence["uses"], ...some: Use[]): boolean => some.some((use) => uses.has(use));
const only = (uses: Evidence["uses"], ...allowed: Use[]): boolean =>
  uses.size > 0 && [...uses].every((use) => allowed.includes(use));

/** Whether the code does nothing with it but hand it to functions that make an array of it. */
export const isOnlyConverted = (uses: Evidence["uses"]): boolean =>
  only(uses, "converted", "numpy");

function likeHint({ uses, library }: Evidence): Hint {
  // JAX's functions refuse lists.
  if (uses.has("jax")) return [JAX_LIKE];
  return library === "tensorflow" ? [anyArray(library), ARRAY_LIKE] : [ARRAY_LIKE];
}

function fromDocstring(hint: Hint, evidence: Evidence): Hint | null {
  const { uses } = evidence;
  const isArray = hint.some(({ kind }) => kind === "array");
  const others = hint.filter((each) => each !== ARRAY_LIKE && each.kind !== "array");
  if (isArray && uses.has("converted") && only(uses, ...PASSED))
    return [...likeHint(evidence), ...others];
  if (hint.includes(ARRAY_LIKE)) {
    if (!any(uses, "array", "arithmetic", "mutated")) return [...likeHint(evidence), ...others];
    return uses.has("tested") ? null : hint.filter((each) => each !== ARRAY_LIKE);
  }
  if (!has(hint, SEQUENCE)) return hint;
  if (uses.has("array") && !uses.has("tested") && !isArray) return null;
  const needsList = any(uses, "foreign", "mutated") && !uses.has("tested");
  return hint.map((each) =>
    needsList && each.kind === "named" && each.path === SEQUENCE ? { ...each, path: "list" } : each,
  );
}

function fromUses(evidence: Evidence): Hint | null {
  const { uses, library } = evidence;
  if (any(uses, "tested", "foreign")) return null;
  if (uses.has("array")) return library && [anyArray(library)];
  if (uses.has("integer")) return uses.has("sized") ? null : [INT];
  if (only(uses, "shape")) return [INT, sequenceOf([INT])];
  if (only(uses, "dtype") && library !== "tensorflow") return [named("numpy.typing.DTypeLike")];
  if (only(uses, "arrays", "sized") && uses.has("arrays") && library === "numpy")
    return [sequenceOf([ARRAY_LIKE]), anyArray(library)];
  if (!any(uses, ...PASSED) || !library) return null;
  if (only(uses, ...PASSED)) return likeHint(evidence);
  if (only(uses, ...PASSED, "arithmetic"))
    return uses.has("jax") ? [JAX_LIKE] : [anyArray(library), FLOAT];
  if (only(uses, ...PASSED, "sized") && !uses.has("jax"))
    return [anyArray(library), sequenceOf([ANY])];
  return only(uses, ...PASSED, "sized", "arithmetic", "mutated") ? [anyArray(library)] : null;
}

export function literalHint(expr: Expr): Option | null {
  switch (expr.kind) {
    case "none":
      return NONE;
    case "bool":
    case "int":
    case "float":
    case "str":
    case "bytes":
      return named(expr.kind);
    case "imaginary":
      return named("complex");
    case "unary":
      return expr.operand.kind === "bool" ? null : literalHint(expr.operand);
    case "tuple": {
      const items = expr.items.map((item) => literalHint(item) ?? ANY);
      return tupleOf(items.length === 0 || items.includes(ANY) ? [ANY] : simplified(items));
    }
    default:
      return null;
  }
}

/** Widened, so that it admits the default. */
function withDefault(hint: Hint, fallback: Expr | null): Hint {
  const own = fallback && literalHint(fallback);
  if (!own) return hint;
  const takers = [SEQUENCE, "collections.abc.Iterable", ARRAY_LIKE.path, "tuple"];
  const isCovered =
    own.kind === "named" &&
    (own.path === "tuple"
      ? takers.some((path) => has(hint, path))
      : has(hint, own.path === "str" ? "numpy.typing.DTypeLike" : JAX_LIKE.path));
  return isCovered ? hint : [...hint, own];
}

/** `axis=0` may as well take None or a tuple, and `scale=1` an array, so a number says little. */
function fromDefault(fallback: Expr | null, { uses }: Evidence): Hint | null {
  const own = fallback && literalHint(fallback);
  if (own?.kind !== "named") return null;
  if (own.path === "bool") return [own];
  if (own.path === "str") return uses.has("foreign") || only(uses, "tested") ? [own] : null;
  const isNumber = own.path === "float" || own.path === "int";
  if (!isNumber || !only(uses, "arithmetic")) return null;
  return own.path === "float" ? [FLOAT] : null;
}

export function inputHint(param: Parameter, evidence: Evidence): Hint | null {
  const { documented, library } = evidence;
  if (param.form === "star" || param.form === "doubleStar") return null;
  const stated = documented && documentedHint(documented, library ?? "numpy");
  // A docstring that we cannot read may well allow more than the code shows.
  const isUnread = documented?.text && !stated && !isOnlyConverted(evidence.uses);
  if (isUnread) return null;
  const hint = stated
    ? fromDocstring(stated, evidence)
    : (fromUses(evidence) ?? fromDefault(param.default, evidence));
  return hint && simplified(withDefault(hint, param.default));
}
