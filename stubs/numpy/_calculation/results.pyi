"""The shapes, dtypes and `out` handling that the calculations share. None of it is public."""

from typing import Annotated, Any

from arraylens import (
    broadcast_into,
    certainly,
    check_axes,
    contents_of,
    conversion,
    dtype_fact,
    fits,
    is_array,
    is_scalar,
    is_unknown,
    is_weak,
    known,
    label,
    new_array,
    parse_dtype,
    promote,
    reduce_shape,
    resolve_loop,
    same_size,
    some_dtype,
    touch,
    unknown,
    unwrap_0d,
)
from numpy._array_like import as_plain
from numpy._shape_like import as_axes
from numpy._version import VERSION

BOOL = parse_dtype("?")
INTP = parse_dtype("intp")
FLOAT64 = parse_dtype("f8")
COMPLEX128 = parse_dtype("c16")

# A ufunc's reduction takes several axes as a tuple, never as a list.
type ReducedAxes = Annotated[Any, conversion(_as_reduced_axes)]

def _as_reduced_axes(value):
    if certainly(isinstance(value, list)):
        raise TypeError("`axis` cannot be a list", help="pass several axes as a tuple")
    return as_axes(value)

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
    if certainly(a.ndim != 1):
        message = f"{label(a, name)} must be 1-D, but has shape {a.shape}"
        help = "flatten it with .ravel()" if certainly(a.ndim > 1) else None
        raise exception(message, rule="shape", help=help)
    return a.shape[0]

def require_shape(shape, wanted, problem, exception=ValueError):
    headline = f"{problem}, {shape} against {wanted}"
    if len(shape) != len(wanted):
        raise exception(headline, rule="shape")
    if known(len(shape)) and known(len(wanted)):
        for size, other in zip(shape, wanted):
            same_size(size, other, headline, "shape", exception)

def strong(a):
    """A Python number loses its weakness in the functions that convert it first."""
    if not is_weak(a):
        return a
    # Beyond int64 it becomes uint64 or an object.
    if certainly(a.dtype.kind == "i" and not fits(a, a.dtype)):
        return new_array((), some_dtype())
    return new_array((), a.dtype, a)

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

def least(items):
    """Unlike the sizes that `smallest` takes, elements may be negative."""
    return min(items)

def greatest(items):
    return max(items)

def fresh(shape, dtype, contents=None):
    return unwrap_0d(new_array(shape, dtype, contents))

def store(out, shape, fit="exact"):
    """Writes to `out`, whose shape must fit as "exact", "stretch", "reduced" or "any" says."""
    if is_unknown(out) or out is ...:
        touch(out)
        return unknown()
    if isinstance(out, tuple):
        return unknown() if out[0] is None else store(out[0], shape, fit)
    if not is_array(out) or is_scalar(out):
        raise TypeError(f"`out` must be an array, not {type(out).__name__}")
    if fit == "exact":
        require_shape(out.shape, shape, "`out` does not fit the result")
    elif fit == "stretch":
        broadcast_into(shape, out.shape)
    elif fit == "reduced":
        # An axis of size 1 that is not reduced may stretch.
        same_size(out.ndim, len(shape), f"`out` of shape {out.shape} needs the rank of {shape}")
        broadcast_into(shape, out.shape)
    touch(out)
    # A scalar's methods turn what they return into a scalar.
    return unknown() if shape == () and out.ndim == 0 else out

def reduced_shape(a, axis, keepdims, where=True):
    """The shape after a ufunc's reduction, for which a 0-d array has an axis 0 or -1."""
    if not certainly(where is True or where is None):
        mask = as_plain(where)
        if certainly(is_array(where) and mask.ndim > 0 and mask.dtype.kind in "iufc"):
            raise TypeError(f"`where` must be boolean, not {mask.dtype}", rule="cast")
        broadcast_into(mask.shape, a.shape)
    if certainly(a.ndim == 0) and axis in (0, -1):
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
            require_shape(weights.shape, a.shape, "the weights do not fit the values", TypeError)
        else:
            message = f"weights of shape {weights.shape} need an axis to apply to {a.shape}"
            raise TypeError(message, rule="shape")
    else:
        wanted = tuple([a.shape[each] for each in check_axes(axis, a.ndim)])
        if known((wanted, a.shape, weights.shape)) and wanted != weights.shape:
            message = f"weights of shape {weights.shape} do not fit axis {axis} of {a.shape}"
            exception = ValueError if VERSION >= (2, 0) or weights.ndim == 1 else TypeError
            raise exception(message, rule="shape")

def sliding_dtype(a, b):
    """The dtype of a convolution, which falls back on objects where promotion would fail."""
    is_plain = a.dtype.kind in "biufcO" and b.dtype.kind in "biufcO"
    return promote(a.dtype, b.dtype) if is_plain else some_dtype()
