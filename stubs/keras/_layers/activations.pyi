"""Activations as layers."""

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    check_axes,
    dtype_of,
    known,
    ndim_of,
    shape_of,
    some_dtype,
    some_int,
)
from arraylens.tensors import is_tensor
from keras._activations import _check_activation
from keras._engine.dtypes import is_float
from keras._engine.layer import BuiltIn
from keras._engine.tensors import is_symbolic, result, shown
from keras._layers.arguments import axis_list
from keras._layers.results import activated, floating_dtype, is_eager, needs_floats, passed_on

def _of_floats(layer, x):
    """Each function has its own way with integers."""
    is_plain = certainly(is_symbolic(x) or is_float(dtype_of(x)))
    return passed_on(layer, x) if is_plain else result(shape_of(x), some_dtype(), x)

def _not_negative(value, name):
    if certainly(value is None or value < 0):
        raise ValueError(f"`{name}` must be a number that is not negative, not {value}")
    return value

class Activation(BuiltIn):
    def __init__(self, activation, **kwargs):
        super().__init__(**kwargs)
        self._activation = _check_activation(activation)
    def _output(self, inputs):
        if certainly(self._activation in ("relu", "linear", None)):
            return passed_on(self, inputs)
        return activated(self._activation, _of_floats(self, inputs))

class ReLU(BuiltIn):
    def __init__(self, max_value=None, negative_slope=0.0, threshold=0.0, **kwargs):
        super().__init__(**kwargs)
        self.max_value = None if max_value is None else _not_negative(max_value, "max_value")
        self.negative_slope = _not_negative(negative_slope, "negative_slope")
        self.threshold = _not_negative(threshold, "threshold")
    def _output(self, inputs):
        return passed_on(self, inputs) if self.negative_slope == 0 else _of_floats(self, inputs)

class LeakyReLU(BuiltIn):
    def __init__(self, negative_slope=0.3, **kwargs):
        slope = kwargs.pop("alpha", negative_slope)
        super().__init__(**kwargs)
        self.negative_slope = _not_negative(slope, "negative_slope")
    def _output(self, inputs):
        return result(shape_of(inputs), floating_dtype(self, inputs), inputs)

class ELU(BuiltIn):
    def __init__(self, alpha=1.0, **kwargs):
        super().__init__(**kwargs)
        self.alpha = alpha
    def _output(self, inputs):
        needs_floats(self, inputs)
        return _of_floats(self, inputs)

class PReLU(BuiltIn):
    def __init__(
        self,
        alpha_initializer="Zeros",
        alpha_regularizer=None,
        alpha_constraint=None,
        shared_axes=None,
        **kwargs,
    ):
        super().__init__(**kwargs)
        self._shared = () if shared_axes is None else axis_list(shared_axes, "shared_axes")
    def _build(self, x):
        shape = shape_of(x)
        if not (known(len(shape)) and known(self._shared)) or any([i < 1 for i in self._shared]):
            self._sizes = ()
            self._count(some_int())
            return
        for axis in self._shared:
            if axis >= len(shape):
                raise IndexError(f"{shown(shape)} has no axis {axis} to share", rule="axis")
        self._ranks = (len(shape), len(shape))
        self._sizes = tuple([1 if i in self._shared else shape[i] for i in range(1, len(shape))])
        self.alpha = self._weight(self._sizes)
    def _output(self, inputs):
        y = _of_floats(self, inputs)
        return result(broadcast(self._sizes, shape_of(y)), dtype_of(y), y) if is_eager(y) else y

class Softmax(BuiltIn):
    def __init__(self, axis=-1, **kwargs):
        super().__init__(**kwargs)
        self.axis = axis
    def _output(self, inputs, mask=None):
        if is_eager(inputs):
            if self.axis is not None:
                check_axes(axis_list(self.axis), ndim_of(inputs))
            if certainly(is_tensor(mask)):
                broadcast_into(shape_of(mask), shape_of(inputs))
        return result(shape_of(inputs), floating_dtype(self, inputs), inputs)
