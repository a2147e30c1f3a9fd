"""What the reductions have in common."""

from arraylens import broadcast, certainly, check_axes, is_unknown, reduce_shape, unknown
from jax._array import as_array, default_int, default_uint, kind_of, make, staged

def accumulator(dtype):
    """The dtype of a sum: narrow integers and booleans are widened."""
    kind = kind_of(dtype)
    if kind == "k":
        raise TypeError("random keys take no part in arithmetic", rule="unsupported-dtype")
    if kind in "fc" or dtype.itemsize == 8:
        return dtype
    return default_uint() if kind == "u" else default_int()

def reduced_shape(a, axis, keepdims, where=None):
    shape = a.shape
    if is_unknown(where) or where is not None:
        where = as_array(where)
        if kind_of(where.dtype) != "b":
            message = f"`where` must be boolean, not {where.dtype}"
            raise ValueError(message, rule="unsupported-dtype")
        wider = broadcast(shape, where.shape)
        if not certainly(where.ndim <= a.ndim):
            # The axes are counted before the mask adds its own.
            return unknown()
        shape = wider
    return reduce_shape(shape, axis, keepdims)

def reduced(a, axis, keepdims, where, dtype):
    return staged(make(reduced_shape(a, axis, keepdims, where), dtype))

def check_filled(a, axis, name):
    """For the reductions that have no value for an empty axis."""
    sizes = a.shape if axis is None else [a.shape[each] for each in check_axes(axis, a.ndim)]
    if certainly(0 in sizes):
        raise ValueError(f"`{name}` has no value for an empty axis of {a.shape}", rule="shape")

def check_initial(initial):
    if initial is not None and as_array(initial).ndim != 0:
        raise ValueError("`initial` must be a single number", rule="not-scalar")
