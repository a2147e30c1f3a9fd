"""Checks and shapes that several topics share."""

from arraylens import certainly, check_axis, is_array, is_unknown, repeated, some_int, some_size
from arraylens.ordering import spliced
from jax._array import as_array, is_jax_array, like, require_concrete, some_array
from jax._array.arguments import as_int

def needs_rank(a, least, name, exception=ValueError):
    if a.ndim < least:
        raise exception(f"`{name}` needs at least {least} axes, not {a.shape}", rule="shape")

def needs_vector(a, name, exception=ValueError):
    if a.ndim != 1:
        raise exception(f"`{name}` needs a 1-D array, not {a.shape}", rule="shape")

def needs_copy(inplace, name):
    if inplace:
        message = f"JAX arrays are immutable, so `{name}` cannot work in place"
        raise ValueError(message, help="pass inplace=False and use the result")

def resized(shape, axis, size):
    return spliced(shape, check_axis(axis, len(shape)), 1, (size,))

def flattened(a):
    return like(a, (a.size,), a)

def along(a, axis):
    """The array and the axis that a function works on, where None means the flattened array."""
    if axis is None:
        return flattened(a), 0
    return a, check_axis(axis, a.ndim)

def members(arrays):
    """The arrays of a sequence, or the rows of one array."""
    if is_unknown(arrays):
        return repeated(some_array(), some_int())
    if certainly(is_array(arrays) or is_jax_array(arrays)):
        whole = as_array(arrays)
        needs_rank(whole, 1, "joining")
        return repeated(like(whole, whole.shape[1:]), whole.shape[0])
    return tuple([as_array(each) for each in arrays])

def found_size(size, name, *arrays, count=None):
    """The length of a result that depends on the data, unless `size` fixes it."""
    if is_unknown(size):
        return some_size()
    if size is not None:
        return as_int(size, "`size`")
    for each in arrays:
        require_concrete(each, f"`{name}` without `size`", "pass a static size=")
    return some_size() if count is None else count
