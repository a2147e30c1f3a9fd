"""Descriptions of tensors, as signatures and datasets use them."""

from arraylens import (
    certainly,
    dtype_of,
    is_unknown,
    known,
    same_dtype,
    shape_of,
    some_bool,
    some_dtype,
    some_size,
)
from arraylens.tensors import is_tensor
from tensorflow._tensor.arguments import as_partial_shape
from tensorflow._tensor.dtypes import FLOAT32, DTypeLike, public_dtype
from tensorflow._tensor.shapes import are_compatible, public_shape, sizes_of
from tensorflow._tensor.tensors import tensor

def spec_of(t):
    """The TensorSpec that describes a tensor."""
    return TensorSpec(public_shape(shape_of(t)), dtype_of(t))

def tensor_of(spec):
    """A tensor that a TensorSpec describes. Each one has open sizes of its own."""
    sizes = sizes_of(spec)
    if known(len(sizes)):
        sizes = tuple([size if known(size) else some_size() for size in sizes])
    return tensor(sizes, some_dtype() if is_unknown(spec.__dtype__) else spec.__dtype__)

class TensorSpec:
    __frozen__ = True
    __partial__ = True
    def __init__(self, shape, dtype: DTypeLike = FLOAT32, name=None):
        self.__sizes__ = as_partial_shape(shape)
        self.__dtype__ = some_dtype() if dtype is None else dtype
        self.name = name
    @property
    def shape(self):
        return public_shape(sizes_of(self))
    @property
    def dtype(self):
        return public_dtype(self.__dtype__)
    @classmethod
    def from_tensor(cls, tensor, name=None):
        return TensorSpec(public_shape(shape_of(tensor)), dtype_of(tensor), name)
    @classmethod
    def from_spec(cls, spec, name=None):
        return TensorSpec(spec.shape, spec.dtype, name)
    def is_compatible_with(self, spec_or_tensor):
        other = spec_or_tensor
        if certainly(isinstance(other, TensorSpec)):
            other = tensor_of(other)
        if not certainly(is_tensor(other)):
            return some_bool()
        is_same = same_dtype(self.__dtype__, dtype_of(other))
        return is_same and are_compatible(sizes_of(self), shape_of(other))
    def __eq__(self, other):
        return some_bool()
    def __ne__(self, other):
        return some_bool()
