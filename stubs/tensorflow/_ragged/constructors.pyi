"""The functions of tf.ragged."""

from arraylens import certainly, dtype_of, known, ndim_of, repeated, shape_of, some_int, unknown
from tensorflow._errors import InvalidArgumentError
from tensorflow._ragged.rows import RaggedTensor
from tensorflow._tensor import FLOAT32, FLOAT64, INT32, INT64, DTypeLike, Int, Operand, convert

# Deeper nests, and levels with more items, are not worth following.
_MAX_DEPTH = 4
_MAX_ITEMS = 200

def _is_row(value):
    return certainly(isinstance(value, (list, tuple))) and known(len(value))

def _levels(items, levels=()):
    """The lengths of the lists at each depth, and the scalars; None unless all are known."""
    if len(items) == 0 or len(items) > _MAX_ITEMS or len(levels) > _MAX_DEPTH:
        return None
    if certainly(all([isinstance(each, (int, float, str, bytes)) for each in items])):
        return levels, items
    if not all([_is_row(each) for each in items]):
        return None
    lengths = tuple([len(each) for each in items])
    return _levels([item for each in items for item in each], levels + (lengths,))

def constant(
    pylist,
    dtype: DTypeLike = None,
    ragged_rank: Int | None = None,
    inner_shape=None,
    name=None,
    row_splits_dtype: DTypeLike = INT64,
):
    nest = _levels([pylist])
    if nest is None or not certainly(inner_shape is None) or not known(ragged_rank):
        return unknown()
    levels, scalars = nest
    rank = len(levels) - 1 if ragged_rank is None else ragged_rank
    if rank <= 0:
        return convert(pylist, dtype)
    if rank >= len(levels):
        message = f"`ragged_rank` {rank} needs lists nested more than {len(levels)} deep"
        raise ValueError(message, rule="shape")
    bounds = tuple([max(lengths) for lengths in levels])
    sizes = bounds[:1] + repeated(some_int(), rank) + bounds[rank + 1 :]
    own = dtype_of(convert(scalars, dtype))
    return RaggedTensor(sizes, own, rank, bounds, sum(levels[rank]), row_splits_dtype)

def range(
    starts: Operand,
    limits: Operand = None,
    deltas: Operand = 1,
    dtype: DTypeLike = None,
    name=None,
    row_splits_dtype: DTypeLike = INT64,
):
    operands = [convert(each) for each in (starts, 0 if limits is None else limits, deltas)]
    rows = 1
    for each in operands:
        if ndim_of(each) > 1:
            message = f"a range's bounds must be scalars or vectors, not {shape_of(each)}"
            raise InvalidArgumentError(message, rule="shape")
        if ndim_of(each) == 1:
            rows = shape_of(each)[0]
    if dtype is None:
        dtype = _widest([dtype_of(each) for each in operands])
    sizes = (rows, some_int())
    return RaggedTensor(sizes, dtype, 1, sizes, some_int(), row_splits_dtype)

def _widest(dtypes):
    for candidate in (FLOAT64, FLOAT32, INT64):
        if candidate in dtypes:
            return candidate
    return INT32
