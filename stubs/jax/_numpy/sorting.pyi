"""Sorting. The results are always new arrays."""

from typing import Literal

from arraylens import certainly, check_axis, same_shape
from jax._array import (
    INT32,
    ArrayLike,
    DTypeLike,
    Int,
    complex_dtype,
    computed,
    default_int,
    derived,
    dtype_or,
    make,
    require_kind,
)
from jax._array.arguments import OptionalInt
from jax._numpy.checks import along, members, needs_rank, resized

def _sorted_shape(a, axis, kind, order):
    if kind is not None or order is not None:
        raise TypeError("JAX sorts without `kind` or `order`", rule="call", help="use stable=")
    return along(a, axis)[0].shape

def sort(
    a: ArrayLike, axis: OptionalInt = -1, *, kind=None, order=None, stable=True, descending=False
):
    return computed(a, _sorted_shape(a, axis, kind, order), a.dtype)

def argsort(
    a: ArrayLike,
    axis: OptionalInt = -1,
    *,
    kind=None,
    order=None,
    stable=True,
    descending=False,
    dtype: DTypeLike = None,
):
    return derived(make(_sorted_shape(a, axis, kind, order), dtype_or(dtype, default_int())), a)

def partition(a: ArrayLike, kth: Int, axis: Int = -1):
    require_kind(a, "biuf", "partition", NotImplementedError)
    size = a.shape[check_axis(axis, a.ndim)]
    if not -size <= kth < size:
        raise ValueError(f"axis {axis} of {a.shape} has no position {kth}", rule="index")
    return computed(a, a.shape, a.dtype)

def argpartition(a: ArrayLike, kth: Int, axis: Int = -1):
    return derived(make(partition(a, kth, axis).shape, INT32), a)

def sort_complex(a: ArrayLike):
    needs_rank(a, 1, "sort_complex")
    return derived(make(a.shape, complex_dtype(a.dtype)), a)

def lexsort(keys, axis: Int = -1, *, batch_size=16):
    keys = members(keys)
    if len(keys) == 0:
        raise TypeError("`lexsort` needs at least one key", rule="shape")
    shape = same_shape([each.shape for each in keys], "sort by keys of shapes")
    if certainly(len(shape) > 0):
        check_axis(axis, len(shape))
    return make(shape, default_int())

def top_k(
    a: ArrayLike,
    k: Int,
    /,
    *,
    axis: Int = -1,
    mode: Literal["largest", "smallest"] = "largest",
    sorted=True,
):
    require_kind(a, "biuf", "top_k", ValueError)
    if not 0 <= k <= a.shape[check_axis(axis, a.ndim)]:
        raise ValueError(f"cannot take the top {k} on axis {axis} of {a.shape}", rule="shape")
    shape = resized(a.shape, axis, k)
    pair = [computed(a, shape, a.dtype), make(shape, INT32)]
    return pair if mode == "largest" else tuple(pair)
