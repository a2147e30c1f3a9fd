"""Coordinate grids, and arrays that are written as subscripts."""

from typing import Literal

from arraylens import (
    broadcast,
    certainly,
    concatenate_shapes,
    is_unknown,
    known,
    repeated,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.storage import span_length
from jax._array import (
    ArrayLike,
    DTypeLike,
    Shape,
    computed,
    default_float,
    default_int,
    doubted,
    dtype_or,
    from_data,
    like,
    make,
    require_kind,
    result_type,
    some_array,
)
from jax._array.arguments import Ints, is_single
from jax._numpy.checks import members, needs_vector
from jax._numpy.ranges import arange
from numpy._indexing.grids import _along, _padded

def meshgrid(*xi: ArrayLike, copy=True, sparse=False, indexing: Literal["xy", "ij"] = "xy"):
    if not copy:
        raise ValueError("JAX's `meshgrid` always copies")
    if not known(len(xi)):
        return repeated(some_array(), len(xi))
    for each in xi:
        needs_vector(each, "meshgrid")
    axes = list(range(len(xi)))
    if indexing == "xy" and len(xi) > 1:
        axes = [1, 0, *axes[2:]]
    shape = tuple([xi[axis].size for axis in axes])
    return tuple(
        [like(x, _along(axis, x.size, len(xi)) if sparse else shape) for axis, x in zip(axes, xi)]
    )

def indices(dimensions: Shape, dtype: DTypeLike = None, sparse=False):
    dtype, ndim = dtype_or(dtype, default_int()), len(dimensions)
    if not sparse:
        return make((ndim,) + dimensions, dtype)
    if not known(ndim):
        return repeated(make(unknown(), dtype), ndim)
    return tuple([make(_along(at, size, ndim), dtype) for at, size in enumerate(dimensions)])

def ix_(*args: ArrayLike):
    if not known(len(args)):
        return repeated(some_array(), len(args))
    for each in args:
        needs_vector(each, "ix_")
        require_kind(each, "iufc", "ix_", NotImplementedError)
    return tuple([_open_index(each, at, len(args)) for at, each in enumerate(args)])

def _open_index(a, axis, ndim):
    shape = _along(axis, a.size, ndim)
    return make(shape, default_int()) if a.size == 0 else like(a, shape, a)

def ravel_multi_index(
    multi_index,
    dims: Ints,
    mode: Literal["raise", "clip", "wrap", "ignore"] = "raise",
    order: Literal["C", "F"] = "C",
    *,
    dtype: DTypeLike = None,
):
    parts = members(multi_index)
    if len(parts) != len(dims):
        raise AssertionError(f"{len(parts)} indices do not suit the shape {dims}", rule="shape")
    for each in parts:
        require_kind(each, "iu", "ravel_multi_index")
    own = result_type(from_data(0), *parts)[0]
    return make(broadcast(*[each.shape for each in parts]), dtype_or(dtype, own))

def unravel_index(indices: ArrayLike, shape):
    count = 1 if is_single(shape) else len(shape)
    is_plain = certainly(indices.dtype == default_int())
    part = computed(indices, indices.shape, indices.dtype if is_plain else some_dtype())
    return repeated(part, count)

def _range_of(part):
    """The array that a slice spells. An imaginary step is the number of points."""
    start, step = part.start or 0, part.step or 1
    if certainly(not isinstance(step, complex)):
        return arange(start, part.stop or 0, step)
    is_plain = certainly(all([type(each) in (int, float) for each in (start, part.stop)]))
    if is_plain and certainly(type(step) is complex):
        return make((span_length(None, None, step),), default_float())
    return make((some_int(),), some_dtype())

class _Grid:
    __frozen__ = True
    def __init__(self, sparse):
        self.sparse = sparse
    def __getitem__(self, key):
        if certainly(isinstance(key, slice)):
            return _range_of(key)
        if not certainly(isinstance(key, tuple) and all([isinstance(k, slice) for k in key])):
            return unknown()
        if not known(len(key)) or len(key) == 0:
            return unknown()
        ranges = [_range_of(part) for part in key]
        shape, dtype = tuple([each.size for each in ranges]), result_type(*ranges)[0]
        if not self.sparse:
            return make((len(shape),) + shape, dtype)
        return [make(_along(at, size, len(shape)), dtype) for at, size in enumerate(shape)]

mgrid = _Grid(False)
ogrid = _Grid(True)

class _Concatenator:
    __frozen__ = True
    def __init__(self, axis, ndmin, position):
        self.options = (axis, ndmin, position)
    def __getitem__(self, key):
        items = key if isinstance(key, tuple) else (key,)
        # An unknown first item may be a string of options.
        if is_unknown(key) or not known(len(items)) or len(items) == 0 or is_unknown(items[0]):
            return some_array()
        if not isinstance(items[0], str):
            return _joined(items, *self.options)
        if not known(items[0]):
            return some_array()
        if items[0] in ("r", "c"):
            result = _joined(items[1:], *self.options)
            if result.ndim != 1:
                return result
            return like(result, (1, result.size) if items[0] == "r" else (result.size, 1))
        given = tuple([int(word) for word in items[0].split(",")])[:3]
        return _joined(items[1:], *given, *self.options[len(given) :])

def _joined(items, axis, ndmin, position):
    parts = [_range_of(each) if isinstance(each, slice) else from_data(each) for each in items]
    shape = concatenate_shapes([_padded(part.shape, ndmin, position) for part in parts], axis)
    dtype, weak = result_type(*parts)
    return make(shape, dtype, doubted(weak))

r_ = _Concatenator(0, 1, -1)
c_ = _Concatenator(-1, 2, 0)
