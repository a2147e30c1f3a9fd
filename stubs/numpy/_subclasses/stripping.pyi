"""Running a plain rule for an array subclass: take the class off, call, and put it back."""

from arraylens import certainly, escape, is_array, is_scalar, is_unknown, new_array, unknown
from numpy._ndarray import ndarray
from numpy._ufunc import ufunc

def _holds(value, cls, depth=2):
    if is_unknown(value):
        return False
    if isinstance(value, (list, tuple)):
        return depth > 0 and not certainly(not any(_holds(item, cls, depth - 1) for item in value))
    return certainly(is_array(value)) and not certainly(not isinstance(value, cls))

def _is_foreign(value, cls, depth=2):
    """Whether it is, or holds, an array of another class that has rules of its own."""
    if is_unknown(value):
        return False
    if isinstance(value, (list, tuple)):
        return depth > 0 and any(_is_foreign(item, cls, depth - 1) for item in value)
    is_own = certainly(isinstance(value, cls))
    return certainly(is_array(value) and hasattr(value, "__intercept__")) and not is_own

def view_as(a, cls=None):
    return new_array(a.shape, a.dtype, a, cls)

def strip(value, cls):
    if not _holds(value, cls):
        return value
    if isinstance(value, list):
        return [strip(item, cls) for item in value]
    if isinstance(value, tuple):
        return tuple([strip(item, cls) for item in value])
    return view_as(value)

def name_of(func):
    """Such as "sum" for a function, ".sum" for a method, or "ufunc.reduce"; otherwise empty."""
    if not func.__module__.startswith("numpy"):
        return ""
    owner = func.__owner__
    if owner is None:
        return func.__name__
    if issubclass(ndarray, owner):
        return "." + func.__name__
    return "ufunc." + func.__name__ if issubclass(owner, ufunc) else ""

def leads(args, cls):
    """Whether the first argument has the class, which most functions then give to their result."""
    return len(args) > 0 and certainly(isinstance(args[0], cls))

def map_arrays(result, wrap):
    if is_unknown(result):
        return result
    if is_array(result):
        return wrap(result)
    if isinstance(result, list):
        return [map_arrays(item, wrap) for item in result]
    if not isinstance(result, tuple):
        return result
    items = [map_arrays(item, wrap) for item in result]
    return tuple(items) if type(result) is tuple else type(result)(*items)

def call_plain(cls, func, args, kwargs):
    """The result for plain arrays in place of those of `cls`."""
    if _is_foreign((*args, *kwargs.values()), cls, 3):
        return unknown()
    options = {name: strip(value, cls) for name, value in kwargs.items()}
    return func(*[strip(each, cls) for each in args], **options)

def _has_mixed_results(name, args):
    """Whether each of several results takes its class from another argument."""
    if name == "ufunc.__call__":
        return args[0].nout > 1 and len(args) - 1 > args[0].nin
    return name.startswith("atleast_") and len(args) > 1

def joins_rows(name, args):
    """Whether one array is passed as the sequence to join, so that the class shapes its rows."""
    is_join = name in ("concat", "concatenate") or name.endswith("stack")
    return is_join and len(args) > 0 and is_array(args[0])

_SUBOK_POSITIONS = {
    "broadcast_to": 2,
    "copy": 2,
    "empty_like": 3,
    "ones_like": 3,
    "zeros_like": 3,
    "full_like": 4,
    ".astype": 4,
}

def passes_subok(name, args, kwargs):
    return "subok" in kwargs or (name in _SUBOK_POSITIONS and len(args) > _SUBOK_POSITIONS[name])

def call_wrapped(cls, func, args, kwargs, wrap):
    """The same, with `wrap` applied to each array. An `out` argument comes back as itself."""
    if _is_foreign((*args, *kwargs.values()), cls, 3):
        return unknown()
    if _has_mixed_results(name_of(func), args):
        escape(args)
        return unknown()
    stripped = [strip(each, cls) for each in args]
    result = func(*stripped, **{name: strip(value, cls) for name, value in kwargs.items()})
    out = kwargs.get("out")
    if out is not None:
        return unknown() if isinstance(out, tuple) else out
    for given, plain in zip(args, stripped):
        if certainly(is_array(plain) and result is plain and not is_scalar(plain)):
            # A plain array that comes back is `out`, or an operand that needed no change.
            return given if isinstance(given, cls) else unknown()
    return map_arrays(result, wrap)

def call_view(cls, func, args, kwargs, wrap):
    """`a.view(...)`, which keeps the class unless it is given another."""
    target = args[1] if len(args) > 1 else kwargs.get("dtype")
    if is_unknown(target):
        return unknown()
    if (
        len(args) > 2
        or "type" in kwargs
        or (isinstance(target, type) and issubclass(target, ndarray))
    ):
        return call_plain(cls, func, args, kwargs)
    return call_wrapped(cls, func, args, kwargs, wrap)
