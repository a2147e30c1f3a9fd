"""Splitting an array into several."""

from arraylens import certainly, check_axis, contents_of, index_shape, known, some_int
from arraylens.ordering import spliced
from jax._array import ArrayData, ArrayLike, Int, like, require_concrete
from jax._numpy.checks import needs_rank, resized

def _at_points(a, points, axis):
    cuts, size = contents_of(points) if certainly(points.ndim == 1) else None, a.shape[axis]
    if cuts is None:
        return [some_int() for _ in range(points.shape[0] + 1)]
    ends = [index_shape((size,), slice(None, cut))[0] for cut in cuts]
    if certainly(any([first > second for first, second in zip(ends, ends[1:])])):
        raise ValueError(f"the split points {cuts} are not in order", rule="shape")
    spans = zip((0,) + cuts, cuts + (None,))
    return [index_shape((size,), slice(start, stop))[0] for start, stop in spans]

def _sizes(a, sections, axis, is_even):
    if not known(sections.ndim):
        return [some_int() for _ in range(some_int())]
    if sections.ndim > 0:
        return _at_points(a, sections, axis)
    given = contents_of(sections)
    size, count = a.shape[axis], some_int() if given is None else int(given[0])
    if count == 0:
        raise ZeroDivisionError("cannot split into 0 sections")
    if is_even and size % count != 0:
        message = f"cannot split axis {axis} of {a.shape} into {count} equal sections"
        raise ValueError(message, rule="shape", help="jnp.array_split allows unequal ones")
    if is_even or certainly(size % count == 0):
        return [size // count for _ in range(count)]
    if not known(count):
        return [some_int() for _ in range(count)]
    return [(size + count - 1 - at) // count for at in range(count)]

def _split(a, sections, axis, is_even):
    axis = check_axis(axis, a.ndim)
    require_concrete(sections, "a split")
    return [like(a, resized(a.shape, axis, size)) for size in _sizes(a, sections, axis, is_even)]

def split(ary: ArrayLike, indices_or_sections: ArrayData, axis: Int = 0):
    return _split(ary, indices_or_sections, axis, True)

def array_split(ary: ArrayLike, indices_or_sections: ArrayData, axis: Int = 0):
    return _split(ary, indices_or_sections, axis, False)

def hsplit(ary: ArrayLike, indices_or_sections: ArrayData):
    return _split(ary, indices_or_sections, 0 if ary.ndim == 1 else 1, True)

def vsplit(ary: ArrayLike, indices_or_sections: ArrayData):
    return _split(ary, indices_or_sections, 0, True)

def dsplit(ary: ArrayLike, indices_or_sections: ArrayData):
    return _split(ary, indices_or_sections, 2, True)

def unstack(x: ArrayLike, /, *, axis: Int = 0):
    needs_rank(x, 1, "unstack")
    axis = check_axis(axis, x.ndim)
    return tuple([like(x, spliced(x.shape, axis, 1, ())) for _ in range(x.shape[axis])])
