"""Element-wise functions that are not ufuncs: clipping, rounding and special functions."""

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    contents_of,
    deprecated,
    fits,
    is_array,
    is_weak,
    new_array,
    parse_dtype,
    promote,
    some_dtype,
    touch,
    twin,
    unknown,
    unwrap_0d,
    weak_scalar,
)
from numpy._array_like import ArrayLike, as_plain
from numpy._calculation.results import (
    FLOAT64,
    OMITTED,
    Omitted,
    fresh,
    if_native,
    native,
    refuse_kinds,
    require_version,
    store,
    strong,
)
from numpy._shape_like import Int
from numpy._version import VERSION
from numpy.generated import ufuncs

def _check_bound(a, bound, sign):
    """A Python int must fit, unless it lies so far out on its own side that it does nothing."""
    if not certainly(is_weak(bound) and a.dtype.kind in "iu" and bound.dtype.kind == "i"):
        return
    if certainly(VERSION >= (2, 0) and not fits(bound, a.dtype)):
        value = contents_of(bound)[0]
        if VERSION < (2, 1) or value * sign < 0:
            raise OverflowError(f"the bound {value} does not fit {a.dtype}", rule="overflow")

def _clip(a, low, high, out, options):
    bounds = [each for each in (low, high) if each is not None]
    if not bounds and VERSION < (2, 1):
        raise ValueError("clipping needs a lower or an upper bound")
    shape = broadcast(a.shape, *[each.shape for each in bounds])
    if out is not None:
        if certainly(not options and is_array(out) and out.dtype.kind in "biu"):
            own = promote(a, *bounds)
            if own.kind in "fc":
                raise TypeError(f"cannot store {own} results in {out.dtype}", rule="cast")
        return store(out, shape, "stretch")
    if options:
        return fresh(unknown() if "where" in options else shape, some_dtype())
    if not certainly(a.dtype.kind in "biufc"):
        refuse_kinds(a, "V", "clipping")
        is_same = all([certainly(each.dtype == a.dtype) for each in bounds])
        return fresh(shape, native(a.dtype) if is_same else some_dtype())
    own = promote(a, *bounds)
    if own == a.dtype:
        if low is not None:
            _check_bound(a, low, -1)
        if high is not None:
            _check_bound(a, high, 1)
    return fresh(shape, own)

def clip(
    a: ArrayLike,
    a_min: ArrayLike | Omitted | None = OMITTED,
    a_max: ArrayLike | Omitted | None = OMITTED,
    out=None,
    *,
    min: ArrayLike | None = None,
    max: ArrayLike | None = None,
    **kwargs,
):
    if isinstance(a_min, Omitted) != isinstance(a_max, Omitted):
        help = "pass None for the side that has no bound"
        raise TypeError("np.clip needs both `a_min` and `a_max`", rule="call", help=help)
    if isinstance(a_min, Omitted):
        require_version((2, 1), "min" if max is None else "max")
        return _clip(strong(a), min, max, out, kwargs)
    if min is not None or max is not None:
        raise ValueError("pass either `a_min` and `a_max`, or `min` and `max`", rule="call")
    return _clip(strong(a), a_min, a_max, out, kwargs)

def round(a: ArrayLike, decimals: Int = 0, out=None):
    if out is not None:
        return store(out, a.shape, "stretch" if a.dtype.kind == "f" else "any")
    refuse_kinds(a, "mMSTUV", "rounding")
    if certainly(a.dtype.kind in "iu" and not is_weak(a) and a.ndim > 0):
        # Older versions give back the very same array.
        return twin(a, new_array(a.shape, a.dtype if decimals >= 0 else if_native(a.dtype)))
    if a.dtype.kind == "b":
        if decimals != 0:
            raise TypeError("booleans have no decimals to round", rule="unsupported-dtype")
        return fresh(a.shape, parse_dtype("f2"))
    if a.dtype.kind == "O":
        return unknown()
    if certainly(a.dtype.kind in "iu" and decimals >= 0):
        return fresh(a.shape, a.dtype, a)
    return fresh(a.shape, if_native(a.dtype))

def around(a: ArrayLike, decimals: Int = 0, out=None):
    return round(a, decimals, out)

def _fix(x: ArrayLike, out=None):
    return ufuncs.trunc(strong(x), out=out)

fix = deprecated("use np.trunc", _fix) if VERSION >= (2, 5) else _fix

def nan_to_num(x: ArrayLike, copy=True, nan=0.0, posinf=None, neginf=None):
    if certainly(x.dtype.kind in "fc"):
        for each in (nan, posinf, neginf):
            if certainly(isinstance(each, (list, tuple)) or is_array(each)):
                broadcast_into(as_plain(each).shape, x.shape, True)
    if not copy and not is_weak(x):
        touch(x)
        return unwrap_0d(x)
    return fresh(x.shape, x.dtype)

def sinc(x: ArrayLike):
    refuse_kinds(x, "mMSTUV", "sinc")
    return fresh(x.shape, promote(strong(x), weak_scalar(3.14)))

def i0(x: ArrayLike):
    refuse_kinds(x, "c", "i0")
    return new_array(x.shape, native(x.dtype) if x.dtype.kind == "f" else FLOAT64)
