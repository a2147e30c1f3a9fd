"""Integers, choices, permutations and normal vectors, as Generator and RandomState share them."""

from arraylens import (
    as_integer,
    broadcast,
    certainly,
    check_axis,
    escape,
    fits,
    is_array,
    is_scalar,
    new_array,
    new_scalar,
    product,
    promote,
    same_size,
    some_bool,
    some_int,
    touch,
    unwrap_0d,
)
from numpy._array_like import as_plain
from numpy._dtype_like import as_dtype
from numpy._scalars import integer
from numpy.random._draws import checked, draw_vectors
from numpy.random._parameters import check_vector, value_of, values_of

def _bound_pairs(low, high):
    """The pairs of tracked bounds that certainly meet."""
    if high is None:
        return [(0, bound) for bound in values_of(low)]
    if certainly(low.ndim == 0 or high.ndim == 0):
        return [(least, bound) for least in values_of(low) for bound in values_of(high)]
    return zip(values_of(low), values_of(high)) if certainly(low.shape == high.shape) else ()

def _check_range(least, bound, dtype, endpoint):
    if not certainly(isinstance(least, int) and isinstance(bound, int)):
        return
    most = bound if endpoint else bound - 1
    if certainly(least > most):
        help = "the lower bound comes first, then the upper; a shape is passed as `size`"
        raise ValueError(f"there is no integer from {least} to {most}", help=help)
    if certainly(dtype.kind != "b" and not (fits(least, dtype) and fits(most, dtype))):
        raise ValueError(f"{least} to {most} does not fit {dtype}", rule="overflow")

def draw_integers(low, high, size, spelling, dtype, endpoint):
    """`spelling` is the dtype as it was passed: Python's own types give Python's own numbers."""
    if dtype.kind not in "biu":
        message = f"can draw integers or booleans, but not {dtype}"
        raise TypeError(message, rule="unsupported-dtype", help="convert the result with .astype")
    dtype = promote(dtype)
    bounds = (low.shape,) if high is None else (low.shape, high.shape)
    if size is None or certainly(product(size) != 0):
        for least, bound in _bound_pairs(low, high):
            _check_range(least, bound, dtype, endpoint)
    if size is not None:
        if certainly(product(size) != 0):
            broadcast(*bounds, size)
        return new_array(checked(size), dtype)
    shape = broadcast(*bounds)
    if len(shape) > 0:
        return new_array(shape, dtype)
    if spelling is int:
        return some_int()
    return some_bool() if spelling is bool else new_scalar(dtype)

def integer_dtype(spelling, for_int):
    return for_int if spelling is int else as_dtype(spelling)

def _population(a):
    if a.dtype.kind not in "biuO":
        raise ValueError(f"can choose from a sequence or below an integer, not from one {a.dtype}")
    value = value_of(a)
    return some_int() if value is None else value

def draw_choice(a, size, replace, p, axis, index_dtype):
    if a.ndim == 0:
        count = _population(a)
    else:
        axis = check_axis(axis, a.ndim)
        count = a.shape[axis]
    wanted = 1 if size is None else product(checked(size))
    if certainly(count <= 0 and wanted != 0):
        raise ValueError("there is nothing to choose from", rule="shape")
    if p is not None:
        check_vector("p", p)
        same_size(count, p.shape[0], "`p` must have one probability for each choice")
    if certainly(not replace and wanted > count and wanted != 0):
        raise ValueError(f"cannot choose {wanted} of {count} without replacement", rule="shape")
    if a.ndim == 0:
        return some_int() if size is None else new_array(size, index_dtype)
    if size is None:
        return unwrap_0d(new_array(a.shape[:axis] + a.shape[axis + 1 :], a.dtype))
    return new_array(a.shape[:axis] + size + a.shape[axis + 1 :], a.dtype)

def draw_permutation(x, axis, index_dtype):
    if isinstance(x, (int, integer)):
        dtype = index_dtype if isinstance(x, int) else promote(x.dtype, index_dtype)
        return new_array((max(as_integer(x, "a count"), 0),), dtype)
    x = as_plain(x)
    if x.ndim == 0:
        raise IndexError(f"can permute a sequence or an integer, not one {x.dtype}", rule="shape")
    check_axis(axis, x.ndim)
    return new_array(x.shape, x.dtype)

def shuffle_in_place(x, axis):
    if is_array(x):
        if x.ndim == 0 and not (is_scalar(x) and x.dtype.kind in "SUV"):
            raise TypeError("cannot shuffle a single value", help="use permutation")
        if x.ndim > 0:
            check_axis(axis, x.ndim)
        touch(x)
    elif isinstance(x, (int, float)) or (isinstance(x, (tuple, range, str)) and len(x) > 1):
        help = "use permutation, which returns a new array"
        raise TypeError(f"cannot shuffle this {type(x).__name__} in place", help=help)
    elif certainly(type(x) is list):
        # Sorting, like shuffling, keeps only the length and what the items have in common.
        x.sort()
    else:
        escape(x)

def draw_normal_vectors(mean, cov, size, dtype):
    if mean.ndim != 1:
        raise ValueError(f"`mean` must be 1-D, not {mean.shape}", rule="shape")
    if cov.ndim != 2:
        raise ValueError(f"`cov` must be a matrix, not {cov.shape}", rule="shape")
    length = same_size(cov.shape[0], cov.shape[1], f"`cov` {cov.shape} is not square")
    headline = f"`mean` {mean.shape} does not match `cov` {cov.shape}"
    return draw_vectors(dtype, size, same_size(mean.shape[0], length, headline))
