"""The list of tensors that a loop in a graph can fill."""

from arraylens import certainly, dtype_of, shape_of, some_int, unknown
from tensorflow._tensor import (
    INT32,
    DTypeLike,
    Ints,
    Operand,
    as_dtype,
    as_int,
    common_dtype,
    convert,
    merged_shape,
    public_dtype,
    tensor,
)

class TensorArray:
    __partial__ = True
    def __init__(
        self,
        dtype: DTypeLike,
        size=None,
        dynamic_size=None,
        clear_after_read=None,
        tensor_array_name=None,
        handle=None,
        flow=None,
        infer_shape=True,
        element_shape=None,
        colocate_with_first_write_call=True,
        name=None,
    ):
        self._dtype = dtype
        self._count = some_int() if dynamic_size or size is None else as_int(size)
        self._is_uniform = infer_shape
        self._shape = unknown()
    @property
    def dtype(self):
        return public_dtype(self._dtype)
    def _item(self, value):
        found = convert(value, None, as_dtype(self._dtype))
        common_dtype(as_dtype(self._dtype), dtype_of(found), "TensorArray.write")
        return shape_of(found)
    def _check_index(self, index):
        if not 0 <= as_int(index) < as_int(self._count):
            message = f"index {index} is out of range for a TensorArray of size {self._count}"
            raise IndexError(message, help="pass dynamic_size=True to let it grow")
    def _note(self, shape):
        if certainly(self._is_uniform):
            self._shape = merged_shape(self._shape, shape, "the items must have one shape")
    def write(self, index, value: Operand, name=None):
        self._check_index(index)
        self._note(self._item(value))
        return self
    def unstack(self, value: Operand, name=None):
        self._note(self._item(value)[1:])
        self._count = some_int()
        return self
    def read(self, index, name=None):
        self._check_index(index)
        return tensor(self._shape, as_dtype(self._dtype))
    def stack(self, name=None):
        return tensor((as_int(self._count),) + self._shape, as_dtype(self._dtype))
    def gather(self, indices: Ints, name=None):
        return tensor((len(indices),) + self._shape, as_dtype(self._dtype))
    def concat(self, name=None):
        return tensor((some_int(),) + self._shape[1:], as_dtype(self._dtype))
    def size(self, name=None):
        return tensor((), INT32)
