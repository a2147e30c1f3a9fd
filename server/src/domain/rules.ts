/** Every rule, declared once with its default level. */

export type Level = "error" | "warning" | "off";

export interface Rule {
  readonly level: Level;
  readonly summary: string;
}

const error = (summary: string): Rule => ({ level: "error", summary });
const warning = (summary: string): Rule => ({ level: "warning", summary });

export const RULES = {
  broadcast: error("Two shapes cannot be broadcast together."),
  shape: error("An array has the wrong rank or size for the operation."),
  matmul: error("The contracted sizes of a product differ."),
  reshape: error("The new shape does not hold the same number of elements."),
  concatenate: error("The arrays to join differ in rank, or in size along another axis."),
  axis: error("An axis does not exist, or is given twice."),
  index: error("An index is out of range, of the wrong kind, or one too many."),
  field: error("A structured dtype has no such field."),
  ragged: error("Nested sequences of different lengths cannot form an array."),
  "invalid-dtype": error("The value does not spell a dtype."),
  "unsupported-dtype": error("The operation is not defined for these dtypes."),
  cast: error("A result cannot be cast to the dtype that must hold it."),
  overflow: error("A Python integer does not fit the array's dtype."),
  "truth-value": error("An array without exactly one element is used as a condition."),
  "not-scalar": error("An array is used where a single number is needed."),
  unpack: error("The value cannot be iterated, or has another length than its targets."),
  call: error("The arguments do not fit the function's parameters."),
  "argument-type": error("An argument is of a type that the function refuses."),
  "argument-value": error("An argument has a value that the function refuses."),
  attribute: error("A module, array or dtype has no such attribute."),
  removed: error("The name no longer exists in this version of the library."),
  "none-value": error("A value used as an array is None here."),
  "failed-check": error("The program's own check on a shape or dtype always fails."),
  annotation: error("A value contradicts the array type that is declared for it."),
  "invalid-annotation": error("An array type is malformed, or no value could have it."),
  docstring: warning(
    "A value contradicts the array type that a docstring or an installed package gives.",
  ),
  "object-array": warning("A value silently becomes an array of Python objects."),
  "size-mismatch": warning(
    "Two sizes agree only by accident, like `n` and `n - 1`, or clash only once a model is run.",
  ),
  "lossy-store": warning("Floats are stored into an integer array, which drops their fractions."),
  "discarded-imaginary": warning("Complex values become real, which drops their imaginary parts."),
  "truncated-string": warning("A string is longer than the array's width, and is cut."),
  "accidental-outer": warning("Shapes `(n,)` and `(n, 1)` broadcast to `(n, n)`, hardly as meant."),
  deprecated: warning("The name or usage is deprecated in this version of the library."),
  "stub-result": warning("A declared result contradicts what the code returns."),
  "narrow-input": warning(
    "A parameter's type refuses arguments that the code or its docstring takes.",
  ),
  "wide-input": warning("A parameter's type admits arguments that the code cannot use."),
  "loose-result": warning("A result is declared array-like, so callers cannot use it as an array."),
  "invariant-list": warning(
    "A `list` parameter that is only read refuses lists of narrower items.",
  ),
  "unreachable-overload": warning("An earlier overload takes every call that this one would."),
  "scalar-alias": warning("A class is declared as an alias, which `isinstance` refuses."),
  "array-protocol": warning("NumPy cannot call `__array__` with the arguments that it passes."),
  "hidden-export": warning(
    "A stub's `__getattr__` hides that an imported name is not re-exported.",
  ),
  "too-deep": warning("Brackets or blocks nest past the limit, so the statement is not checked."),
  "unused-ignore": {
    level: "off",
    summary: "An ignore comment silences nothing, or names a rule that does not exist.",
  },
} as const satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES;

export function isRuleName(name: string): name is RuleName {
  return Object.hasOwn(RULES, name);
}
