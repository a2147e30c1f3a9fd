"""How a layer's arguments are converted, and how the user's own code is called with them."""

from arraylens import (
    certainly,
    dtype_of,
    escape,
    is_array,
    is_unknown,
    known,
    new_array,
    same_dtype,
    shape_of,
    some_dtype,
    unknown,
)
from arraylens.tensors import is_tensor, parameters_of
from keras._engine.dtypes import is_float, is_keras3
from keras._engine.structures import is_nested, leaves, map_leaves
from keras._engine.tensors import (
    AnyTensor,
    KerasTensor,
    as_backend,
    as_tensor,
    eager_class,
    has_array,
    is_composite,
    is_symbolic,
    public_shape,
    result,
    sizes_of,
    symbolic_class,
)

def _prepared_leaf(value, dtype, autocast):
    if is_composite(value):
        return unknown()
    if not certainly(is_tensor(value)):
        if not has_array(value):
            return value
        value = as_tensor(value)
    own = dtype_of(value)
    if certainly(not autocast or same_dtype(own, dtype) or not is_float(own)):
        return value
    is_cast = certainly(autocast and is_float(own) and is_float(dtype))
    return result(shape_of(value), dtype if is_cast else some_dtype(), value)

def prepared(value, dtype, autocast):
    """An argument with its arrays made tensors, and its floats cast to the layer's dtype."""
    if not is_nested(value):
        return _prepared_leaf(value, dtype, autocast)
    return map_leaves(lambda leaf: _prepared_leaf(leaf, dtype, autocast), value)

def require_tensors(name, args):
    """Keras 3 takes nothing but tensors by position."""
    for at, value in enumerate(args):
        while is_nested(value) and certainly(not isinstance(value, dict) and len(value) > 0):
            value = value[0]
        is_plain = isinstance(value, (int, float, str)) and not is_array(value)
        if certainly(is_plain or hasattr(value, "__layer__")) and is_keras3():
            if not certainly(is_plain):
                advice = "call that layer on a tensor, and pass on the result"
            elif at == 0:
                advice = "make an array of it first"
            else:
                advice = "pass it by keyword, as in training=True"
            message = f"{name} takes only tensors by position, not a {type(value).__name__}"
            raise ValueError(message, rule="argument-type", help=advice)

def _is_aside(key, value):
    return key == "training" or (is_unknown(value) and key.endswith("mask"))

def symbolic_mode(args, kwargs):
    """Whether a call with these arguments is symbolic, and all their leaves."""
    if certainly(len(args) == 1 and len(kwargs) == 0 and is_tensor(args[0])):
        return is_symbolic(args[0]), args
    # `training` is a flag and a mask goes with its input, even if nothing is known of them.
    given = leaves(args) + leaves(
        [value for key, value in kwargs.items() if not _is_aside(key, value)]
    )
    return is_symbolic(*given), given

def traced(function, *args, **kwargs):
    """Calls the user's function as Keras does, with the backend's tensors for symbolic ones."""
    mode, given = symbolic_mode(args, kwargs)
    if certainly(mode is False):
        return function(*args, **kwargs)

    def real(leaf):
        return as_backend(leaf, eager_class()) if certainly(isinstance(leaf, KerasTensor)) else leaf

    def placeholder(leaf):
        if not certainly(is_tensor(leaf)) or is_composite(leaf):
            return None if certainly(leaf is None) else unknown()
        if not known(mode):
            return as_backend(leaf, AnyTensor)
        return result(shape_of(leaf), dtype_of(leaf), *given)

    return map_leaves(placeholder, function(*map_leaves(real, args), **map_leaves(real, kwargs)))

def with_context(function, args, kwargs):
    """The keywords for `call`: Keras fills in the mode and masks, and drops an unwanted mode."""
    names = parameters_of(function)
    if not known(names):
        return kwargs
    options = {key: value for key, value in kwargs.items() if key != "training" or key in names}
    for at, name in enumerate(names):
        is_filled = name in ("training", "mask") or (name.endswith("_mask") and name[:-5] in names)
        if is_filled and certainly(at >= max(len(args), 1) and options.get(name) is None):
            options[name] = unknown()
    return options

def shapes_of(value):
    """An argument's shapes as `build` gets them."""

    def shape(leaf):
        if certainly(is_tensor(leaf)) and is_keras3():
            return public_shape(shape_of(leaf))
        return None if certainly(leaf is None) else unknown()

    return map_leaves(shape, value)

def call_with_shapes(method, call, args, kwargs):
    """Calls `build` or `compute_output_shape`, whose parameters are named after those of `call`."""
    wanted, names = parameters_of(method), parameters_of(call)
    if known(wanted) and known(names) and known(len(args)):
        given = {**dict(zip(names, args)), **kwargs}
        if len(wanted) == 1 and not wanted[0].startswith("*") and len(args) > 0:
            return method(shapes_of(args[0]))
        if all([name.endswith("_shape") and name[:-6] in given for name in wanted]):
            return method(**{name: shapes_of(given[name[:-6]]) for name in wanted})
    escape(method)
    return unknown()

def is_shape(value):
    if certainly(hasattr(value, "__sizes__")):
        return True
    if not certainly(isinstance(value, (tuple, list)) and len(value) > 0):
        return False
    return certainly(value[0] is None or isinstance(value[0], int))

def placeholders(shapes, dtype):
    """Symbolic tensors for a shape, or for a structure of shapes."""
    if is_shape(shapes):
        return new_array(sizes_of(shapes), dtype, None, symbolic_class())
    if certainly(isinstance(shapes, dict)):
        return {key: placeholders(each, dtype) for key, each in shapes.items()}
    if is_nested(shapes) and certainly(len(shapes) > 0 and isinstance(shapes[0], (tuple, list))):
        made = [placeholders(each, dtype) for each in shapes]
        return made if isinstance(shapes, list) else tuple(made)
    return unknown()
