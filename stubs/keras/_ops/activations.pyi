"""The activation functions of keras.ops."""

from arraylens import certainly, check_axes, check_axis, dtype_of, ndim_of, shape_of, some_dtype
from arraylens.ordering import spliced
from keras._engine.dtypes import is_float, result_type
from keras._engine.tensors import Operand, TensorLike, is_symbolic, shown
from keras._ops.results import Axes, combined, floating, like, needs_floats, of_floats, unchanged

def relu(x: TensorLike):
    return unchanged(x)

def relu6(x: TensorLike):
    return unchanged(x)

def sigmoid(x: TensorLike):
    return floating(x)

def hard_sigmoid(x: TensorLike):
    return floating(x)

def hard_silu(x: TensorLike):
    return floating(x)

def selu(x: TensorLike):
    return floating(x)

def softsign(x: TensorLike):
    return floating(x)

def sparse_plus(x: TensorLike):
    return floating(x)

def sparse_sigmoid(x: TensorLike):
    return floating(x)

def leaky_relu(x: TensorLike, negative_slope=0.2):
    return floating(x)

def hard_shrink(x: TensorLike, threshold=0.5):
    return floating(x)

def soft_shrink(x: TensorLike, threshold=0.5):
    return floating(x)

def squareplus(x: TensorLike, b=4):
    return floating(x)

def elu(x: TensorLike, alpha=1.0):
    return of_floats(x)

def celu(x: TensorLike, alpha=1.0):
    return of_floats(x)

def gelu(x: TensorLike, approximate=True):
    return of_floats(x)

def hard_tanh(x: TensorLike):
    return of_floats(x)

def log_sigmoid(x: TensorLike):
    return of_floats(x)

def softplus(x: TensorLike):
    return of_floats(x)

def silu(x: TensorLike):
    return of_floats(x)

def tanh_shrink(x: TensorLike):
    return of_floats(x)

def threshold(x: TensorLike, threshold: Operand, default_value: Operand):
    if is_symbolic(x):
        return unchanged(x)
    is_kept = is_float(dtype_of(x)) and result_type(x, default_value) == dtype_of(x)
    return combined(dtype_of(x) if is_kept else some_dtype(), x, threshold, default_value)

def softmax(x: TensorLike, axis: Axes = -1):
    if axis is not None:
        check_axes(axis, ndim_of(x))
    return floating(x)

def log_softmax(x: TensorLike, axis: Axes = -1):
    return softmax(x, axis)

def sparsemax(x: TensorLike, axis=-1):
    check_axis(axis, ndim_of(x))
    return of_floats(x)

def glu(x: TensorLike, axis=-1):
    needs_floats(x)
    shape, axis = shape_of(x), check_axis(axis, ndim_of(x))
    if certainly(shape[axis] % 2 != 0):
        raise ValueError(f"cannot halve axis {axis} of {shown(shape)}", rule="shape")
    return like(x, spliced(shape, axis, 1, (shape[axis] // 2,)))
