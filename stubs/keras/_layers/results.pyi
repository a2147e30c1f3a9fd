"""What the outputs of many layers have in common.

On symbolic inputs Keras only works out a shape, so it checks less, and gives the layer's own dtype.
"""

from arraylens import certainly, dtype_of, is_unknown, known, shape_of, some_dtype
from arraylens.tensors import is_tensor
from keras._activations import glu
from keras._engine.dtypes import is_float, is_keras3, on_tensorflow, result_type, to_float
from keras._engine.graph import is_undefined
from keras._engine.tensors import is_symbolic, result, shown

def is_eager(*tensors):
    return certainly(not is_symbolic(*tensors))

def mode_dtype(layer, x, eager):
    """The layer's dtype for a symbolic input, and `eager` for any other."""
    mode = is_symbolic(x)
    if certainly(mode) or certainly(eager == layer._dtype):
        return layer._dtype
    return eager if known(mode) else some_dtype()

def kept_dtype(layer, x):
    """For a layer that moves elements without computing with them."""
    return mode_dtype(layer, x, dtype_of(x))

def floating_dtype(layer, x):
    """For a layer that has no weights, and turns integers into floats."""
    return mode_dtype(layer, x, to_float(dtype_of(x)))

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

def needs_floats(layer, x):
    if is_eager(x) and on_tensorflow() and certainly(dtype_of(x).kind in "biu"):
        message = f"{type(layer).__name__} needs floats, not {dtype_of(x)}"
        help = 'convert the input with .astype("float32"), or begin with a Rescaling layer'
        raise ValueError(message, rule="unsupported-dtype", help=help)

def built_size(layer, x, axis):
    """The size on an axis that the layer's weights depend on."""
    if is_undefined(shape_of(x)[axis], x) and is_keras3():
        message = f"{type(layer).__name__} needs to know axis {axis} of {shown(shape_of(x))}"
        help = "give that size to Input, or use a global pooling layer instead of Flatten"
        raise ValueError(message, rule="shape", help=help)
    return shape_of(x)[axis]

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
