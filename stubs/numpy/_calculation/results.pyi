"""The shapes, dtypes and `out` handling that the calculations share. None of it is public."""

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    check_axes,
    contents_of,
    dtype_fact,
    is_array,
    is_scalar,
    is_unknown,
    is_weak,
    known,
    label,
    new_array,
    parse_dtype,
    reduce_shape,
    resolve_loop,
    same_shape,
    same_size,
    some_dtype,
    touch,
    unknown,
    unwrap_0d,
)
from numpy._array_like import as_plain
from numpy._version import VERSION

BOOL = parse_dtype("?")
INTP = parse_dtype("intp")
FLOAT64 = parse_dtype("f8")
COMPLEX128 = parse_dtype("c16")

class Omitted:
    """The default of a parameter for which None is a value like any other."""

OMITTED = Omitted()

def require_version(first, keyword):
    if VERSION < first:
        message = f"there is no parameter `{keyword}` before NumPy {first[0]}.{first[1]}"
        raise TypeError(message, rule="call")

def refuse_kinds(a, kinds, name, exception=TypeError):
    if certainly(a.dtype.kind in kinds):
        raise exception(f"{name} is not defined for {a.dtype}", rule="unsupported-dtype")

def require_vector(a, name, exception=ValueError):
    """The length of `a`, which must be 1-D."""
    if a.ndim != 1:
        message = f"{label(a, name)} must be 1-D, but has shape {a.shape}"
        help = "flatten it with .ravel()" if certainly(a.ndim > 1) else None
        raise exception(message, rule="shape", help=help)
    return a.shape[0]

def strong(a):
    """A Python number loses its weakness in the functions that convert it first."""
    return new_array((), a.dtype, a) if is_weak(a) else a

def native(dtype):
    return dtype_fact(dtype, "native")

def real_part(dtype):
    return dtype_fact(dtype, "real") if dtype.kind == "c" else dtype

def inexact(dtype):
    return FLOAT64 if dtype.kind in "biu" else native(dtype)

def if_native(dtype):
    """For results whose byte order depends on the route that the library takes."""
    return dtype if certainly(dtype.isnative) else some_dtype()

def loop_dtype(ufunc, *operands):
    return resolve_loop(ufunc._spec, operands, None, "same_kind", (None,))[0]

def integers_of(a):
    """The tracked elements of an integer array, or None."""
    return contents_of(a) if certainly(a.dtype.kind in "iu") else None

def fresh(shape, dtype, contents=None):
    return unwrap_0d(new_array(shape, dtype, contents))

def store(out, shape, fit="exact"):
    """Writes to `out`, whose shape is the same, one to stretch to, or merely compatible."""
    if is_unknown(out) or out is ...:
        touch(out)
        return unknown()
    if isinstance(out, tuple):
        return unknown() if out[0] is None else store(out[0], shape, fit)
    if not is_array(out) or is_scalar(out):
        raise TypeError(f"`out` must be an array, not {type(out).__name__}")
    if fit == "exact":
        same_shape((shape, out.shape), "match the result and `out`:")
    elif fit == "stretch":
        broadcast_into(shape, out.shape)
    elif fit == "compatible":
        broadcast(shape, out.shape)
    touch(out)
    return out

def reduced_shape(a, axis, keepdims, where=True):
    """The shape after a ufunc's reduction, for which a 0-d array has an axis 0 or -1."""
    if not certainly(where is True or where is None):
        mask = as_plain(where)
        if certainly(is_array(where) and mask.ndim > 0 and mask.dtype.kind in "iufc"):
            raise TypeError(f"`where` must be boolean, not {mask.dtype}", rule="cast")
        broadcast_into(mask.shape, a.shape)
    if certainly(a.ndim == 0) and axis is not None:
        # An object with a method of the reduction's name does the work itself.
        if a.dtype.kind == "O":
            return unknown()
        if axis in (0, -1):
            return ()
    return reduce_shape(a.shape, axis, keepdims)

def require_elements(a, axis, name, help=None):
    if certainly(0 in a.shape):
        axes = range(a.ndim) if axis is None else axis if isinstance(axis, tuple) else (axis,)
        if 0 in [a.shape[each] for each in axes]:
            message = f"an empty axis has no {name}: the shape is {a.shape}"
            raise ValueError(message, rule="shape", help=help)

def check_weights(a, weights, axis):
    """Weights have the shape of `a`, or that of the reduced axes."""
    if not certainly(a.shape != weights.shape):
        return
    if axis is None:
        if a.ndim == weights.ndim:
            for size, count in zip(a.shape, weights.shape):
                headline = f"weights of shape {weights.shape} do not fit {a.shape}"
                same_size(count, size, headline, "shape", TypeError)
        else:
            message = f"weights of shape {weights.shape} need an axis to apply to {a.shape}"
            raise TypeError(message, rule="shape")
    else:
        wanted = tuple([a.shape[each] for each in check_axes(axis, a.ndim)])
        if known((wanted, a.shape, weights.shape)) and wanted != weights.shape:
            message = f"weights of shape {weights.shape} do not fit axis {axis} of {a.shape}"
            exception = ValueError if VERSION >= (2, 0) or weights.ndim == 1 else TypeError
            raise exception(message, rule="shape")
