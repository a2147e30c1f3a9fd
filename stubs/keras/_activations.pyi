"""keras.activations."""

from arraylens import certainly, known, nearest
from keras._engine.dtypes import is_keras3
from keras._engine.tensors import TensorLike
from keras._ops.activations import celu as celu
from keras._ops.activations import elu as elu
from keras._ops.activations import glu as glu
from keras._ops.activations import hard_shrink as hard_shrink
from keras._ops.activations import hard_sigmoid as hard_sigmoid
from keras._ops.activations import hard_silu as hard_silu
from keras._ops.activations import hard_tanh as hard_tanh
from keras._ops.activations import leaky_relu as leaky_relu
from keras._ops.activations import log_sigmoid as log_sigmoid
from keras._ops.activations import log_softmax as log_softmax
from keras._ops.activations import relu6 as relu6
from keras._ops.activations import selu as selu
from keras._ops.activations import sigmoid as sigmoid
from keras._ops.activations import silu as silu
from keras._ops.activations import soft_shrink as soft_shrink
from keras._ops.activations import softmax as softmax
from keras._ops.activations import softplus as softplus
from keras._ops.activations import softsign as softsign
from keras._ops.activations import sparse_plus as sparse_plus
from keras._ops.activations import sparse_sigmoid as sparse_sigmoid
from keras._ops.activations import sparsemax as sparsemax
from keras._ops.activations import squareplus as squareplus
from keras._ops.activations import tanh_shrink as tanh_shrink
from keras._ops.activations import threshold as threshold
from keras._ops.results import floating, of_floats, unchanged

__partial__ = True

_NAMES = tuple(
    """celu elu exponential gelu glu hard_shrink hard_sigmoid hard_silu hard_swish hard_tanh
    leaky_relu linear log_sigmoid log_softmax mish relu relu6 selu sigmoid silu soft_shrink softmax
    softplus softsign sparse_plus sparse_sigmoid sparsemax squareplus swish tanh tanh_shrink
    threshold""".split()
)

def _check_activation(value):
    """What a layer is given as its activation: None, a name or a function."""
    if certainly(isinstance(value, str)):
        if known(value) and value not in _NAMES and is_keras3():
            close = nearest(value.lower(), _NAMES)
            help = None if close is None else f'did you mean "{close}"?'
            raise ValueError(f'there is no activation "{value}"', help=help)
    elif certainly(isinstance(value, (int, float, tuple, list))):
        message = f"an activation is a name or a function, not {type(value).__name__}"
        raise ValueError(message, rule="argument-type", help="name the other arguments")
    return value

def relu(x: TensorLike, negative_slope=0.0, max_value=None, threshold=0.0, **older):
    if is_keras3() and certainly(len(older) > 0):
        raise TypeError(f"`relu` has no parameter `{list(older)[0]}`", rule="call")
    return unchanged(x) if negative_slope == 0 else of_floats(x)

def gelu(x: TensorLike, approximate=False):
    return of_floats(x)

def mish(x: TensorLike):
    return of_floats(x)

def tanh(x: TensorLike):
    return floating(x)

def exponential(x: TensorLike):
    return floating(x)

def linear(x):
    return x
