"""Splitting an array into several."""

from arraylens import (
    certainly,
    check_axis,
    contents_of,
    index_shape,
    known,
    new_array,
    some_int,
    unwrap_0d,
)
from arraylens.ordering import spliced
from numpy._array_like import ArrayData, ArrayLike
from numpy._manipulation.arguments import needs_rank
from numpy._shape_like import Int, ShapeLike
from numpy._version import VERSION

def _piece(a, axis, size):
    return new_array(spliced(a.shape, axis, 1, (size,)), a.dtype)

def _at_points(a, points, axis):
    if points.dtype.kind not in "biuOm" and points.size > 0:
        message = f"split points must be integers, not {points.dtype}"
        raise TypeError(message, rule="index", help="convert them with int(), or divide with //")
    cuts = contents_of(points) if certainly(points.ndim == 1) else None
    if cuts is None:
        return [_piece(a, axis, some_int()) for _ in range(points.shape[0] + 1)]
    spans = zip((0,) + cuts, cuts + (None,))
    size = a.shape[axis]
    return [_piece(a, axis, index_shape((size,), slice(start, stop))[0]) for start, stop in spans]

def _split(a, sections, axis, is_even):
    if not -a.ndim <= axis < a.ndim:
        raise IndexError(f"cannot split {a.shape} along axis {axis}", rule="axis")
    axis = check_axis(axis, a.ndim)
    if not known(sections.ndim):
        return [_piece(a, axis, some_int()) for _ in range(some_int())]
    if sections.ndim > 0:
        return _at_points(a, sections, axis)
    given = contents_of(sections)
    size, count = a.shape[axis], some_int() if given is None else int(given[0])
    if count <= 0:
        exception = ZeroDivisionError if is_even and count == 0 else ValueError
        raise exception(f"cannot split into {count} sections")
    if is_even and sections.dtype.kind != "f":
        if size % count != 0:
            message = f"cannot split axis {axis} of {a.shape} into {count} equal sections"
            raise ValueError(message, rule="shape", help="np.array_split allows unequal ones")
        return [_piece(a, axis, size // count) for _ in range(count)]
    if not known(count):
        return [_piece(a, axis, some_int()) for _ in range(count)]
    if certainly(size % count == 0):
        return [_piece(a, axis, size // count) for _ in range(count)]
    return [_piece(a, axis, (size + count - 1 - at) // count) for at in range(count)]

def split(ary: ArrayLike, indices_or_sections: ArrayData, axis: Int = 0):
    return _split(ary, indices_or_sections, axis, True)

def array_split(ary: ArrayLike, indices_or_sections: ArrayData, axis: Int = 0):
    return _split(ary, indices_or_sections, axis, False)

def hsplit(ary: ArrayLike, indices_or_sections: ArrayData):
    needs_rank(ary, 1, "hsplit")
    return _split(ary, indices_or_sections, 1 if ary.ndim > 1 else 0, True)

def vsplit(ary: ArrayLike, indices_or_sections: ArrayData):
    needs_rank(ary, 2, "vsplit")
    return _split(ary, indices_or_sections, 0, True)

def dsplit(ary: ArrayLike, indices_or_sections: ArrayData):
    needs_rank(ary, 3, "dsplit")
    return _split(ary, indices_or_sections, 2, True)

if VERSION >= (2, 1):
    def unstack(x: ArrayLike, /, *, axis: ShapeLike = 0):
        if x.ndim == 0:
            raise ValueError("cannot unstack a 0-D array", rule="shape")
        axis = check_axis(axis[0], x.ndim)
        shape = spliced(x.shape, axis, 1, ())
        return tuple([unwrap_0d(new_array(shape, x.dtype)) for _ in range(x.shape[axis])])
