"""One pass of a transform along an axis, and the passes that make an n-D transform."""

from typing import Literal

from arraylens import (
    as_integer,
    broadcast_into,
    castable,
    certainly,
    check_axis,
    dtype_fact,
    either,
    is_array,
    new_array,
    parse_dtype,
    same_size,
    some_int,
    touch,
    warn,
)
from numpy._version import VERSION

type Norm = Literal["backward", "ortho", "forward"] | None

def _dtype(source, part):
    """`part` is "real" or "complex". NumPy 1 computes everything in double precision."""
    if VERSION < (2, 0) or source.kind in "biu":
        return parse_dtype("f8" if part == "real" else "c16")
    if source.kind not in "fc":
        raise TypeError(f"cannot transform {source}", rule="unsupported-dtype")
    return dtype_fact(dtype_fact(source, part), "native")

def _points(n):
    if VERSION < (2, 0) and not isinstance(n, int):
        # NumPy 1 lets a float pass if it equals the axis's size.
        n = some_int() if isinstance(n, float) or is_array(n) else n
    if is_array(n) and n.ndim > 0 and n.size == 1:
        # Some transforms only ever compare and divide it.
        return some_int()
    n = as_integer(n, "the number of points")
    if n < 1:
        raise ValueError(f"a transform needs at least 1 point, not {n}", rule="shape")
    return n

def _resized(a, axis, size, part):
    if axis < 0:
        # Counted from the back, so that the rank need not be known.
        return new_array(a.shape[:axis] + (size,) + a.shape[axis:][1:], _dtype(a.dtype, part))
    return new_array(a.shape[:axis] + (size,) + a.shape[axis + 1 :], _dtype(a.dtype, part))

def _size(a, axis):
    return a.shape[check_axis(axis, a.ndim)]

def complex_pass(a, n, axis):
    size = _size(a, axis)
    return _resized(a, axis, _points(size if n is None else n), "complex")

def real_pass(a, n, axis):
    size = _size(a, axis)
    if a.dtype.kind == "c":
        message, help = f"this transform is for real input, not {a.dtype}", "use fft, or pass .real"
        if VERSION >= (2, 0):
            raise TypeError(message, rule="unsupported-dtype", help=help)
        warn("discarded-imaginary", message, help)
    return _resized(a, axis, _points(size if n is None else n) // 2 + 1, "complex")

def inverse_real_pass(a, n, axis):
    size = _size(a, axis)
    return _resized(a, axis, _points(2 * (size - 1) if n is None else n), "real")

def _sizes_and_axes(a, s, axes):
    """One size for each axis. A size is None where the pass's own default applies."""
    for name, value in (("s", s), ("axes", axes)):
        if isinstance(value, int):
            raise TypeError(f"`{name}` must be a sequence", help=f"pass ({value},)")
    if axes is None:
        if s is not None and VERSION >= (2, 0):
            warn("deprecated", "passing `s` without `axes` is deprecated", "name the axes too")
        axes = range(-(a.ndim if s is None else len(s)), 0)
    axes = tuple([as_integer(axis, "an axis") for axis in axes])
    if s is None:
        return tuple([_size(a, axis) for axis in axes]), axes
    if len(s) != len(axes):
        raise ValueError(f"there are {len(s)} sizes for the axes {axes}", rule="shape")
    if VERSION >= (2, 0):
        return tuple([_size(a, axis) if n == -1 else n for n, axis in zip(s, axes)]), axes
    return tuple(s), axes

def _check_some(axes):
    if len(axes) == 0:
        raise IndexError("a real transform needs at least one axis", rule="axis")

def complex_passes(a, s, axes, out=None):
    sizes, axes = _sizes_and_axes(a, s, axes)
    if len(axes) == 0:
        return new_array(a.shape, a.dtype)
    a = complex_pass(a, sizes[-1], axes[-1])
    for n, axis in zip(sizes[-2::-1], axes[-2::-1]):
        a = complex_pass(a, n, axis)
    return stored(a, out)

def real_passes(a, s, axes):
    sizes, axes = _sizes_and_axes(a, s, axes)
    _check_some(axes)
    a = real_pass(a, sizes[-1], axes[-1])
    # The order shows only when an axis is repeated.
    step = -1 if VERSION >= (2, 1) else 1
    for n, axis in zip(sizes[:-1][::step], axes[:-1][::step]):
        a = complex_pass(a, n, axis)
    return a

def inverse_real_passes(a, s, axes):
    sizes, axes = _sizes_and_axes(a, s, axes)
    _check_some(axes)
    last = 2 * (sizes[-1] - 1) if s is None else sizes[-1]
    for n, axis in zip(sizes[:-1], axes[:-1]):
        a = complex_pass(a, n, axis)
    return inverse_real_pass(a, last, axes[-1])

def stored(result, out, axis=None):
    """`out` if there is one. It may broadcast the result, but not along `axis`."""
    if out is None:
        return result
    if not is_array(out):
        raise TypeError(f"`out` must be an array, not {type(out).__name__}")
    headline = f"the result is {result.shape}, but `out` is {out.shape}"
    if axis is not None:
        same_size(result.ndim, out.ndim, f"{headline}, of another rank")
        same_size(result.shape[axis], out.shape[axis], headline)
        broadcast_into(result.shape, out.shape)
        if certainly(not castable(result.dtype, out.dtype, "same_kind")):
            raise TypeError(f"cannot store {result.dtype} in {out.dtype}", rule="cast")
    touch(out)
    return out

def perhaps_stored(result, out):
    """For the transforms that accept `out`, but in some versions leave it unused."""
    if out is None:
        return result
    if is_array(out):
        touch(out)
    return either(result, out)
