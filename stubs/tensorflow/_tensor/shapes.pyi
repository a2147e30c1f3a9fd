"""The static shape of a tensor, as programs see it."""

from arraylens import (
    certainly,
    is_unknown,
    known,
    new_array,
    product,
    repeated,
    some_bool,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.tensors import maybe_size
from tensorflow._tensor.arguments import as_int, as_partial_shape
from tensorflow._tensor.checks import merged_shape
from tensorflow._tensor.dtypes import INT64
from tensorflow._tensor.modes import version_1_mode

def sizes_of(shape):
    """The raw shape that a TensorShape or TensorSpec holds."""
    sizes = shape.__sizes__
    return repeated(some_int(), some_int()) if is_unknown(sizes) else sizes

def public_shape(sizes):
    """The TensorShape for a raw shape."""
    return TensorShape(None, __sizes__=sizes)

def are_compatible(a, b):
    """Whether two raw shapes may describe one tensor. A size that is not constant may be None."""
    if not known(len(a)) or not known(len(b)):
        return some_bool()
    if len(a) != len(b) or any([known((x, y)) and x != y for x, y in zip(a, b)]):
        return False
    return True if known(a) and known(b) else some_bool()

def _shown(size):
    return unknown() if version_1_mode() else maybe_size(size)

def _check_rank(shape, is_wrong, wanted):
    if is_wrong:
        raise ValueError(f"shape {sizes_of(shape)} must have rank {wanted}", rule="shape")
    return shape

class TensorShape:
    __frozen__ = True
    __partial__ = True
    def __init__(self, dims, **raw):
        self.__sizes__ = raw["__sizes__"] if raw else as_partial_shape(dims)
    @property
    def rank(self):
        return maybe_size(len(sizes_of(self)))
    @property
    def ndims(self):
        return self.rank
    def as_list(self):
        return [maybe_size(size) for size in sizes_of(self)]
    def num_elements(self):
        return maybe_size(product(sizes_of(self)))
    def is_fully_defined(self):
        return True if known(sizes_of(self)) else some_bool()
    def concatenate(self, other):
        return public_shape(sizes_of(self) + sizes_of(TensorShape(other)))
    def is_compatible_with(self, other):
        return are_compatible(sizes_of(self), sizes_of(TensorShape(other)))
    def merge_with(self, other):
        return public_shape(merged_shape(sizes_of(self), sizes_of(TensorShape(other))))
    def assert_is_compatible_with(self, other):
        self.merge_with(other)
    def assert_has_rank(self, rank):
        self.with_rank(rank)
    def with_rank(self, rank):
        if not known(len(sizes_of(self))) or rank is None:
            return unknown()
        return _check_rank(self, len(sizes_of(self)) != rank, rank)
    def with_rank_at_least(self, rank):
        return _check_rank(self, len(sizes_of(self)) < rank, f"{rank} or more")
    def with_rank_at_most(self, rank):
        return _check_rank(self, len(sizes_of(self)) > rank, f"{rank} or less")
    def numpy(self):
        message = "a TensorShape is not a tensor, and has no `numpy`"
        raise AttributeError(message, rule="attribute", help="use .as_list()")
    def __len__(self):
        return len(sizes_of(self))
    def __bool__(self):
        return True if known(len(sizes_of(self))) else some_bool()
    def __iter__(self):
        return iter([_shown(size) for size in sizes_of(self)])
    def __getitem__(self, key):
        sizes = sizes_of(self)
        if is_unknown(key):
            return unknown()
        if isinstance(key, slice):
            return public_shape(sizes[key])
        axis = as_int(key)
        if not -len(sizes) <= axis < len(sizes):
            raise IndexError(f"shape {sizes} has no axis {axis}")
        return _shown(sizes[axis])
    def __setitem__(self, key, value):
        raise TypeError("a TensorShape cannot be changed", help="copy it with .as_list()")
    def __add__(self, other):
        return self.concatenate(other)
    def __radd__(self, other):
        return TensorShape(other).concatenate(self)
    def __eq__(self, other):
        if not certainly(isinstance(other, (TensorShape, list, tuple))):
            return some_bool()
        mine = sizes_of(self)
        theirs = sizes_of(other) if isinstance(other, TensorShape) else tuple(other)
        if known(mine) and known(theirs):
            return mine == theirs
        return False if certainly(len(mine) != len(theirs)) else some_bool()
    def __ne__(self, other):
        return not self == other
    def __call__(self, *args):
        raise TypeError("`shape` is an attribute, not a method", rule="call", help="drop the ()")
    def __array__(self, dtype=None, copy=None):
        sizes = sizes_of(self)
        if known(sizes) and sizes:
            return new_array((len(sizes),), INT64, sizes)
        return new_array((len(sizes),), some_dtype())
