"""`minimize` calls the user's function with a vector the size of `x0`, which checks it."""

from arraylens import certainly, escape, new_array, parse_dtype, unknown
from numpy._array_like import coerce

__partial__ = True

def minimize(fun, x0, args=(), method=None, *more, **options):
    escape(fun, args, method, more, options)
    start = coerce(x0)
    is_plain = start.ndim <= 1 and start.dtype.name in ("int64", "float64")
    if certainly(is_plain and not callable(method)):
        extra = args if isinstance(args, tuple) else (args,)
        fun(new_array((start.size,), parse_dtype("f8")), *extra)
    return unknown()
