"""Evenly spaced values."""

from arraylens import (
    broadcast,
    certainly,
    check_axis,
    contents_of,
    dtype_fact,
    dtype_of,
    is_array,
    known,
    product,
    range_length,
    repeated,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.ordering import spliced
from arraylens.storage import span_length
from arraylens.tensors import assuming_size, is_tensor
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import (
    FLOAT64,
    DTypeLike,
    Int,
    Operand,
    TensorLike,
    as_int,
    convert,
    kind_of,
    tensor,
)

# A range takes the last of these that any of its bounds has.
_WIDENING = ("int32", "int64", "float16", "bfloat16", "float32", "float64")

def _number(value):
    """The Python number that a bound stands for, or unknown."""
    if is_tensor(value) or is_array(value):
        items = contents_of(value)
        if certainly(kind_of(dtype_of(value)) in "iu"):
            return as_int(value)
        return unknown() if items is None else items[0]
    return value if isinstance(value, (int, float)) else unknown()

def _widest(bounds):
    dtypes = [dtype_of(convert(each)) for each in bounds]
    names = [dtype_fact(each, "name") for each in dtypes]
    if not known(names) or not all([name in _WIDENING for name in names]):
        return some_dtype()
    places = [_WIDENING.index(name) for name in names]
    return dtypes[places.index(max(places))]

def _float_length(start, limit, delta):
    """The count, unless rounding in a narrow dtype could change it."""
    if not known((start, limit, delta)):
        return some_int()
    steps = (limit - start) / delta
    is_exact = all([each * 64 == int(each * 64) for each in (start, limit, delta)])
    is_clear = 0.01 < steps - int(steps) < 0.99 and steps < 1000
    return span_length(start, limit, delta) if is_exact or is_clear else some_int()

def range(
    start: Operand,
    limit: Operand = None,
    delta: Operand = 1,
    dtype: DTypeLike = None,
    name="range",
):
    if limit is None:
        start, limit = 0, start
    bounds = (assuming_size(start), assuming_size(limit), assuming_size(delta))
    for each in bounds:
        found = (
            convert(each)
            if dtype is None or not certainly(type(each) is float)
            else convert(each, dtype)
        )
        if product(shape_of(found)) != 1:
            message = f"a bound of `range` must be a scalar, not of shape {shape_of(found)}"
            raise InvalidArgumentError(message, rule="not-scalar")
    own = _widest(bounds)
    dtype = own if dtype is None else dtype
    start, limit, delta = [_number(each) for each in bounds]
    if delta == 0:
        raise InvalidArgumentError("the step of `range` cannot be 0")
    if certainly((delta > 0 and start > limit) or (delta < 0 and start < limit)):
        message = f"steps of {delta} do not lead from {start} to {limit}"
        raise InvalidArgumentError(message, help="unlike Python's range, this is not just empty")
    if certainly(kind_of(own) == "f"):
        is_float = certainly(kind_of(dtype) == "f")
        return tensor((_float_length(start, limit, delta) if is_float else some_int(),), dtype)
    if not certainly(kind_of(own) == "i"):
        return tensor((some_int(),), dtype)
    length = range_length(start, limit, delta)
    if not known((start, limit, delta)) or length > 32:
        return tensor((length,), dtype)
    return tensor(
        (length,), dtype, [start + at * delta for at, _ in enumerate(repeated(0, length))]
    )

def linspace(start: TensorLike, stop: Operand, num, name=None, axis: Int = 0):
    stop = convert(stop, dtype_of(start))
    shape, dtype = broadcast(shape_of(start), shape_of(stop)), dtype_of(start)
    if not certainly(kind_of(dtype) in "fc"):
        is_wide = certainly(kind_of(dtype) == "i" and dtype_fact(dtype, "itemsize") >= 4)
        dtype = FLOAT64 if is_wide else some_dtype()
    return tensor(spliced(shape, check_axis(axis, len(shape) + 1), 0, (as_int(num),)), dtype)
