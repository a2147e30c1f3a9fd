"""Ragged tensors, whose rows differ in length."""

from arraylens import (
    certainly,
    contents_of,
    dtype_of,
    known,
    ndim_of,
    repeated,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from tensorflow import _bitwise, _math
from tensorflow._errors import InvalidArgumentError
from tensorflow._math.axes import require_least_rank, require_rank
from tensorflow._sparse.entries import sparse_of
from tensorflow._tensor import (
    INT64,
    DTypeLike,
    Int,
    Operand,
    convert,
    is_composite,
    kind_of,
    public_dtype,
    public_shape,
    tensor,
)

def ragged_of(sizes, dtype, ragged_rank=None):
    """A ragged tensor of which only the static shape is known. A ragged size is unknown."""
    rank = some_int() if ragged_rank is None else ragged_rank
    return RaggedTensor(sizes, dtype, rank, sizes, some_int(), some_dtype())

def _indices(value, what):
    """A partition's vector, and its elements if they are all known."""
    vector = convert(value, None, INT64)
    require_rank(vector, 1, what, ValueError)
    if kind_of(dtype_of(vector)) != "i":
        message = f"{what} must be int32 or int64, not {dtype_of(vector)}"
        raise ValueError(message, rule="unsupported-dtype")
    items = contents_of(vector)
    return vector, items if known(items) else None

def _partitioned(values, rows, lengths, index_dtype, validate):
    """`values`, cut into `rows` rows of these lengths, which may be None."""
    if is_composite(values):
        sizes = (rows, some_int()) + values.__sizes__[1:]
        return ragged_of(sizes, values.__dtype__, values.__ragged_rank__ + 1)
    flat = convert(values)
    if not known(ndim_of(flat)):
        return ragged_of(unknown(), dtype_of(flat))
    require_least_rank(flat, 1, "`values`", ValueError)
    count, inner = shape_of(flat)[0], shape_of(flat)[1:]
    if lengths is not None and validate and sum(lengths) != count:
        message = f"the rows hold {sum(lengths)} values, but `values` is {shape_of(flat)}"
        raise InvalidArgumentError(message, rule="shape")
    bounds = (rows, max(lengths) if lengths else some_int()) + inner
    return RaggedTensor((rows, some_int()) + inner, dtype_of(flat), 1, bounds, count, index_dtype)

def _differences(items):
    return [after - before for before, after in zip(items, items[1:])]

def _vague(x):
    """The sizes after the first, any of which may become ragged."""
    return tuple([some_int() for _ in shape_of(x)[1:]])

def _padded_size(size, bound):
    if size is None or certainly(isinstance(size, int) and size == -1):
        return bound
    return size if certainly(isinstance(size, int) and size >= 0) else some_int()

class RaggedTensor:
    __partial__ = True
    __frozen__ = True
    __composite_kind__ = "ragged"

    def __init__(self, sizes, dtype, ragged_rank, bounds, count, index_dtype):
        """Private in the library too. `bounds` is the shape once padded, and `count` the number
        of flat values."""
        self.__sizes__ = sizes
        self.__dtype__ = dtype
        self.__ragged_rank__ = ragged_rank
        self.__bounds__ = bounds
        self.__count__ = count
        self.__index_dtype__ = index_dtype

    def __recast__(self, dtype):
        sizes, rank, bounds = self.__sizes__, self.__ragged_rank__, self.__bounds__
        return RaggedTensor(sizes, dtype, rank, bounds, self.__count__, self.__index_dtype__)

    @classmethod
    def from_row_lengths(cls, values: Operand, row_lengths: Operand, name=None, validate=True):
        vector, items = _indices(row_lengths, "`row_lengths`")
        return _partitioned(values, shape_of(vector)[0], items, dtype_of(vector), validate)

    @classmethod
    def from_row_splits(cls, values: Operand, row_splits: Operand, name=None, validate=True):
        vector, items = _indices(row_splits, "`row_splits`")
        lengths = None if items is None else _differences(items)
        return _partitioned(values, shape_of(vector)[0] - 1, lengths, dtype_of(vector), validate)

    @classmethod
    def from_row_limits(cls, values: Operand, row_limits: Operand, name=None, validate=True):
        vector, items = _indices(row_limits, "`row_limits`")
        lengths = None if items is None else _differences((0,) + items)
        return _partitioned(values, shape_of(vector)[0], lengths, dtype_of(vector), validate)

    @classmethod
    def from_row_starts(cls, values: Operand, row_starts: Operand, name=None, validate=True):
        vector, _ = _indices(row_starts, "`row_starts`")
        return _partitioned(values, shape_of(vector)[0], None, dtype_of(vector), validate)

    @classmethod
    def from_value_rowids(
        cls,
        values: Operand,
        value_rowids: Operand,
        nrows: Int | None = None,
        name=None,
        validate=True,
    ):
        vector, items = _indices(value_rowids, "`value_rowids`")
        if nrows is None:
            nrows = items[-1] + 1 if items else some_int()
        return _partitioned(values, nrows, None, dtype_of(vector), validate)

    @classmethod
    def from_tensor(
        cls,
        tensor: Operand,
        lengths=None,
        padding=None,
        ragged_rank: Int = 1,
        name=None,
        row_splits_dtype=INT64,
    ):
        dense = convert(tensor)
        require_least_rank(dense, 2, "`tensor`", ValueError)
        if certainly(lengths is None and padding is None):
            return ragged_of(shape_of(dense)[:1] + _vague(dense), dtype_of(dense), ragged_rank)
        return ragged_of(shape_of(dense)[:1] + _vague(dense), dtype_of(dense))

    @classmethod
    def from_sparse(cls, st_input, name=None, row_splits_dtype=INT64):
        return ragged_of((some_int(), some_int()), st_input.__dtype__, 1)

    @property
    def dtype(self):
        return public_dtype(self.__dtype__)

    @property
    def shape(self):
        return public_shape(self.__sizes__)

    def get_shape(self):
        return self.shape

    @property
    def ragged_rank(self):
        return self.__ragged_rank__

    @property
    def flat_values(self):
        inner = self.__sizes__[self.__ragged_rank__ + 1 :]
        return tensor((self.__count__,) + inner, self.__dtype__)

    @property
    def values(self):
        return self.flat_values if certainly(self.__ragged_rank__ == 1) else unknown()

    @property
    def row_splits(self):
        return tensor((self.__sizes__[0] + 1,), self.__index_dtype__)

    def row_starts(self, name=None):
        return tensor((self.__sizes__[0],), self.__index_dtype__)

    def row_limits(self, name=None):
        return tensor((self.__sizes__[0],), self.__index_dtype__)

    def row_lengths(self, axis: Int = 1, name=None):
        return self.row_starts() if certainly(axis == 1) else unknown()

    def value_rowids(self, name=None):
        count = self.__count__ if certainly(self.__ragged_rank__ == 1) else some_int()
        return tensor((count,), self.__index_dtype__)

    def nrows(self, out_type: DTypeLike = None, name=None):
        dtype = self.__index_dtype__ if out_type is None else out_type
        return tensor((), dtype, (self.__sizes__[0],))

    def bounding_shape(self, axis=None, name=None, out_type: DTypeLike = None):
        dtype = self.__index_dtype__ if out_type is None else out_type
        if axis is None:
            return tensor((len(self.__bounds__),), dtype, self.__bounds__)
        if isinstance(axis, int):
            return tensor((), dtype, (self.__bounds__[axis],))
        return tensor(shape_of(convert(axis)), dtype)

    def with_flat_values(self, new_values: Operand):
        if is_composite(new_values):
            return ragged_of(unknown(), new_values.__dtype__)
        flat, rank = convert(new_values), self.__ragged_rank__
        if not known(ndim_of(flat)):
            return ragged_of(unknown(), dtype_of(flat))
        inner = shape_of(flat)[1:]
        sizes, bounds = self.__sizes__[: rank + 1] + inner, self.__bounds__[: rank + 1] + inner
        count = self.__count__
        return RaggedTensor(sizes, dtype_of(flat), rank, bounds, count, self.__index_dtype__)

    def to_tensor(self, default_value=None, name=None, shape=None):
        if shape is None:
            return tensor(self.__bounds__, self.__dtype__)
        if not certainly(isinstance(shape, (list, tuple)) and len(shape) == len(self.__bounds__)):
            return tensor(unknown(), self.__dtype__)
        sizes = [_padded_size(size, bound) for size, bound in zip(shape, self.__bounds__)]
        return tensor(tuple(sizes), self.__dtype__)

    def to_sparse(self, name=None):
        return sparse_of(self.__bounds__, self.__dtype__)

    def __getitem__(self, key):
        sizes, rank = self.__sizes__, self.__ragged_rank__
        if certainly(isinstance(key, slice)):
            return ragged_of((some_int(),) + sizes[1:], self.__dtype__, rank)
        if certainly(isinstance(key, int) and rank == 1):
            if key >= sizes[0] or key < -sizes[0]:
                raise IndexError(f"row {key} is out of range for {sizes[0]} rows")
            return self._row()
        return unknown()

    def __iter__(self):
        return iter(repeated(self._row(), self.__sizes__[0]))

    def _row(self):
        if certainly(self.__ragged_rank__ == 1):
            return tensor((some_int(),) + self.__sizes__[2:], self.__dtype__)
        return unknown()

    def to_list(self):
        return list(repeated(unknown(), self.__sizes__[0]))

    def numpy(self):
        return unknown()

    def __bool__(self):
        raise TypeError("a ragged tensor has no truth value", rule="truth-value")

    def __eq__(self, other):
        return unknown()

    def __ne__(self, other):
        return unknown()

    def __neg__(self):
        return _math.negative(self)

    def __abs__(self):
        return _math.abs(self)

    def __invert__(self):
        return _math.logical_not(self)

    def __lt__(self, other):
        return _math.less(self, other)

    def __le__(self, other):
        return _math.less_equal(self, other)

    def __gt__(self, other):
        return _math.greater(self, other)

    def __ge__(self, other):
        return _math.greater_equal(self, other)

    def __add__(self, other):
        return _math.add(self, other)

    def __radd__(self, other):
        return _math.add(other, self)

    def __sub__(self, other):
        return _math.subtract(self, other)

    def __rsub__(self, other):
        return _math.subtract(other, self)

    def __mul__(self, other):
        return _math.multiply(self, other)

    def __rmul__(self, other):
        return _math.multiply(other, self)

    def __truediv__(self, other):
        return _math.truediv(self, other)

    def __rtruediv__(self, other):
        return _math.truediv(other, self)

    def __floordiv__(self, other):
        return _math.floordiv(self, other)

    def __rfloordiv__(self, other):
        return _math.floordiv(other, self)

    def __mod__(self, other):
        return _math.floormod(self, other)

    def __rmod__(self, other):
        return _math.floormod(other, self)

    def __pow__(self, other):
        return _math.pow(self, other)

    def __rpow__(self, other):
        return _math.pow(other, self)

    def __and__(self, other):
        return _math.logical_and(self, other)

    def __rand__(self, other):
        # A tensor on the left has an operator of its own, which takes integers too.
        rule = _math.logical_and if kind_of(self.__dtype__) == "b" else _bitwise.bitwise_and
        return rule(other, self)

    def __or__(self, other):
        return _math.logical_or(self, other)

    def __ror__(self, other):
        rule = _math.logical_or if kind_of(self.__dtype__) == "b" else _bitwise.bitwise_or
        return rule(other, self)

    def __xor__(self, other):
        return _math.logical_xor(self, other)

    def __rxor__(self, other):
        rule = _math.logical_xor if kind_of(self.__dtype__) == "b" else _bitwise.bitwise_xor
        return rule(other, self)
