"""The steps that `reduce`, `accumulate` and `reduceat` share."""

from arraylens import (
    certainly,
    check_axes,
    check_axis,
    contents_of,
    escape,
    is_array,
    is_scalar,
    is_unknown,
    new_array,
    reduce_shape,
    resolve_reduction,
    touch,
    unknown,
    unwrap_0d,
)
from numpy._array_like import as_plain
from numpy._ufunc_call import check_fit, targets_of, wants_array

def check_binary(ufunc, method):
    if ufunc.signature is not None:
        message = f"{ufunc.__name__} has core axes, so it cannot {method}"
        raise RuntimeError(message)
    if ufunc.nin != 2 or ufunc.nout != 1:
        message = f"{method} needs a ufunc of two operands and one output, unlike {ufunc.__name__}"
        raise ValueError(message)

def reduced_shape(ufunc, array, axis, keepdims):
    if certainly(array.ndim == 0) and axis in (0, -1):
        return ()
    if isinstance(axis, int):
        check_axis(axis, array.ndim)
    count = array.ndim if axis is None else len(axis) if isinstance(axis, tuple) else 1
    if not ufunc._reorderable and count > 1:
        message = f"the order of {ufunc.__name__} matters, so it reduces one axis at a time"
        raise ValueError(message, rule="axis")
    return reduce_shape(array.shape, axis, keepdims)

def check_start(name, array, axis, where):
    """Without an identity or `initial`, the reduction starts from an element, which must exist."""
    if certainly(is_array(where) or isinstance(where, list)):
        raise ValueError(f"{name} has no identity, so `where` needs `initial`")
    if certainly(array.ndim > 0 and 0 in array.shape):
        axes = range(array.ndim) if axis is None else check_axes(axis, array.ndim)
        if 0 in [array.shape[each] for each in axes]:
            message = f"{name} has no identity, so it cannot reduce an empty axis of {array.shape}"
            raise ValueError(message, rule="shape", help="pass `initial`")

def single_axis(array, axis, method):
    if array.ndim == 0:
        raise TypeError(f"{method} needs at least one axis, and this has none", rule="shape")
    if axis is None:
        axis = tuple(range(array.ndim))
    if not isinstance(axis, tuple):
        return check_axis(axis, array.ndim)
    if len(axis) != 1:
        raise ValueError(f"{method} works along one axis, not {len(axis)}", rule="axis")
    return check_axis(axis[0], array.ndim)

def segment_count(indices, size):
    starts = as_plain(indices)
    if starts.ndim != 1:
        raise ValueError(f"the indices of reduceat must be 1-D, not {starts.shape}", rule="shape")
    if is_array(indices) and not is_scalar(indices) and starts.dtype.kind in "fc":
        raise TypeError(f"indices must be integers, not {starts.dtype}", rule="index")
    for start in contents_of(starts) or ():
        if start < 0 or start >= size:
            raise IndexError(f"a segment cannot start at {start} on an axis of size {size}")
    return starts.shape[0]

def reduction_result(ufunc, array, shape, dtype, out, checks_out=False):
    """Only `reduce` can be relied on to refuse an `out` of another shape."""
    if wants_array(out):
        return new_array(shape, resolve_reduction(ufunc._spec, array.dtype, dtype, None))
    targets = targets_of(ufunc.__name__, 1, out)
    if is_unknown(targets):
        escape(out)
        return unknown()
    if targets[0] is None:
        return unwrap_0d(new_array(shape, resolve_reduction(ufunc._spec, array.dtype, dtype, None)))
    if checks_out:
        check_fit(shape, targets[0].shape)
    touch(targets[0])
    return targets[0]
