"""`vmap`: the function sees one slice of each mapped argument."""

from arraylens import certainly, is_unknown, known, same_size, shape_of, some_int, unknown
from arraylens.ordering import spliced
from arraylens.tensors import follows
from jax._array import as_array
from jax._pytrees import is_numeric, lose, map_leaves, map_prefix, node_kind
from jax._tracing import stand_in

def _slice(axis, leaf, sizes):
    if not is_numeric(leaf):
        raise TypeError(f"cannot map over {leaf}", help="give None for it in in_axes")
    shape = shape_of(as_array(leaf))
    if axis >= len(shape) or axis < -len(shape):
        help = "give None in in_axes for an argument that is the same for every slice"
        raise ValueError(f"cannot map over axis {axis} of shape {shape}", rule="axis", help=help)
    sizes.append(shape[axis])
    return stand_in(leaf, spliced(shape, axis if axis >= 0 else axis + len(shape), 1, ()))

def slices(axes, tree, sizes, name):
    """One slice of the tree. The size of each mapped axis is added to `sizes`."""

    def hidden(value):
        sizes.append(some_int())
        return lose(value)

    def branch(axis, part):
        if is_unknown(axis) or not known(axis):
            return hidden(part)
        return (
            part
            if axis is None
            else map_leaves(lambda leaf: _slice(axis, leaf, sizes), part, hidden)
        )

    return map_prefix(branch, axes, tree, name)

def common_size(sizes, headline):
    if not known(len(sizes)):
        return some_int()
    size = sizes[0]
    for other in sizes[1:]:
        size = same_size(size, other, headline)
    return size

def _stack(axis, leaf, size):
    if not is_numeric(leaf):
        return unknown()
    shape = shape_of(as_array(leaf))
    if axis > len(shape) or axis < -len(shape) - 1:
        raise ValueError(f"cannot stack results of shape {shape} on axis {axis}", rule="axis")
    return stand_in(leaf, spliced(shape, axis if axis >= 0 else axis + len(shape) + 1, 0, (size,)))

def stacked(axes, tree, size):
    def branch(axis, part):
        if is_unknown(axis) or not known(axis):
            return lose(part)
        return part if axis is None else map_leaves(lambda leaf: _stack(axis, leaf, size), part)

    return map_prefix(branch, axes, tree, "out_axes")

def vmap(
    fun, in_axes=0, out_axes=0, axis_name=None, axis_size=None, spmd_axis_name=None, sum_match=False
):
    if is_unknown(fun) or not certainly(not sum_match):
        return unknown()
    follows(fun)
    if certainly(isinstance(in_axes, list)):
        in_axes = tuple(in_axes)

    def mapped(*args, **kwargs):
        if node_kind(in_axes) == "tuple" and len(in_axes) != len(args):
            message = f"in_axes has {len(in_axes)} entries, but {len(args)} arguments are passed"
            raise ValueError(message, rule="call", help="keyword arguments always map over axis 0")
        sizes = [] if axis_size is None else [axis_size]
        positional = slices(in_axes, args, sizes, "in_axes")
        options = slices(0, kwargs, sizes, "in_axes")
        if len(sizes) == 0:
            raise ValueError("vmap has no argument to map over", help="or pass axis_size")
        size = common_size(sizes, "the mapped axes differ in size")
        return stacked(out_axes, fun(*positional, **options), size)

    return mapped

def pmap(fun, axis_name=None, *, in_axes=0, out_axes=0, **options):
    if "static_broadcasted_argnums" in options:
        return unknown()
    return vmap(fun, in_axes, out_axes)
