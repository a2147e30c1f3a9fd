"""Sums, extremes and their running forms."""

from arraylens import certainly, check_axis, contents_of, known, product, reduce_shape, total
from jax._array import (
    BOOL,
    ArrayLike,
    Axes,
    DTypeLike,
    default_int,
    derived,
    dtype_or,
    kind_of,
    make,
    numeric,
    require_kind,
)
from jax._array.arguments import OptionalInt, Out
from jax._numpy.checks import along, needs_rank, resized
from jax._numpy.reducing import accumulator, check_filled, check_initial, reduced

def _totalled(a, axis, dtype, keepdims, initial, where, widens, combine):
    check_initial(initial)
    own = accumulator(a.dtype) if widens else numeric(a.dtype)
    result = reduced(a, axis, keepdims, where, dtype_or(dtype, own))
    items = contents_of(a)
    if items is None or combine is None or not certainly(kind_of(a.dtype) == "i" and a.ndim == 1):
        return result
    if certainly(axis is None and dtype is None and initial is None and where is None):
        return derived(make(result.shape, own, False, (combine(items),)), result)
    return result

def sum(
    a: ArrayLike,
    axis: Axes = None,
    dtype: DTypeLike = None,
    out: Out = None,
    keepdims=False,
    initial=None,
    where=None,
    promote_integers=True,
    *,
    out_sharding=None,
    reduction_order=None,
):
    return _totalled(a, axis, dtype, keepdims, initial, where, promote_integers, total)

def prod(
    a: ArrayLike,
    axis: Axes = None,
    dtype: DTypeLike = None,
    out: Out = None,
    keepdims=False,
    initial=None,
    where=None,
    promote_integers=True,
):
    return _totalled(a, axis, dtype, keepdims, initial, where, promote_integers, product)

def nansum(
    a: ArrayLike,
    axis: Axes = None,
    dtype: DTypeLike = None,
    out: Out = None,
    keepdims=False,
    initial=None,
    where=None,
):
    return _totalled(a, axis, dtype, keepdims, initial, where, True, None)

nanprod = nansum

def _extreme(name, a, axis, keepdims, initial, where):
    check_initial(initial)
    if initial is None:
        if where is not None:
            raise ValueError(f"`{name}` needs `initial` when `where` is given", rule="call")
        check_filled(a, axis, name)
    return reduced(a, axis, keepdims, where, a.dtype)

def max(
    a: ArrayLike,
    axis: Axes = None,
    out: Out = None,
    keepdims=False,
    initial=None,
    where=None,
    *,
    out_sharding=None,
    reduction_order=None,
):
    return _extreme("max", a, axis, keepdims, initial, where)

def min(a: ArrayLike, axis: Axes = None, out: Out = None, keepdims=False, initial=None, where=None):
    return _extreme("min", a, axis, keepdims, initial, where)

def amax(
    a: ArrayLike, axis: Axes = None, out: Out = None, keepdims=False, initial=None, where=None
):
    return _extreme("max", a, axis, keepdims, initial, where)

amin = min
nanmin = min
nanmax = amax

def minmax(
    a: ArrayLike, axis: Axes = None, out: Out = None, keepdims=False, initial=None, where=None
):
    first = initial[0] if isinstance(initial, tuple) else initial
    return tuple([_extreme("minmax", a, axis, keepdims, first, where) for _ in range(2)])

def ptp(a: ArrayLike, axis: Axes = None, out: Out = None, keepdims=False):
    require_kind(a, "iufc", "ptp")
    return _extreme("ptp", a, axis, keepdims, None, None)

def all(a: ArrayLike, axis: Axes = None, out: Out = None, keepdims=False, *, where=None):
    return reduced(a, axis, keepdims, where, BOOL)

any = all

def count_nonzero(a: ArrayLike, axis: Axes = None, keepdims=False):
    return reduced(a, axis, keepdims, None, default_int())

def _position(name, a, axis, keepdims):
    require_kind(a, "biuf", name)
    check_filled(a, axis, name)
    return derived(make(reduce_shape(a.shape, axis, bool(keepdims)), default_int()), a)

def argmax(a: ArrayLike, axis: OptionalInt = None, out: Out = None, keepdims=None):
    return _position("argmax", a, axis, keepdims)

def argmin(a: ArrayLike, axis: OptionalInt = None, out: Out = None, keepdims=None):
    return _position("argmin", a, axis, keepdims)

nanargmax = argmax
nanargmin = argmin

def _running(a, axis, dtype, widens):
    if not certainly(a.ndim > 0) and (known(a.ndim) or axis is None):
        a, _ = along(a, None)
    a, _ = along(a, axis)
    own = accumulator(a.dtype) if widens or kind_of(a.dtype) == "b" else a.dtype
    return derived(make(a.shape, dtype_or(dtype, own)), a)

def cumsum(a: ArrayLike, axis: OptionalInt = None, dtype: DTypeLike = None, out: Out = None):
    return _running(a, axis, dtype, False)

cumprod = cumsum
nancumsum = cumsum
nancumprod = cumsum

def _cumulative(name, x, axis, dtype, include_initial, widens):
    needs_rank(x, 1, name)
    if axis is None:
        if x.ndim > 1:
            raise ValueError(f"`{name}` needs an axis for {x.shape}", rule="axis")
        axis = 0
    result = _running(x, axis, dtype, widens)
    if not include_initial:
        return result
    return make(resized(x.shape, axis, x.shape[check_axis(axis, x.ndim)] + 1), result.dtype)

def cumulative_sum(
    x: ArrayLike, /, *, axis: OptionalInt = None, dtype: DTypeLike = None, include_initial=False
):
    return _cumulative("cumulative_sum", x, axis, dtype, include_initial, True)

def cumulative_prod(
    x: ArrayLike, /, *, axis: OptionalInt = None, dtype: DTypeLike = None, include_initial=False
):
    return _cumulative("cumulative_prod", x, axis, dtype, include_initial, False)
