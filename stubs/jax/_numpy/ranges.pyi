"""Evenly spaced numbers, and windows."""

from arraylens import (
    as_integer,
    broadcast,
    certainly,
    check_axis,
    contents_of,
    is_unknown,
    known,
    range_length,
    some_dtype,
    some_int,
)
from arraylens.ordering import spliced
from arraylens.storage import span_length
from jax._array import (
    ArrayLike,
    DTypeLike,
    Int,
    as_array,
    default_float,
    default_int,
    dtype_or,
    inexact,
    kind_of,
    make,
    require_concrete,
    require_kind,
    result_type,
    weakness,
)

def _settled(*arrays):
    """The common dtype, with a weak one at its default width."""
    dtype, weak = result_type(*arrays)
    if certainly(not weak or dtype == default_int() or dtype == default_float()):
        return dtype
    return dtype if certainly(kind_of(dtype) == "c") else some_dtype()

def _number(value):
    """The Python number that a bound stands for, or None."""
    if certainly(type(value) is int or type(value) is float):
        return value
    a = as_array(value)
    items = contents_of(a) if certainly(kind_of(a.dtype) == "i") else None
    return None if items is None else items[0]

def arange(start, stop=None, step=None, dtype: DTypeLike = None, *, device=None, out_sharding=None):
    given = [as_array(each) for each in (start, stop, step) if not certainly(each is None)]
    for each in given:
        if each.ndim != 0:
            message = f"`arange` takes single numbers, not {each}"
            raise ValueError(
                message, rule="not-scalar", help="for a shape, use .reshape afterwards"
            )
        require_concrete(each, "`arange`")
        require_kind(each, "biuf", "arange", ValueError)
    dtype = dtype_or(dtype, _settled(*given))
    if kind_of(dtype) == "b":
        raise TypeError("`arange` cannot count in bool", rule="unsupported-dtype")
    if stop is None:
        start, stop = 0, start
    first, last, gap = _number(start), _number(stop), 1 if step is None else _number(step)
    if certainly(type(step) in (int, float) and type(stop) in (int, float) and step == 0):
        raise ZeroDivisionError("the step of `arange` cannot be 0")
    if certainly(type(first) is int and type(gap) is int and gap != 0):
        if is_unknown(stop) and known((first, gap)):
            last = as_integer(stop, "the stop")
        if certainly(type(last) is int):
            length = range_length(first, last, gap)
            is_small = known((first, last, gap)) and length <= 64
            return make((length,), dtype, False, range(first, last, gap) if is_small else None)
    if certainly(first is not None and last is not None and gap is not None):
        return make((span_length(first, last, gap),), dtype)
    return make((some_int(),), dtype)

def _spaced(start, stop, num, dtype, axis):
    if num < 0:
        raise ValueError(f"the number of samples cannot be {num}")
    shape = broadcast(start.shape, stop.shape)
    if certainly(0 <= axis <= len(shape) or -len(shape) <= axis + 1 <= 0 or axis == 0):
        shape = spliced(shape, check_axis(axis, len(shape) + 1), 0, (num,))
    else:
        shape = spliced(shape, some_int(), 0, (num,))
    return make(shape, dtype_or(dtype, inexact(_settled(start, stop))))

def linspace(
    start: ArrayLike,
    stop: ArrayLike,
    num: Int = 50,
    endpoint=True,
    retstep=False,
    dtype: DTypeLike = None,
    axis: Int = 0,
    *,
    device=None,
):
    result = _spaced(start, stop, num, dtype, axis)
    if not retstep:
        return result
    is_spread = num > 1 or (num == 1 and not endpoint)
    return result, make(
        broadcast(start.shape, stop.shape) if is_spread else (), inexact(result.dtype)
    )

def logspace(
    start: ArrayLike,
    stop: ArrayLike,
    num: Int = 50,
    endpoint=True,
    base: ArrayLike = 10.0,
    dtype: DTypeLike = None,
    axis: Int = 0,
    *,
    device=None,
):
    result = _spaced(start, stop, num, dtype, axis)
    return make(broadcast(base.shape, result.shape), result.dtype)

def geomspace(
    start: ArrayLike,
    stop: ArrayLike,
    num: Int = 50,
    endpoint=True,
    dtype: DTypeLike = None,
    axis: Int = 0,
    *,
    device=None,
):
    return _spaced(start, stop, num, dtype, axis)

def hanning(M: Int):
    if M < 0:
        raise TypeError(f"a window cannot have {M} points", rule="shape")
    return make((M,), default_float())

bartlett = hanning
blackman = hanning
hamming = hanning

def kaiser(M: Int, beta: ArrayLike):
    window = hanning(M)
    is_plain = certainly(beta.ndim == 0 and weakness(beta) and kind_of(beta.dtype) != "c")
    return window if is_plain else make(broadcast(window.shape, beta.shape), some_dtype())
