"""Calling a function on stand-ins for its arguments, as every transformation does."""

from arraylens import certainly, dtype_of, shape_of, unknown
from arraylens.tensors import attach, set_switch, switch
from jax._array import as_array, make, weakness
from jax._pytrees import is_numeric, map_leaves

def _is_staged():
    """Whether traced values are certainly abstract, which these two can undo."""
    words = ("disable_jit", "DISABLE_JIT", "ensure_compile_time_eval")
    return certainly(not switch("jax-eager", words, False))

def stand_in(leaf, shape=None):
    """An array like the leaf, of which the elements are not known."""
    if not is_numeric(leaf):
        help = "name it in static_argnums or static_argnames, or close over it"
        raise TypeError(f"JAX cannot trace {leaf}", help=help)
    array = as_array(leaf)
    return make(shape_of(array) if shape is None else shape, dtype_of(array), weakness(array))

def tracer(leaf, shape=None):
    if not _is_staged() and isinstance(leaf, (int, float, complex, str)):
        return unknown()
    array = stand_in(leaf, shape)
    if _is_staged():
        attach(array, "traced")
    return array

def unchanged(value):
    return value

def traced(tree):
    """An object of the user's keeps its fields' shapes, whether it is a node or static."""
    return map_leaves(tracer, tree, unchanged)

def _result(leaf):
    return stand_in(leaf) if is_numeric(leaf) else unknown()

def results(tree):
    return map_leaves(_result, tree, unchanged)

def staged(function, *args, **kwargs):
    """Calls it as jit and the loops do: no array that it computes has a value yet."""
    before = switch("jax-tracing", (), False)
    set_switch("jax-tracing", _is_staged())
    result = function(*args, **kwargs)
    set_switch("jax-tracing", before)
    return result
