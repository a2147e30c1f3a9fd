"""Code that runs as a graph, whose tensors have no values yet."""

from arraylens import certainly, dtype_of, is_array, is_unknown, known, loosely, shape_of, unknown
from arraylens.tensors import (
    attach,
    attached,
    is_tensor,
    parameters_of,
    required_parameters,
    set_switch,
    switch,
)
from tensorflow._tensor.conversion import convert, is_composite
from tensorflow._tensor.shapes import TensorShape
from tensorflow._tensor.tensors import some_tensor, tensor

def is_tracing():
    """Whether the running code is certainly inside a tf.function."""
    return certainly(switch("tf-tracing", (), False) is True)

def call_as(is_traced, callback, args, kwargs):
    """Calls a program's function as part of a graph, or eagerly."""
    before = is_tracing()
    set_switch("tf-tracing", is_traced)
    result = callback(*args, **kwargs)
    set_switch("tf-tracing", before)
    return result

def check_arity(callback, count, what):
    """Checks that a program's function can be called with `count` positional arguments."""
    names, least = parameters_of(callback), required_parameters(callback)
    if not known(names) or not known((least, count)):
        return
    if count < least or (count > len(names) and not any([x.startswith("*") for x in names])):
        message = f"{what} is called with {count} arguments, but takes ({', '.join(names)})"
        raise TypeError(message, rule="call")

def marked(t):
    """A new tensor, noted as part of the graph if one is being traced."""
    if is_tracing():
        attach(t, "traced")
    return t

def is_traced(t):
    return is_tracing() and certainly(attached(t) == "traced")

def leaves_mapped(change, value):
    """Nested tuples, lists and dicts with each leaf changed. What is unknown stays so."""
    if is_unknown(value):
        return value
    if isinstance(value, dict):
        return {key: leaves_mapped(change, each) for key, each in value.items()}
    if not isinstance(value, (list, tuple)):
        return change(value)
    items = [leaves_mapped(change, each) for each in value]
    if isinstance(value, list):
        return items
    return type(value)(*items) if hasattr(value, "_fields") else tuple(items)

def _result(value):
    if certainly(isinstance(value, (int, float)) and not is_array(value)) and not known(value):
        # Autograph may have made a tensor of it on the way, as `int(t)` and a loop's counter do.
        return some_tensor()
    if isinstance(value, TensorShape):
        return convert(value)
    if value is None or is_composite(value):
        return value
    if is_tensor(value) or is_array(value) or isinstance(value, (int, float, complex, str, bytes)):
        found = convert(value)
        result = tensor(shape_of(found), dtype_of(found))
        return loosely(result) if is_unknown(type(value)) else result
    return unknown()

def as_results(value):
    """What a graph returns: the same structure, with every leaf but None a tensor."""
    return leaves_mapped(_result, value)
