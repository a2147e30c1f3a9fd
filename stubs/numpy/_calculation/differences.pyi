"""Differences, gradients and integrals of samples."""

from arraylens import (
    as_integer,
    broadcast,
    castable,
    certainly,
    check_axes,
    check_axis,
    concatenate_shapes,
    deprecated,
    known,
    new_array,
    promote,
    range_length,
    reduce_shape,
    removed,
    same_size,
    unknown,
    weak_scalar,
)
from numpy._array_like import ArrayData, ArrayLike
from numpy._calculation.results import (
    BOOL,
    FLOAT64,
    OMITTED,
    Omitted,
    fresh,
    integers_of,
    loop_dtype,
    refuse_kinds,
    require_vector,
)
from numpy._shape_like import Axes, Int
from numpy._version import VERSION
from numpy.generated import ufuncs

def _resized(shape, axis, size):
    return shape[:axis] + (size,) + shape[axis + 1 :]

def _shortened(shape, axis, count=1):
    return _resized(shape, axis, range_length(count, shape[axis], 1))

def _difference(dtype):
    return BOOL if dtype.kind == "b" else loop_dtype(ufuncs.subtract, dtype, dtype)

def diff(
    a: ArrayLike,
    n=1,
    axis=-1,
    prepend: ArrayLike | Omitted = OMITTED,
    append: ArrayLike | Omitted = OMITTED,
):
    if n == 0:
        # The argument comes back unconverted, so a list stays a list.
        return unknown()
    n = as_integer(n, "the order `n`")
    if n < 0:
        raise ValueError(f"the order `n` cannot be negative, but is {n}")
    if certainly(a.ndim == 0):
        raise ValueError("a 0-d array has no neighbours to subtract", rule="shape")
    axis = check_axis(as_integer(axis, "an axis"), a.ndim)
    shape, dtype, items = a.shape, a.dtype, integers_of(a)
    for end in (prepend, append):
        if not isinstance(end, Omitted):
            part = _resized(shape, axis, 1) if end.ndim == 0 else end.shape
            shape = concatenate_shapes((shape, part), axis)
            dtype, items = promote(dtype, end.dtype), None
    if items and certainly(n == 1 and a.ndim == 1):
        items = [after - before for before, after in zip(items, items[1:])]
    else:
        items = None
    return new_array(_shortened(shape, axis, n), _difference(dtype), items)

def ediff1d(ary: ArrayLike, to_end: ArrayData | None = None, to_begin: ArrayData | None = None):
    size = range_length(1, ary.size, 1)
    if to_end is None and to_begin is None:
        return new_array((size,), loop_dtype(ufuncs.subtract, ary.dtype, ary.dtype))
    for end in (to_begin, to_end):
        if end is not None:
            if (VERSION >= (2, 0) or end.ndim > 0) and not castable(
                end.dtype, ary.dtype, "same_kind"
            ):
                raise TypeError(f"cannot join {end.dtype} to {ary.dtype} differences", rule="cast")
            size = size + end.size
    return new_array((size,), ary.dtype)

def _check_spacings(f, axes, spacings):
    if len(spacings) == 0 or (len(spacings) == 1 and spacings[0].ndim == 0):
        return
    if len(spacings) != len(axes):
        message = f"there are {len(spacings)} spacings for {len(axes)} axes"
        raise TypeError(message, rule="call", help="pass one for each axis, or choose with axis=")
    for axis, spacing in zip(axes, spacings):
        if spacing.ndim != 0:
            headline = f"the coordinates do not fit axis {axis} of {f.shape}"
            same_size(require_vector(spacing, "the coordinates"), f.shape[axis], headline)

def gradient(f: ArrayLike, *varargs: ArrayData, axis: Axes = None, edge_order=1):
    axes = tuple(range(f.ndim)) if axis is None else check_axes(axis, f.ndim)
    _check_spacings(f, axes, varargs)
    if edge_order > 2:
        raise ValueError(f"`edge_order` is 1 or 2, not {edge_order}")
    if known(axes):
        for each in axes:
            if certainly(f.shape[each] <= edge_order):
                message = f"axis {each} of {f.shape} needs at least {edge_order + 1} samples"
                raise ValueError(message, rule="shape")
            refuse_kinds(f, "bSUV", "a gradient")
    if f.dtype.kind == "M":
        own = _difference(f.dtype)
    else:
        own = f.dtype if f.dtype.kind in "fcm" else FLOAT64
    if len(axes) == 1:
        return new_array(f.shape, own)
    slopes = [new_array(f.shape, own) for _ in axes]
    return tuple(slopes) if VERSION >= (2, 0) else slopes

def _trapezoid(y: ArrayLike, x: ArrayLike | None = None, dx: ArrayLike = 1.0, axis: Int = -1):
    if not -y.ndim <= axis < y.ndim:
        raise IndexError(f"there is no axis {axis} in a {y.ndim}-D array", rule="axis")
    along = check_axis(axis, y.ndim)
    if x is None:
        steps, step = dx.shape, dx
    elif x.ndim == 1:
        steps = _resized((1,) * y.ndim, along, range_length(1, x.shape[0], 1))
        step = _difference(x.dtype)
    else:
        steps, step = _shortened(x.shape, check_axis(axis, x.ndim)), _difference(x.dtype)
    shape = reduce_shape(broadcast(steps, _shortened(y.shape, along)), axis)
    area = loop_dtype(ufuncs.multiply, step, loop_dtype(ufuncs.add, y.dtype, y.dtype))
    return fresh(shape, loop_dtype(ufuncs.divide, area, weak_scalar(2.0)))

if VERSION >= (2, 0):
    trapezoid = _trapezoid

if VERSION >= (2, 4):
    trapz = removed("use np.trapezoid")
elif VERSION >= (2, 0):
    trapz = deprecated("use np.trapezoid", _trapezoid)
else:
    trapz = _trapezoid
