"""Coordinate grids, and arrays that are written as subscripts."""

from typing import Literal

import numpy as np
from arraylens import (
    certainly,
    concatenate_shapes,
    default_int,
    fits,
    is_array,
    is_scalar,
    is_unknown,
    known,
    loosely,
    new_array,
    promote,
    range_length,
    repeated,
    same_dtype,
    some_dtype,
    some_int,
    unknown,
    weak_scalar,
)
from arraylens.storage import span_length
from numpy._array_like import ArrayLike, as_operand, coerce, takes_over
from numpy._creation.options import FLOAT, INDEX, Like
from numpy._creation.ranges import arange
from numpy._dtype_like import DTypeLike, as_dtype
from numpy._shape_like import as_shape
from numpy._version import VERSION

def _along(axis, size, ndim):
    return (1,) * axis + (size,) + (1,) * (ndim - axis - 1)

def meshgrid(*xi: ArrayLike, copy=True, sparse=False, indexing: Literal["xy", "ij"] = "xy"):
    if not known(len(xi)):
        return unknown()
    axes = list(range(len(xi)))
    if indexing == "xy" and len(xi) > 1:
        axes = [1, 0, *axes[2:]]
    shape = tuple([xi[axis].size for axis in axes])
    grids = [
        new_array(_along(axis, x.size, len(xi)) if sparse else shape, x.dtype)
        for axis, x in zip(axes, xi)
    ]
    if VERSION < (2, 0) or (sparse and not copy and VERSION < (2, 5)):
        return grids
    return tuple(grids)

def indices(dimensions, dtype=int, sparse=False):
    shape = as_shape(tuple(dimensions))
    if certainly(len(shape) == 0) and sparse:
        return ()
    dtype = None if dtype is None else as_dtype(dtype)
    if not sparse:
        return new_array((len(shape),) + shape, FLOAT if dtype is None else dtype)
    dtype = default_int() if dtype is None else dtype
    if not known(len(shape)):
        return repeated(new_array(unknown(), dtype), some_int())
    sizes = [range_length(0, size, 1) for size in shape]
    return tuple([new_array(_along(at, size, len(shape)), dtype) for at, size in enumerate(sizes)])

def fromfunction(function, shape, *, dtype: DTypeLike = float, like: Like = None, **kwargs):
    if certainly(callable(shape) and isinstance(function, (tuple, list))):
        raise TypeError("`fromfunction` takes the function first, and then the shape")
    grid = indices(shape, dtype)
    if not known(grid.ndim):
        return unknown()
    return function(*[grid[axis] for axis in range(grid.ndim - 1)], **kwargs)

def ix_(*args):
    if not known(len(args)):
        return repeated(new_array(unknown(), some_dtype()), some_int())
    if any([takes_over(each) for each in args]):
        return unknown()
    return tuple([_open_index(each, axis, len(args)) for axis, each in enumerate(args)])

def _open_index(value, axis, ndim):
    a = coerce(value)
    if a.ndim != 1:
        raise ValueError(f"`ix_` needs 1-D sequences, not {a.shape}", rule="shape")
    if a.dtype.kind == "b":
        return new_array(_along(axis, a[a].size, ndim), INDEX)
    dtype = INDEX if not is_array(value) and a.size == 0 else a.dtype
    return new_array(_along(axis, a.size, ndim), dtype, a)

def _bounds(part):
    if part.stop is None:
        raise TypeError("a slice that spells a range needs a stop")
    return 0 if part.start is None else part.start, part.stop, 1 if part.step is None else part.step

def _is_count(step):
    return step.dtype.kind == "c" if is_array(step) else isinstance(step, complex)

def _range_of(part):
    """The array that a slice spells. An imaginary step is the number of points."""
    start, stop, step = _bounds(part)
    if certainly(not _is_count(step)):
        return arange(start, stop, step)
    is_plain = certainly(_is_count(step) and not is_array(step))
    ends = (as_operand(start), as_operand(stop), weak_scalar(1.0))
    is_double = is_plain and certainly(same_dtype(promote(*ends), FLOAT))
    return new_array((span_length(None, None, step),), FLOAT if is_double else some_dtype())

