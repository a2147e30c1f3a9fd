"""Elementwise functions.

A function's `codes` give the result for each dtype in `_COLUMNS`, with "-" where it is refused.
`stays_weak` lists the kinds of weak operands whose result is weak too, in capitals if that holds
only for 0-d ones.
"""

from arraylens import broadcast, certainly, dtype_fact, fold, known, parse_dtype, some_dtype
from jax._array import (
    BFLOAT16,
    BOOL,
    canonical,
    doubted,
    kind_of,
    make,
    result_type,
    staged,
    weakness,
)

_COLUMNS = (
    *("bool", "int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64"),
    *("bfloat16", "float16", "float32", "float64", "complex64", "complex128"),
)
_SPELLINGS = {"l": "i8", "L": "u8"}
_FOLDED = {
    "add": "+",
    "subtract": "-",
    "multiply": "*",
    "floor_divide": "//",
    "mod": "%",
    "remainder": "%",
    "negative": "negate",
    "equal": "==",
    "not_equal": "!=",
    "less": "<",
    "less_equal": "<=",
    "greater": ">",
    "greater_equal": ">=",
    "bitwise_and": "&",
    "bitwise_or": "|",
    "invert": "~",
}

def _advice(name, dtype):
    if kind_of(dtype) == "b":
        return "use ~ or ^ on booleans, or convert them with .astype(int)"
    if name in ("bitwise_and", "bitwise_or") and kind_of(dtype) == "f":
        return "put each comparison in parentheses: (x > 0) & (y > 0)"
    return None

def _stays_weak(dtype, operands, kinds):
    if kind_of(dtype).upper() not in kinds:
        return kind_of(dtype) in kinds
    are_single = [each.ndim == 0 for each in operands]
    return all(are_single) or doubted(any(are_single))

def _result(name, operands, shape, dtype, weak, codes, stays_weak):
    given = dtype_fact(dtype, "name")
    if not certainly(given in _COLUMNS):
        if certainly(kind_of(dtype) == "k") and name not in ("equal", "not_equal"):
            if codes[-3] != "?":
                message = f"`{name}` cannot take random keys"
                raise TypeError(message, rule="unsupported-dtype", help="use jax.random.split")
        if codes.strip("?-") == "":
            return make(shape, BOOL, doubted(weak))
        return make(shape, some_dtype(), doubted(weak))
    code = codes[_COLUMNS.index(given)]
    if code == "-":
        message = f"`{name}` does not support {dtype}"
        raise TypeError(message, rule="unsupported-dtype", help=_advice(name, dtype))
    result = BFLOAT16 if code == "E" else canonical(parse_dtype(_SPELLINGS.get(code, code)))
    contents = None
    # A narrower integer would wrap a Python number around.
    if name in _FOLDED and given in ("bool", "int32", "int64") and known(result):
        if certainly(all([kind_of(each.dtype) in "bi" for each in operands])):
            contents = fold(_FOLDED[name], operands, shape, result)
    return make(shape, result, weak and _stays_weak(dtype, operands, stays_weak), contents)

def unary(name, x, codes, stays_weak):
    return staged(_result(name, (x,), x.shape, x.dtype, weakness(x), codes, stays_weak))

def binary(name, x, y, codes, stays_weak):
    shape = broadcast(x.shape, y.shape)
    dtype, weak = result_type(x, y)
    return staged(_result(name, (x, y), shape, dtype, weak, codes, stays_weak))
