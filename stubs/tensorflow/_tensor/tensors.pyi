"""The tensor class."""

from arraylens import (
    alter,
    certainly,
    dtype_of,
    known,
    ndim_of,
    new_array,
    shape_of,
    some_dtype,
    unknown,
)
from arraylens.tensors import maybe_size
from tensorflow._tensor.arguments import PartialShape
from tensorflow._tensor.checks import merged_shape
from tensorflow._tensor.tracing import marked
from tensorflow._tensor.values import TensorValues

def tensor(shape, dtype, contents=None):
    """A new tensor. `contents` are as for `new_array`."""
    return marked(new_array(shape, dtype, contents, Tensor))

def like(t, dtype=None):
    """A new tensor with the shape of `t`, and other elements."""
    return tensor(shape_of(t), dtype_of(t) if dtype is None else dtype)

def some_tensor():
    """A tensor of which nothing is known."""
    return new_array(unknown(), some_dtype(), None, Tensor)

class Tensor(TensorValues):
    __plain__ = True
    # A ragged or sparse argument gives a result of its own kind.
    __composite__ = True
    backing_device: str
    is_packed: bool
    value_index: int
    @property
    def ndim(self):
        return maybe_size(ndim_of(self))
    def set_shape(self, shape: PartialShape):
        merged = merged_shape(shape_of(self), shape)
        if not known(shape_of(self)) and certainly(len(merged) == len(shape)):
            sizes = tuple([new if known(new) else old for old, new in zip(merged, shape)])
            alter(self, sizes, dtype_of(self))
    def consumers(self): ...
    def cpu(self):
        return self
    def gpu(self, gpu_index=0):
        return self
    def __len__(self):
        if ndim_of(self) == 0:
            raise TypeError("a scalar tensor has no length", rule="shape")
        return shape_of(self)[0]
    def __setitem__(self, index, value):
        help = "use tf.tensor_scatter_nd_update or tf.where, or a tf.Variable and v[i].assign"
        raise TypeError("a tensor cannot be changed in place", rule="index", help=help)
    def __dlpack__(self, **options): ...
    def __dlpack_device__(self): ...
