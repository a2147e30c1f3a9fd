"""Sorting and partitioning."""

from typing import Literal

from arraylens import (
    certainly,
    check_axis,
    deprecated,
    is_scalar,
    is_weak,
    new_array,
    parse_dtype,
    product,
    removed,
    same_shape,
    unwrap_0d,
)
from arraylens.ordering import constant_elements, sorted_elements
from numpy._array_like import ArrayData, ArrayLike
from numpy._manipulation.arguments import INTP, Arrays, along, along_1d, members, since
from numpy._shape_like import Int
from numpy._version import VERSION

# Only the first letter counts.
type _Kind = Literal["quicksort", "mergesort", "heapsort", "stable"] | str | None
type _Selection = Literal["introselect"]

def _check_fields(a, order):
    if order is None:
        return
    names = a.dtype.names
    if names is None:
        raise ValueError(f"`order` names fields, and {a.dtype} has none", rule="field")
    for name in (order,) if isinstance(order, str) else order:
        if name not in names:
            raise ValueError(f'{a.dtype} has no field "{name}"', rule="field")

def _check_sort(a, kind, order, stable, descending):
    since((2, 0), "stable", stable)
    since((2, 5), "descending", descending)
    if kind is not None:
        if kind[:1].lower() not in ("q", "m", "h", "s"):
            help = 'use "quicksort", "mergesort", "heapsort" or "stable"'
            raise ValueError(f'there is no "{kind}" kind of sort', help=help)
        if stable is not None:
            raise ValueError("`kind` and `stable` cannot both be given")
    _check_fields(a, order)

def sort(
    a: ArrayLike,
    axis: None | Int = -1,
    kind: _Kind = None,
    order=None,
    *,
    stable=None,
    descending=None,
):
    _check_sort(a, kind, order, stable, descending)
    shape, _ = along(a, axis)
    is_ascending = certainly(len(shape) == 1 and not descending)
    return new_array(shape, a.dtype, sorted_elements(a) if is_ascending else None)

def argsort(
    a: ArrayLike,
    axis: None | Int = -1,
    kind: _Kind = None,
    order=None,
    *,
    stable=None,
    descending=None,
):
    _check_sort(a, kind, order, stable, descending)
    return new_array(along_1d(a, axis)[0], INTP)

def lexsort(keys: Arrays, axis: Int = -1):
    keys = members(keys, "lexsort")
    if len(keys) == 0:
        raise TypeError("`lexsort` needs at least one key")
    shape = same_shape([each.shape for each in keys], "sort by keys of shapes")
    check_axis(axis, max(len(shape), 1))
    return unwrap_0d(new_array(shape, INTP))

def _partitioned(a, shape, axis, kth, order):
    _check_fields(a, order)
    if kth.dtype.kind not in ("iu" if VERSION >= (2, 3) else "biu"):
        raise TypeError(f"`kth` must be an integer, not {kth.dtype}")
    if kth.ndim > 1:
        raise ValueError(f"`kth` must be a number or 1-D, not {kth.shape}", rule="shape")
    for at in constant_elements(kth) or ():
        if product(shape) > 0 and not -shape[axis] <= at < shape[axis]:
            raise ValueError(f"`kth` is {at}, beyond axis {axis} of {shape}", rule="index")
    return shape

def partition(
    a: ArrayLike,
    kth: ArrayData,
    axis: None | Int = -1,
    kind: _Selection = "introselect",
    order=None,
):
    return new_array(_partitioned(a, *along(a, axis), kth, order), a.dtype)

def argpartition(
    a: ArrayLike,
    kth: ArrayData,
    axis: None | Int = -1,
    kind: _Selection = "introselect",
    order=None,
):
    shape = _partitioned(a, *along_1d(a, axis), kth, order)
    # A NumPy scalar has no such method, and NumPy 1 wraps the result as a scalar again.
    if VERSION < (2, 0) and a.ndim == 0 and is_scalar(a) and not is_weak(a):
        return unwrap_0d(new_array((), INTP))
    return new_array(shape, INTP)

def sort_complex(a: ArrayLike):
    check_axis(-1, a.ndim)
    if a.dtype.kind == "c":
        return new_array(a.shape, a.dtype)
    if a.dtype.kind in "iu":
        return new_array(a.shape, parse_dtype("c8" if a.dtype.itemsize <= 2 else "c16"))
    return new_array(a.shape, parse_dtype("G" if a.dtype.char == "g" else "c16"))

def _msort(a: ArrayLike):
    return sort(a, 0)

if VERSION >= (2, 0):
    msort = removed("use np.sort(a, axis=0)")
else:
    msort = deprecated("use np.sort(a, axis=0)", _msort)
