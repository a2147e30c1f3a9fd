"""The assertions that have no name at the top level."""

from arraylens import certainly, dtype_of, known, ndim_of, same_dtype, same_size, shape_of, unknown
from arraylens.tensors import is_tensor
from tensorflow._core.assertions import assert_equal
from tensorflow._tensor import DTypeLike, Int, Ints, Operand, TensorLike, like, require_kind

__partial__ = True

def assert_less_equal(x: Operand, y: Operand, message=None, summarize=None, name=None):
    return assert_equal(x, y)

def assert_greater_equal(x: Operand, y: Operand, message=None, summarize=None, name=None):
    return assert_equal(x, y)

def assert_none_equal(x: Operand, y: Operand, summarize=None, message=None, name=None):
    return assert_equal(x, y)

def assert_near(
    x: Operand, y: Operand, rtol=None, atol=None, message=None, summarize=None, name=None
):
    return assert_equal(x, y)

def _refuse(message):
    raise ValueError(message, rule="failed-check")

def assert_rank_at_least(x: TensorLike, rank: Int, message=None, name=None):
    if ndim_of(x) < rank:
        _refuse(f"shape {shape_of(x)} has fewer than {rank} axes")
    return unknown()

def assert_rank_in(x: TensorLike, ranks: Ints, message=None, name=None):
    if ndim_of(x) not in ranks:
        _refuse(f"the rank of {shape_of(x)} is not one of {ranks}")
    return unknown()

def assert_scalar(tensor: TensorLike, message=None, name=None):
    if ndim_of(tensor) != 0:
        _refuse(f"a tensor of shape {shape_of(tensor)} is not a scalar")

def assert_type(tensor: TensorLike, tf_type: DTypeLike, message=None, name=None):
    if not same_dtype(dtype_of(tensor), tf_type):
        raise TypeError(f"the tensor is {dtype_of(tensor)}, not {tf_type}", rule="failed-check")

def assert_integer(x: TensorLike, message=None, name=None):
    require_kind(x, "iu", "assert_integer", TypeError)

def _check_spec(shape, spec, named):
    is_open = len(spec) > 0 and (spec[0] is ... or spec[0] == "*")
    spec = spec[1:] if is_open else spec
    if len(shape) < len(spec) or (len(shape) > len(spec) and not is_open):
        # A scalar passes for a vector of one.
        if len(shape) + len(spec) > 1:
            _refuse(f"shape {shape} does not have the rank of {spec}")
        return
    for size, wanted in zip(shape[len(shape) - len(spec) :], spec):
        if certainly(isinstance(wanted, str) and wanted[0] not in ".0123456789"):
            named[wanted] = named.get(wanted, size)
            wanted = named[wanted]
        if certainly(isinstance(wanted, int)):
            same_size(size, wanted, f"shape {shape} does not match {spec}", "failed-check")

def assert_shapes(shapes, data=None, summarize=None, message=None, name=None):
    named = {}
    if certainly(isinstance(shapes, (list, tuple))) and known(len(shapes)):
        for value, spec in shapes:
            is_plain = certainly(is_tensor(value) and isinstance(spec, (list, tuple)))
            if is_plain and known((ndim_of(value), len(spec))):
                _check_spec(shape_of(value), tuple(spec), named)
    return unknown()

def check_numerics(tensor: TensorLike, message, name=None):
    require_kind(tensor, "f", "check_numerics")
    return like(tensor)

def assert_all_finite(x: TensorLike, message, name=None):
    require_kind(x, "f", "assert_all_finite")
    return like(x)