class _Grid:
    def __getitem__(self, key):
        if certainly(isinstance(key, slice)):
            return _range_of(key)
        for part in key if isinstance(key, tuple) else (key,):
            if isinstance(part, (int, float, str)):
                raise TypeError(
                    f"a grid is written with slices, not {part}", help="write start:stop"
                )
        if not certainly(isinstance(key, (tuple, list)) and all(isinstance(k, slice) for k in key)):
            return unknown()
        if not known(len(key)) or len(key) == 0:
            return unknown()
        ranges = [_range_of(part) for part in key]
        shape = tuple([each.size for each in ranges])
        dtype = promote(*[each.dtype for each in ranges])
        bounds = [bound for part in key for bound in _bounds(part)]
        if not certainly(all(not is_array(each) or each.dtype.char in "ld" for each in bounds)):
            dtype = some_dtype()
        if not self.sparse:
            return new_array((len(shape),) + shape, dtype)
        grids = [new_array(_along(at, size, len(shape)), dtype) for at, size in enumerate(shape)]
        return grids if VERSION < (2, 0) else tuple(grids)

class _DenseGrid(_Grid):
    sparse = False

class _OpenGrid(_Grid):
    sparse = True

mgrid = _DenseGrid()
ogrid = _OpenGrid()

def _padded(shape, ndmin, position):
    """`shape` with ones added up to `ndmin` axes, its own axes starting at `position`."""
    missing = ndmin - len(shape)
    if missing <= 0:
        return shape
    before = position + missing + 1 if position < 0 else position
    if before < 0 or before > missing:
        return unknown()
    return (1,) * before + shape + (1,) * (missing - before)

def _joined(items, axis, ndmin, position):
    if len(items) == 0:
        raise ValueError("there is nothing to join", rule="concatenate")
    if certainly(any(type(each) is str for each in items)):
        raise ValueError("a string of options must come first")
    parts = [_range_of(each) if isinstance(each, slice) else as_operand(each) for each in items]
    shapes = [_padded(coerce(part).shape, ndmin, position) for part in parts]
    shape = concatenate_shapes(shapes, axis)
    # Only true scalars yield to the dtype of the arrays.
    counts = [
        part if not is_array(item) or is_scalar(item) else part.dtype
        for item, part in zip(items, parts)
    ]
    dtype = promote(*counts)
    for item in items:
        if certainly(type(item) is int and dtype.kind in "iu" and not fits(item, dtype)):
            coerce(item, dtype)
    result = new_array(shape, dtype)
    is_plain = all(
        not is_array(each) or is_scalar(each) or type(each) is np.ndarray for each in items
    )
    if certainly(not is_plain):
        return unknown()
    return result if certainly(is_plain) else loosely(result)

class _Concatenator:
    def __getitem__(self, key):
        if is_unknown(key) or isinstance(key, str):
            return unknown()
        items = key if isinstance(key, tuple) else (key,)
        # An unknown first item may be a string of options.
        if not known(len(items)) or (len(items) > 0 and is_unknown(items[0])):
            return unknown()
        options = (self.axis, self.ndmin, self.trans1d)
        if len(items) == 0 or not certainly(isinstance(items[0], str)):
            return _joined(items, *options)
        if not known(items[0]):
            return unknown()
        if items[0] in ("r", "c"):
            result = _joined(items[1:], *options)
            return np.asmatrix(result[:, None] if items[0] == "c" and result.ndim == 1 else result)
        given = tuple([int(word) for word in items[0].split(",")])[:3]
        return _joined(items[1:], *given, *options[len(given) :]) if known(given) else unknown()

class _Rows(_Concatenator):
    axis = 0
    ndmin = 1
    trans1d = -1

class _Columns(_Concatenator):
    axis = -1
    ndmin = 2
    trans1d = 0

r_ = _Rows()
c_ = _Columns()

class _Index:
    def __getitem__(self, item):
        return item

class _IndexTuple:
    def __getitem__(self, item):
        return item if isinstance(item, tuple) else (item,)

s_ = _Index()
index_exp = _IndexTuple()
