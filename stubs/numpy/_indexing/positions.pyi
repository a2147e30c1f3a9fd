"""Shapes, and the positions within them."""

from arraylens import (
    broadcast,
    certainly,
    check_axes,
    check_axis,
    contents_of,
    default_int,
    is_array,
    is_scalar,
    is_unknown,
    known,
    new_array,
    product,
    range_length,
    repeated,
    same_size,
    some_bool,
    some_int,
    some_size,
    touch,
    unknown,
    unwrap_0d,
)
from numpy._array_like import ArrayLike, as_plain, coerce_quietly, takes_over
from numpy._creation.options import INDEX, NewOrder, needs
from numpy._indexing.storing import warn_of_loss
from numpy._shape_like import Axes, Int, ShapeLike, as_int

def shape(a):
    if is_unknown(a) or hasattr(a, "shape"):
        return a.shape
    return coerce_quietly(a).shape

def ndim(a):
    if is_unknown(a) or hasattr(a, "ndim"):
        return a.ndim
    return coerce_quietly(a).ndim

def size(a, axis: Axes = None):
    if not certainly(is_array(a) or not hasattr(a, "size")):
        return unknown()
    sizes = shape(a)
    if axis is None:
        return product(sizes)
    if not isinstance(axis, tuple):
        return sizes[check_axis(axis, len(sizes))]
    needs((2, 4), "axis=(...)")
    return product([sizes[each] for each in check_axes(axis, len(sizes))])

def _check_integers(a):
    if a.dtype.kind not in "biu":
        raise TypeError(f"indices must be integers, not {a.dtype}", rule="index")

def unravel_index(indices: ArrayLike, shape: ShapeLike, order: NewOrder = None):
    _check_integers(indices)
    count = product(shape)
    for index in contents_of(indices) or ():
        if index < 0 or certainly(known(count) and index >= count):
            raise ValueError(f"index {index} is out of range for {shape}", rule="index")
    return _several(indices.shape, INDEX, len(shape))

def _several(shape, dtype, count):
    if not known(count):
        return repeated(unwrap_0d(new_array(shape, dtype)), count)
    return tuple([unwrap_0d(new_array(shape, dtype)) for _ in range(count)])

def ravel_multi_index(multi_index, dims: ShapeLike, mode="raise", order: NewOrder = None):
    if certainly(isinstance(mode, str)) and mode not in ("raise", "wrap", "clip"):
        raise ValueError(f'`mode` cannot be "{mode}"', help="use one of raise, wrap, clip")
    if takes_over(multi_index) or certainly(any(takes_over(each) for each in multi_index)):
        return unknown()
    if len(multi_index) != len(dims):
        message = f"{len(multi_index)} indices cannot address the shape {dims}"
        raise ValueError(message, rule="index")
    parts = [as_plain(each) for each in multi_index]
    for part, bound in zip(parts, dims):
        _check_integers(part)
        for index in contents_of(part) or ():
            if certainly(mode == "raise" and known(bound) and (index < 0 or index >= bound)):
                if certainly(all(each.size > 0 for each in parts)):
                    raise ValueError(f"index {index} is out of range for {dims}", rule="index")
    result = unwrap_0d(new_array(broadcast(*[part.shape for part in parts]), INDEX))
    # A subclass among the indices may pass on its class.
    has_subclass = any(hasattr(each, "__intercept__") for each in multi_index)
    return unknown() if certainly(has_subclass) else result

def diag_indices(n, ndim=2):
    if is_array(ndim) and not is_scalar(ndim):
        # The tuple is multiplied by it as an array, not repeated.
        return unknown()
    ndim = as_int(ndim)
    if not certainly(isinstance(n, int) or (is_array(n) and n.dtype.char in "bhilq")):
        return repeated(unknown(), ndim)
    return repeated(new_array((range_length(0, int(n), 1),), default_int(), range(n)), ndim)

def _check_cube(a):
    if a.ndim < 2:
        raise ValueError(f"a diagonal needs at least 2 axes, not {a.shape}", rule="shape")
    for other in a.shape[1:]:
        same_size(a.shape[0], other, f"the axes of {a.shape} must be of one length")

def diag_indices_from(arr: ArrayLike):
    _check_cube(arr)
    return repeated(new_array((arr.shape[0],), default_int()), arr.ndim)

def _count_below(rows, k, columns):
    """How many elements lie on or below diagonal `k`."""
    skipped = min(max(-k, 0), rows)
    growing = max(min(rows, columns - k) - skipped, 0)
    first = skipped + k + 1
    return growing * (2 * first + growing - 1) // 2 + (rows - skipped - growing) * columns

def _triangle_indices(n, k, m, is_upper):
    m = n if m is None else m
    count = some_size()
    if certainly(all(type(each) is int for each in (n, k, m))) and known((n, k, m)):
        n, m = max(n, 0), max(m, 0)
        count = n * m - _count_below(n, k - 1, m) if is_upper else _count_below(n, k, m)
    return _several((count,), INDEX, 2)

def tril_indices(n, k=0, m=None):
    return _triangle_indices(n, k, m, False)

def triu_indices(n, k=0, m=None):
    return _triangle_indices(n, k, m, True)

def _triangle_indices_from(a, k, is_upper):
    if a.ndim != 2:
        raise ValueError(f"a triangle needs a 2-D array, not {a.shape}", rule="shape")
    return _triangle_indices(a.shape[0], k, a.shape[1], is_upper)

def tril_indices_from(arr: ArrayLike, k=0):
    return _triangle_indices_from(arr, k, False)

def triu_indices_from(arr: ArrayLike, k=0):
    return _triangle_indices_from(arr, k, True)

def mask_indices(n: Int, mask_func, k=0):
    mask = mask_func(new_array((n, n), default_int()), k)
    return _several((some_size(),), INDEX, mask.ndim if is_array(mask) else some_int())

def fill_diagonal(a: ArrayLike, val, wrap=False):
    if a.ndim != 2:
        _check_cube(a)
    warn_of_loss(val, a.dtype)
    touch(a)

def may_share_memory(a, b, /, max_work=None):
    return some_bool()

def shares_memory(a, b, /, max_work=None):
    return some_bool()
