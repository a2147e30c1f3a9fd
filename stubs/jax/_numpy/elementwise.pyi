"""The elementwise functions whose result does not follow from a table of dtypes."""

from typing import Literal

from arraylens import broadcast, certainly, check_axis, is_unknown, some_dtype
from arraylens.ordering import spliced
from jax._array import (
    BOOL,
    INT32,
    UINT8,
    ArrayData,
    ArrayLike,
    Int,
    as_array,
    computed,
    default_float,
    derived,
    doubted,
    inexact,
    kind_of,
    like,
    make,
    numeric,
    real_dtype,
    require_kind,
    result_type,
    weakness,
)
from jax._array.arguments import OptionalInt, Out
from jax._numpy import generated

def power(x1: ArrayLike, x2, /):
    if certainly(type(x2) is int or type(x2) is bool):
        if x2 < 0 and kind_of(x1.dtype) in "biu":
            message = f"an array of {x1.dtype} cannot be raised to the negative power {x2}"
            raise TypeError(message, rule="unsupported-dtype", help="convert it to a float first")
        inexact(x1.dtype)
        return derived(make(x1.shape, numeric(x1.dtype), weakness(x1)), x1)
    x2 = as_array(x2)
    shape = broadcast(x1.shape, x2.shape)
    dtype, weak = result_type(x1, x2)
    dtype = numeric(dtype)
    if kind_of(x2.dtype) in "iu" and x2.ndim == 0 and not certainly(dtype == numeric(x1.dtype)):
        # A concrete integer exponent leaves the dtype alone, and a traced one does not.
        return make(shape, some_dtype(), doubted(True))
    if kind_of(x2.dtype) in "iu":
        weak = doubted(weakness(x1))
    return derived(make(shape, dtype, weak), x1, x2)

pow = power

def divmod(x1: ArrayLike, x2: ArrayLike, /):
    return generated.floor_divide(x1, x2), generated.remainder(x1, x2)

def modf(x: ArrayLike, /, out: Out = None):
    require_kind(x, "biuf", "modf")
    return computed(x, x.shape, inexact(x.dtype)), computed(x, x.shape, inexact(x.dtype))

def frexp(x: ArrayLike, /):
    require_kind(x, "biuf", "frexp")
    return computed(x, x.shape, inexact(x.dtype)), make(x.shape, INT32)

def ldexp(x1: ArrayLike, x2: ArrayLike, /):
    require_kind(x1, "biuf", "ldexp", ValueError)
    require_kind(x2, "biu", "ldexp", ValueError)
    return computed(x1, broadcast(x1.shape, x2.shape), inexact(x1.dtype))

def angle(z: ArrayLike, deg=False):
    kind = kind_of(z.dtype)
    is_default = kind in "biu" or (kind == "f" and z.ndim == 0)
    return computed(z, z.shape, default_float() if is_default else real_dtype(z.dtype))

def clip(arr: ArrayLike, /, min: ArrayLike | None = None, max: ArrayLike | None = None):
    require_kind(arr, "biuf", "clip", ValueError)
    for bound in (min, max):
        if is_unknown(bound) or bound is not None:
            require_kind(as_array(bound), "biuf", "clip", ValueError)
            arr = generated._maximum(arr, bound)
    return arr

def round(a: ArrayLike, decimals: Int = 0, out: Out = None):
    require_kind(a, "iufc", "round", ValueError)
    if decimals < 0 and kind_of(a.dtype) in "iu":
        raise NotImplementedError(f"{a.dtype} cannot be rounded to {decimals} decimals")
    return like(a, a.shape) if certainly(decimals == 0) else computed(a, a.shape, a.dtype)

around = round

def nan_to_num(x: ArrayLike, copy=True, nan=0.0, posinf=None, neginf=None):
    fills = [as_array(each).shape for each in (nan, posinf, neginf) if each is not None]
    shape = broadcast(x.shape, *fills) if kind_of(x.dtype) in "fc" else x.shape
    return computed(x, shape, x.dtype)

def isclose(
    a: ArrayLike, b: ArrayLike, rtol: ArrayLike = 1e-05, atol: ArrayLike = 1e-08, equal_nan=False
):
    return derived(make(broadcast(a.shape, b.shape, rtol.shape, atol.shape), BOOL), a, b)

def allclose(a: ArrayLike, b: ArrayLike, rtol=1e-05, atol=1e-08, equal_nan=False):
    return like(isclose(a, b, rtol, atol), ())

def array_equal(a1: ArrayData, a2: ArrayData, equal_nan=False):
    return make((), BOOL)

def array_equiv(a1: ArrayData, a2: ArrayData):
    if certainly(a1.ndim == a2.ndim):
        # Only a clash between unequal ranks is answered with False.
        broadcast(a1.shape, a2.shape)
    return make((), BOOL)

def _with_bits(a, axis, resize):
    if axis is None:
        return make((resize(a.size),), UINT8)
    axis = check_axis(axis, a.ndim)
    return make(spliced(a.shape, axis, 1, (resize(a.shape[axis]),)), UINT8)

def packbits(a: ArrayLike, axis: OptionalInt = None, bitorder: Literal["big", "little"] = "big"):
    require_kind(a, "biu", "packbits")
    return _with_bits(a, axis, lambda size: (size + 7) // 8)

def unpackbits(
    a: ArrayLike,
    axis: OptionalInt = None,
    count: OptionalInt = None,
    bitorder: Literal["big", "little"] = "big",
):
    if a.dtype != UINT8:
        raise TypeError(f"`unpackbits` needs uint8, not {a.dtype}", rule="unsupported-dtype")

    def resize(size):
        if count is None:
            return size * 8
        return count if count >= 0 else max(size * 8 + count, 0)

    return _with_bits(a, axis, resize)
