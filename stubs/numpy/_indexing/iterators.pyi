"""Objects that walk over the elements or the positions of arrays."""

from typing import Any

import arraylens
from arraylens import (
    certainly,
    escape,
    index_shape,
    is_array,
    is_unknown,
    new_array,
    new_scalar,
    product,
    repeated,
    select,
    some_int,
    touch,
    unknown,
)
from numpy._array_like import ArrayData, coerce
from numpy._indexing.storing import warn_of_loss
from numpy._shape_like import as_shape
from numpy._version import VERSION

def _is_float(index):
    return index.ndim == 0 and index.dtype.kind == "f" if is_array(index) else type(index) is float

class flatiter:
    coords: tuple[int, ...]
    index: int

    def __init__(self, base):
        self.base = base
    def __len__(self):
        return self.base.size
    def __iter__(self):
        # Some elements may have been taken already.
        return iter(repeated(new_scalar(self.base.dtype), some_int()))
    def __next__(self):
        return new_scalar(self.base.dtype)
    def __getitem__(self, index):
        if is_unknown(self.base) or index is None or isinstance(index, (bool, tuple)):
            return unknown()
        if isinstance(index, list) and any(isinstance(item, float) for item in index):
            return unknown()
        if certainly(is_array(index) and index.dtype.kind == "b" and index.ndim == 1):
            if VERSION < (2, 4) and certainly(index.size < self.base.size):
                # A mask that is too short leaves out the rest.
                return new_array((some_int(),), self.base.dtype)
        if VERSION >= (2, 4) and certainly(_is_float(index)):
            return unknown()
        return select(self.copy(), index)
    def __setitem__(self, index, value):
        # The values are repeated or cut as needed, so any shape will do.
        if certainly(type(index) is int):
            index_shape((self.base.size,), index)
        warn_of_loss(value, self.base.dtype)
        touch(self.base)
    def __array__(self, dtype=None, /, *, copy=None):
        return self.copy()
    def __eq__(self, other):
        return self.copy() == other
    def __ne__(self, other):
        return self.copy() != other
    def copy(self):
        return new_array((self.base.size,), self.base.dtype)

class _Walk:
    __partial__ = True
    def __iter__(self):
        return self._steps
    def __next__(self):
        return next(self._steps)

class ndindex(_Walk):
    def __init__(self, *shape):
        is_packed = len(shape) == 1 and isinstance(shape[0], tuple)
        shape = as_shape(shape[0] if is_packed else shape)
        self._steps = iter(repeated(repeated(some_int(), len(shape)), product(shape)))

class ndenumerate(_Walk):
    def __init__(self, arr: ArrayData):
        step = (repeated(some_int(), arr.ndim), new_scalar(arr.dtype))
        self._steps = iter(repeated(step, arr.size))

class nditer:
    __partial__ = True
    def __init__(
        self,
        op,
        flags=None,
        op_flags=None,
        op_dtypes=None,
        order="K",
        casting="safe",
        op_axes=None,
        itershape=None,
        buffersize=0,
    ):
        is_simple = certainly(
            is_array(op) and flags is None and op_flags is None and op_dtypes is None
        )
        self._step = new_array((), op.dtype) if is_simple else unknown()
        if not is_simple:
            escape(op)
    def __iter__(self):
        return iter(repeated(self._step, some_int()))
    def __next__(self):
        return self._step
    def __enter__(self):
        return self
    def __exit__(self, *details) -> None: ...
    def __getitem__(self, index): ...
    def __setitem__(self, index, value):
        touch(unknown())

def nested_iters(
    op, axes, flags=None, op_flags=None, op_dtypes=None, order="K", casting="safe", buffersize=0
) -> tuple[Any, ...]: ...

class broadcast:
    index: int
    iters: tuple[Any, ...]

    def __init__(self, *arrays):
        shapes = [
            each.shape if isinstance(each, broadcast) else coerce(each).shape for each in arrays
        ]
        self.shape = arraylens.broadcast(*shapes)
        self.ndim = self.nd = len(self.shape)
        self.size = product(self.shape)
        self.numiter = some_int()
    def __iter__(self): ...
    def __next__(self): ...
    def reset(self) -> None: ...
