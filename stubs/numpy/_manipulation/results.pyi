"""Results that several of the rearranging functions give."""

from arraylens import (
    certainly,
    is_scalar,
    new_array,
    promote,
    same_size,
    some_size,
    touch,
    unwrap_0d,
)
from arraylens.ordering import representatives

def view_of(a, shape, contents=None):
    """`a` under another shape. A NumPy scalar stays one for as long as it has no axes."""
    view = new_array(shape, a.dtype, contents)
    return unwrap_0d(view) if is_scalar(a) else view

def common_dtype(arrays):
    """The dtype that holds them all, with no regard to the values of scalars."""
    return promote(*[each.dtype for each in representatives(arrays)])

def written_to(out, shape):
    """`out`, which must have exactly this shape."""
    headline = f"a result of shape {shape} does not fit an `out` of shape {out.shape}"
    if len(shape) != out.ndim:
        raise ValueError(headline, rule="shape")
    for wanted, size in zip(shape, out.shape):
        same_size(wanted, size, headline)
    touch(out)
    return out

def some_count(limit, least=0):
    """How many of `limit` elements the data selects: at least `least`, if there are so many."""
    if certainly(limit <= least):
        return limit
    return some_size(least if certainly(limit > least) else 0)

def vector(elements, limit, dtype):
    """A 1-D array of these elements, or of up to `limit` elements if they are not known."""
    return new_array((some_count(limit) if elements is None else len(elements),), dtype, elements)
