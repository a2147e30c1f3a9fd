"""Sparse tensors: the indices and values of some entries, and the shape of the whole."""

from arraylens import contents_of, dtype_of, repeated, shape_of, some_int
from tensorflow._math import kernels
from tensorflow._math.axes import agree, require_rank
from tensorflow._tensor import INT64, Operand, convert, public_dtype, public_shape, tensor

def sparse_of(sizes, dtype, count=None):
    """`count` is the number of entries that are stored."""
    count = some_int() if count is None else count
    indices, dense_shape = tensor((count, len(sizes)), INT64), tensor((len(sizes),), INT64, sizes)
    return SparseTensor(indices, tensor((count,), dtype), dense_shape)

class SparseTensor:
    __partial__ = True
    __frozen__ = True
    __composite_kind__ = "sparse"

    def __init__(self, indices: Operand, values: Operand, dense_shape: Operand):
        where, what, whole = convert(indices, INT64), convert(values), convert(dense_shape, INT64)
        require_rank(where, 2, "`indices`", ValueError, "give each entry a row of indices")
        require_rank(what, 1, "`values`", ValueError)
        require_rank(whole, 1, "`dense_shape`", ValueError)
        headline = f"`indices` {shape_of(where)} needs a row for each of `values` {shape_of(what)}"
        self.__count__ = agree(shape_of(where)[0], shape_of(what)[0], headline, "shape", ValueError)
        headline = f"`indices` {shape_of(where)} needs a column for each size in `dense_shape`"
        rank = agree(shape_of(where)[1], shape_of(whole)[0], headline, "shape", ValueError)
        sizes = contents_of(whole)
        self.__sizes__ = repeated(some_int(), rank) if sizes is None else sizes
        self.__dtype__ = dtype_of(what)

    def __recast__(self, dtype):
        return sparse_of(self.__sizes__, dtype, self.__count__)

    @property
    def indices(self):
        return tensor((self.__count__, len(self.__sizes__)), INT64)

    @property
    def values(self):
        return tensor((self.__count__,), self.__dtype__)

    @property
    def dense_shape(self):
        return tensor((len(self.__sizes__),), INT64, self.__sizes__)

    @property
    def dtype(self):
        return public_dtype(self.__dtype__)

    @property
    def shape(self):
        return public_shape(self.__sizes__)

    def get_shape(self):
        return self.shape

    def with_values(self, new_values: Operand):
        return SparseTensor(self.indices, new_values, self.dense_shape)

    def __mul__(self, other):
        convert(other, self.__dtype__)
        return self.__recast__(self.__dtype__)

    def __rmul__(self, other):
        return self.__recast__(self.__dtype__)

    def __truediv__(self, other):
        return self.__recast__(kernels.truediv.result(convert(other, self.__dtype__)))
