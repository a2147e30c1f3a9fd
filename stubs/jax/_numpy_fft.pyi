"""jax.numpy.fft. Real transforms take only float32 and float64."""

from typing import Literal

from arraylens import (
    certainly,
    check_axes,
    check_axis,
    is_unknown,
    known,
    largest,
    repeated,
    some_dtype,
    some_int,
)
from jax._array import (
    ArrayLike,
    Axes,
    DTypeLike,
    Int,
    complex_dtype,
    computed,
    default_float,
    derived,
    dtype_or,
    from_data,
    inexact,
    kind_of,
    make,
    real_dtype,
)
from jax._array.arguments import OptionalInt, as_ints
from jax._numpy.checks import resized

__partial__ = True

type _Norm = Literal["backward", "ortho", "forward"] | None

def _dtype(dtype, form):
    if form == "real":
        if kind_of(dtype) == "c" or inexact(dtype).itemsize < 4:
            message = f"a real transform needs float32 or float64, not {dtype}"
            raise ValueError(message, rule="unsupported-dtype", help="use fft, or convert it")
    return real_dtype(complex_dtype(dtype)) if form == "inverse" else complex_dtype(dtype)

def _transformed(a, sizes, axes, form):
    """`form` is "complex", "real", or "inverse" for the inverse of a real transform."""
    dtype = _dtype(a.dtype, form)
    if is_unknown(sizes) or is_unknown(axes):
        return make(repeated(some_int(), a.ndim), dtype)
    sizes = None if sizes is None else as_ints(sizes)
    if axes is None:
        axes = tuple(range(-(a.ndim if sizes is None else len(sizes)), 0))
    axes = check_axes(as_ints(axes, "an axis"), a.ndim)
    if sizes is not None:
        if len(sizes) != len(axes):
            raise ValueError(f"the sizes {sizes} do not suit the axes {axes}", rule="axis")
        if any([size <= 0 for size in sizes]):
            raise ValueError(f"the sizes of a transform must be positive, not {sizes}")
    if not known(axes) or not known(a.ndim):
        return make(repeated(some_int(), a.ndim), dtype)
    if len(axes) == 0:
        return make(a.shape, some_dtype())
    shape, last = a.shape, axes[-1]
    if sizes is not None:
        for axis, size in zip(axes, sizes):
            shape = resized(shape, axis, size)
    elif form == "inverse":
        shape = resized(shape, last, largest((2 * (shape[last] - 1), 0)))
    if form == "real":
        shape = resized(shape, last, 0 if certainly(shape[last] == 0) else shape[last] // 2 + 1)
    return derived(make(shape, dtype), a)

def _along(a, n, axis, form):
    sizes = n if is_unknown(n) or n is None else (n,)
    return _transformed(a, sizes, axis if is_unknown(axis) or axis is None else (axis,), form)

def _over_plane(a, s, axes, form):
    if len(axes) != 2:
        raise ValueError(f"a 2-D transform takes two axes, not {axes}", rule="axis")
    return _transformed(a, s, axes, form)

def fft(a: ArrayLike, n: OptionalInt = None, axis: OptionalInt = -1, norm: _Norm = None):
    return _along(a, n, axis, "complex")

def rfft(a: ArrayLike, n: OptionalInt = None, axis: OptionalInt = -1, norm: _Norm = None):
    return _along(a, n, axis, "real")

def irfft(a: ArrayLike, n: OptionalInt = None, axis: OptionalInt = -1, norm: _Norm = None):
    return _along(a, n, axis, "inverse")

def ihfft(a, n: OptionalInt = None, axis: OptionalInt = -1, norm: _Norm = None):
    return _along(from_data(a), n, axis, "real")

def fft2(a: ArrayLike, s=None, axes=(-2, -1), norm: _Norm = None):
    return _over_plane(a, s, axes, "complex")

def rfft2(a: ArrayLike, s=None, axes=(-2, -1), norm: _Norm = None):
    return _over_plane(a, s, axes, "real")

def irfft2(a: ArrayLike, s=None, axes=(-2, -1), norm: _Norm = None):
    return _over_plane(a, s, axes, "inverse")

def fftn(a: ArrayLike, s=None, axes=None, norm: _Norm = None):
    return _transformed(a, s, axes, "complex")

def rfftn(a: ArrayLike, s=None, axes=None, norm: _Norm = None):
    return _transformed(a, s, axes, "real")

def irfftn(a: ArrayLike, s=None, axes=None, norm: _Norm = None):
    return _transformed(a, s, axes, "inverse")

ifft = fft
hfft = irfft
ifft2 = fft2
ifftn = fftn

def fftfreq(n: Int, d=1.0, *, dtype: DTypeLike = None, device=None):
    return make((largest((n, 0)),), dtype_or(dtype, default_float()))

def rfftfreq(n: Int, d=1.0, *, dtype: DTypeLike = None, device=None):
    own = default_float() if certainly(type(d) in (int, float)) else some_dtype()
    return make((largest((n // 2 + 1, 0)),), inexact(dtype_or(dtype, own)))

def fftshift(x: ArrayLike, axes: Axes = None):
    if axes is not None:
        for axis in axes if isinstance(axes, tuple) else (axes,):
            check_axis(axis, x.ndim)
    return computed(x, x.shape, x.dtype)

ifftshift = fftshift
