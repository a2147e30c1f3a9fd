"""Differences, integrals, interpolation and convolution."""

from typing import Literal

from arraylens import (
    certainly,
    check_axis,
    is_unknown,
    known,
    largest,
    reduce_shape,
    same_shape,
    same_size,
    smallest,
    some_dtype,
    unknown,
)
from jax._array import (
    ArrayLike,
    Axes,
    DTypeLike,
    Int,
    as_array,
    computed,
    doubted,
    dtype_or,
    from_data,
    inexact,
    like,
    make,
    promoted,
    promoted_inexact,
    require_kind,
    result_type,
)
from jax._numpy.checks import needs_rank, needs_vector, resized
from jax._numpy.joining import concatenate

type _Mode = Literal["full", "same", "valid"]

def _edge(value, a, axis):
    value = as_array(value)
    return like(value, resized(a.shape, axis, 1)) if value.ndim == 0 else value

def diff(a: ArrayLike, n: Int = 1, axis: Int = -1, prepend=None, append=None):
    if n == 0:
        return a
    if n < 0:
        raise ValueError(f"the order of a difference cannot be {n}")
    needs_rank(a, 1, "diff")
    axis = check_axis(axis, a.ndim)
    if prepend is not None:
        a = concatenate((_edge(prepend, a, axis), a), axis)
    if append is not None:
        a = concatenate((a, _edge(append, a, axis)), axis)
    return like(a, resized(a.shape, axis, largest((a.shape[axis] - n, 0))))

def ediff1d(ary: ArrayLike, to_end=None, to_begin=None):
    require_kind(ary, "iufc", "ediff1d")
    size = largest((ary.size - 1, 0))
    for each in (to_begin, to_end):
        if each is not None:
            size = size + as_array(each).size
    return computed(ary, (size,), ary.dtype)

def gradient(f: ArrayLike, *varargs: ArrayLike, axis: Axes = None, edge_order=None):
    if edge_order is not None:
        raise NotImplementedError("JAX's `gradient` has no `edge_order`", rule="call")
    if is_unknown(axis) or not known(len(varargs)):
        return unknown()
    axes = tuple(range(f.ndim)) if axis is None else axis if isinstance(axis, tuple) else (axis,)
    if not known(len(axes)):
        return unknown()
    if len(axes) == 0:
        return []
    if len(varargs) not in (0, 1, len(axes)):
        message = f"{len(varargs)} spacings do not suit {len(axes)} axes"
        raise TypeError(message, rule="call")
    for at, each in enumerate(axes):
        size = f.shape[check_axis(each, f.ndim)]
        if size < 2:
            raise ValueError(f"axis {each} of {f.shape} is too short for a gradient", rule="shape")
        if len(varargs) > 0 and varargs[at % len(varargs)].ndim > 0:
            spacing = varargs[at % len(varargs)]
            needs_vector(spacing, "gradient")
            same_size(spacing.size, size, f"the coordinates do not suit axis {each} of {f.shape}")
    results = [promoted_inexact(f.shape, f, *varargs) for _ in axes]
    return results[0] if len(axes) == 1 else results

def trapezoid(y: ArrayLike, x=None, dx=1.0, axis: Int = -1):
    shape = reduce_shape(y.shape, axis)
    spacing = from_data(dx) if x is None else as_array(x)
    if x is not None:
        needs_rank(spacing, 1, "trapezoid")
        if certainly(spacing.ndim == 1 and spacing.size > 2 and y.shape[axis] > 2):
            same_size(spacing.size, y.shape[axis], f"{spacing.shape} does not suit {y.shape}")
    if not certainly(spacing.ndim == 0 or x is not None and spacing.ndim == 1):
        shape = shape if certainly(spacing.shape == y.shape) else unknown()
    if x is None:
        y = computed(y, y.shape, inexact(y.dtype))
        dtype = result_type(make((), y.dtype), spacing)[0]
    else:
        dtype = inexact(result_type(y, spacing)[0])
    return make(shape, dtype, doubted(result_type(y, spacing)[1]))

def unwrap(p: ArrayLike, discont=None, axis: Int = -1, period: ArrayLike = 6.283185307179586):
    require_kind(p, "biuf", "unwrap", ValueError)
    check_axis(axis, p.ndim)
    is_plain = period.ndim == 0 and (discont is None or as_array(discont).ndim == 0)
    shape = p.shape if certainly(is_plain) else unknown()
    dtype, weak = result_type(p, period)
    return make(shape, dtype, doubted(weak))

def interp(x: ArrayLike, xp: ArrayLike, fp: ArrayLike, left=None, right=None, period=None):
    needs_vector(xp, "interp")
    same_shape((xp.shape, fp.shape), "interpolate between points and values of shapes")
    require_kind(x, "biuf", "interp", ValueError)
    result = promoted(x.shape, promoted_inexact((), x, xp), promoted_inexact((), fp))
    for each in (left, right, period):
        if not certainly(each is None or type(each) in (int, float, str)):
            return make(unknown(), some_dtype(), doubted(True))
    return computed(result, x.shape, result.dtype)

def _convolved(a, v, mode, preferred, name):
    for each in (a, v):
        needs_vector(each, name)
        if each.size == 0:
            raise ValueError(f"`{name}` cannot take an empty array", rule="shape")
    longer, shorter = largest((a.size, v.size)), smallest((a.size, v.size))
    size = (
        a.size + v.size - 1
        if mode == "full"
        else longer
        if mode == "same"
        else longer - shorter + 1
    )
    dtype, weak = result_type(a, v)
    return make((size,), dtype_or(preferred, inexact(dtype)), doubted(weak))

def convolve(
    a: ArrayLike,
    v: ArrayLike,
    mode: _Mode = "full",
    *,
    precision=None,
    preferred_element_type: DTypeLike = None,
):
    return _convolved(a, v, mode, preferred_element_type, "convolve")

def correlate(
    a: ArrayLike,
    v: ArrayLike,
    mode: _Mode = "valid",
    *,
    precision=None,
    preferred_element_type: DTypeLike = None,
):
    return _convolved(a, v, mode, preferred_element_type, "correlate")
