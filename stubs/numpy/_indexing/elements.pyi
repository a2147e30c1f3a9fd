"""The elements of an array as Python values."""

from arraylens import (
    as_integer,
    certainly,
    contents_of,
    is_scalar,
    known,
    new_array,
    repeated,
    select,
    some_bool,
    some_bytes,
    some_float,
    some_int,
    some_str,
    unknown,
    warn,
)
from numpy._version import VERSION

def _python_value(dtype):
    kind = dtype.kind
    if not known(kind):
        return unknown()
    if kind in "iu":
        return some_int()
    if kind == "b":
        return some_bool()
    if kind == "U":
        return some_str()
    if kind == "S":
        return some_bytes()
    # A long double stays a NumPy scalar.
    if certainly(dtype.char in "efd"):
        return some_float()
    return complex(some_float()) if certainly(dtype.char in "FD") else unknown()

def only_value(a):
    items = contents_of(a)
    return _python_value(a.dtype) if items is None else items[0]

def _single(a, verb):
    """The value of an array that is used as one number."""
    if certainly(a.ndim > 0):
        if a.size != 1:
            message = f"{verb}() needs one element, not an array of shape {a.shape}"
            raise TypeError(message, rule="not-scalar", help=f"convert all with .astype({verb})")
        message = f"{verb}() needs a 0-d array, not one of shape {a.shape}"
        if VERSION >= (2, 4):
            raise TypeError(message, rule="not-scalar", help="take the element with .item()")
        if known(a.size):
            warn("deprecated", message, "take the element with .item()")
    if certainly(a.dtype.kind == "c") and verb != "complex":
        if not is_scalar(a):
            raise TypeError(f"{verb}() cannot take {a.dtype}", help="take .real or abs() first")
        warn("discarded-imaginary", f"{verb}() drops the imaginary part", "take .real or abs()")
    if certainly(a.dtype.kind == "V" and a.dtype.names is not None and not is_scalar(a)):
        raise TypeError(f"{verb}() cannot take a record", help="pick a field")
    items = contents_of(a)
    return unknown() if items is None else items[0]

def to_int(a):
    return int(_single(a, "int"))

def to_float(a):
    return float(_single(a, "float"))

def to_complex(a):
    return complex(_single(a, "complex"))

def item_at(a, args):
    if len(args) == 1 and certainly(isinstance(args[0], tuple)):
        args = args[0]
    if len(args) == 0:
        if a.size != 1:
            message = f"item() needs one element, not an array of shape {a.shape}"
            raise ValueError(message, rule="not-scalar", help="pass an index, or use .tolist()")
        return only_value(a)
    if len(args) != 1 and len(args) != a.ndim:
        raise ValueError(f"item() cannot take {len(args)} indices for {a.shape}", rule="index")
    args = tuple([as_integer(each, "an index") for each in args])
    picked = select(new_array((a.size,) if len(args) == 1 else a.shape, a.dtype, a), args)
    items = contents_of(picked)
    return _python_value(a.dtype) if items is None else items[0]

def to_list(a):
    if not known(a.ndim):
        return unknown()
    if a.ndim == 0:
        return only_value(a)
    items, value = contents_of(a), _python_value(a.dtype)
    if a.ndim == 1:
        return list(repeated(value, a.shape[0]) if items is None else items)
    if a.ndim == 2:
        return [list(repeated(value, a.shape[1])) for _ in range(a.shape[0])]
    return list(repeated(unknown(), a.shape[0]))
