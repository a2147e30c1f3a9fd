"""Applying a function along the first axis."""

from arraylens import (
    broadcast,
    certainly,
    dtype_of,
    is_unknown,
    known,
    same_dtype,
    same_size,
    shape_of,
    some_int,
    unknown,
)
from arraylens.tensors import follows, is_tensor
from tensorflow._errors import InvalidArgumentError
from tensorflow._nest import flatten, is_nested, map_structure
from tensorflow._tensor import (
    DType,
    TensorSpec,
    as_dtype,
    as_results,
    check_arity,
    convert,
    is_composite,
    leaves_mapped,
    merged_shape,
    numpy_mode,
    tensor,
    tensor_of,
)

def _rows(elems, op):
    """The length of the first axis, and one row of each tensor; None if they are not dense."""
    leaves = flatten(elems)
    if not known(len(leaves)) or any([is_unknown(x) or is_composite(x) for x in leaves]):
        return None
    lengths = []
    for leaf in leaves:
        shape = shape_of(convert(leaf))
        if len(shape) == 0:
            help = "a list is read as several inputs: convert it with tf.constant first"
            raise ValueError(f"`{op}` cannot go along a scalar", rule="shape", help=help)
        lengths.append(shape[0])
    count = lengths[0] if lengths else some_int()
    for length in lengths[1:]:
        if op == "map_fn":
            count = same_size(length, count, "the inputs of `map_fn` must be equally long")
        elif op == "vectorized_map":
            count = broadcast((count,), (length,))[0]
    return count, leaves_mapped(_row, elems)

def _row(value):
    found = convert(value)
    return tensor(shape_of(found)[1:], dtype_of(found))

def _stacked(count, value, dtype=None):
    if is_unknown(value) or value is None or is_composite(value):
        return unknown()
    found = convert(value, None, dtype)
    if dtype is not None and not same_dtype(dtype_of(found), dtype) and not numpy_mode():
        message = f"the function returns {dtype_of(found)}, where {dtype} is expected"
        help = "say what it returns with fn_output_signature, or start from that dtype"
        raise InvalidArgumentError(message, rule="unsupported-dtype", help=help)
    shape = unknown() if certainly(count == 0) else (count,) + shape_of(found)
    return tensor(shape, dtype_of(found) if dtype is None else dtype)

def _stacked_as(count, value, model):
    """`model` is a dtype, a spec, or a tensor whose dtype the result must have."""
    if certainly(is_tensor(model) or isinstance(model, (DType, TensorSpec, str, type))):
        model = tensor_of(model) if isinstance(model, TensorSpec) else model
        dtype = dtype_of(model) if is_tensor(model) else as_dtype(model)
        if is_unknown(value):
            return tensor(unknown(), dtype)
        return _stacked(count, value, dtype)
    return unknown()

def _stack_all(count, result, model):
    if certainly(is_nested(model)) and is_unknown(result):
        return leaves_mapped(lambda each: _stacked_as(count, result, each), model)
    if certainly(is_nested(result) != is_nested(model)):
        message = f"the function returns {result}, which is not nested as is expected"
        raise ValueError(
            message, rule="unpack", help="say what it returns with fn_output_signature"
        )
    if not certainly(is_nested(model)) and not certainly(is_nested(result)):
        return _stacked_as(count, result, model)
    return map_structure(lambda each, value: _stacked_as(count, value, each), model, result)

def map_fn(
    fn,
    elems,
    dtype=None,
    parallel_iterations=None,
    back_prop=True,
    swap_memory=False,
    infer_shape=True,
    name=None,
    fn_output_signature=None,
):
    found = _rows(elems, "map_fn")
    if found is None:
        return unknown()
    count, row = found
    check_arity(fn, 1, "`fn`")
    follows(fn)
    model = dtype if fn_output_signature is None else fn_output_signature
    return _stack_all(count, fn(row), row if model is None else model)

def vectorized_map(fn, elems, fallback_to_while_loop=True, warn=True):
    found = _rows(elems, "vectorized_map")
    if found is None:
        return unknown()
    count, row = found
    check_arity(fn, 1, "`fn`")
    follows(fn)
    return leaves_mapped(lambda each: _stacked(count, each), fn(row))

def _start(initializer, row):
    if initializer is None:
        return row
    return leaves_mapped(
        lambda each: convert(each) if not is_composite(each) else each, initializer
    )

def scan(
    fn,
    elems,
    initializer=None,
    parallel_iterations=10,
    back_prop=True,
    swap_memory=False,
    infer_shape=True,
    reverse=False,
    name=None,
):
    found = _rows(elems, "scan")
    if found is None or (initializer is None and certainly(found[0] == 1)):
        return unknown()
    count, row = found
    check_arity(fn, 2, "`fn`")
    follows(fn)
    start = _start(initializer, row)
    result = fn(start, row)
    if certainly(is_tensor(start) and is_tensor(result)):
        merged_shape(shape_of(start), shape_of(result), "each step must keep the shape")
    return _stack_all(count, result, start)

def foldl(
    fn,
    elems,
    initializer=None,
    parallel_iterations=10,
    back_prop=True,
    swap_memory=False,
    name=None,
):
    found = _rows(elems, "foldl")
    if found is None:
        return unknown()
    count, row = found
    check_arity(fn, 2, "`fn`")
    follows(fn)
    value = row if initializer is None else initializer
    for _ in range(count - int(initializer is None)):
        value = fn(value, row)
    return as_results(value)

foldr = foldl
