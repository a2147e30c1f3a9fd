"""What the outputs of many layers have in common.

On symbolic inputs Keras only works out a shape, so it checks less, and gives the layer's own dtype.
"""

from arraylens import certainly, dtype_of, is_unknown, shape_of
from arraylens.tensors import is_tensor
from keras._activations import glu
from keras._engine.dtypes import is_float, result_type, to_float
from keras._engine.tensors import is_symbolic, result

def is_eager(*tensors):
    return certainly(not is_symbolic(*tensors))

def kept_dtype(layer, x):
    """For a layer that moves elements without computing with them."""
    return layer._dtype if is_symbolic(x) else dtype_of(x)

def floating_dtype(layer, x):
    """For a layer that has no weights, and turns integers into floats."""
    return layer._dtype if is_symbolic(x) else to_float(dtype_of(x))

def weighted_dtype(layer, x):
    """For a layer whose weights are promoted with its input."""
    if certainly(dtype_of(x).kind == "c" or is_float(dtype_of(x))):
        if certainly(dtype_of(x) != layer._dtype) and not is_symbolic(x):
            return result_type(dtype_of(x), layer._dtype)
    return layer._dtype

def passed_on(layer, x):
    return result(shape_of(x), kept_dtype(layer, x), x)

def needs_numbers(layer, x):
    if is_eager(x) and certainly(dtype_of(x).kind == "V" and not is_float(dtype_of(x))):
        message = f"{type(layer).__name__} needs numbers, not {dtype_of(x)}"
        help = "turn text into numbers with TextVectorization or StringLookup"
        raise ValueError(message, rule="unsupported-dtype", help=help)

def activated(activation, y):
    """`y` after an activation, which Keras assumes to keep the shape until it runs it."""
    if is_unknown(activation) or not is_eager(y) or activation is None:
        return y
    if isinstance(activation, str):
        return glu(y) if certainly(activation == "glu") else y
    if not callable(activation):
        return y
    z = activation(y)
    return z if certainly(is_tensor(z)) else y
