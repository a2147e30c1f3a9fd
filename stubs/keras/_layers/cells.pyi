"""The cells of recurrent layers, which take one step."""

from arraylens import broadcast, certainly, escape, ndim_of, same_size, shape_of, some_int, unknown
from arraylens.tensors import is_tensor
from keras._activations import _check_activation
from keras._engine.layer import BuiltIn
from keras._engine.tensors import result, shown
from keras._layers.arguments import extras, whole

def _check_features(layer, features, shape):
    name = type(layer).__name__
    headline = f"{name} was built for {features} features, and cannot take {shown(shape)}"
    same_size(features, shape[-1], headline)

class _Cell(BuiltIn):
    _gates = 1
    _state_count = 1
    def _configure(self, units, activations, use_bias):
        self.units = self.state_size = self.output_size = whole(units, "units", 1)
        for activation in activations:
            _check_activation(activation)
        self.use_bias = use_bias
    def _bias_shape(self):
        return (self._gates * self.units,)
    def _weights_for(self, features, owner):
        """Makes the weights, which belong to `owner` if the cell is a part of it."""
        self.kernel = owner._weight((features, self._gates * self.units))
        self.recurrent_kernel = owner._weight((self.units, self._gates * self.units))
        self.bias = owner._weight(self._bias_shape()) if self.use_bias else None
    def _build(self, x):
        self._weights_for(shape_of(x)[-1], self)
    def _output(self, inputs, states, training=False):
        if not (certainly(ndim_of(inputs) == 2) and certainly(isinstance(states, (list, tuple)))):
            return unknown()
        _check_features(self, shape_of(self.kernel)[0], shape_of(inputs))
        shape = (shape_of(inputs)[0], self.units)
        if certainly(is_tensor(states[0])):
            shape = broadcast(shape, shape_of(states[0]))
        made = [result(shape, self._dtype, inputs, *states) for _ in range(self._state_count)]
        return (result(shape, self._dtype, inputs, *states), made)

class SimpleRNNCell(_Cell):
    def __init__(
        self,
        units,
        activation="tanh",
        use_bias=True,
        kernel_initializer="glorot_uniform",
        recurrent_initializer="orthogonal",
        bias_initializer="zeros",
        kernel_regularizer=None,
        recurrent_regularizer=None,
        bias_regularizer=None,
        kernel_constraint=None,
        recurrent_constraint=None,
        bias_constraint=None,
        dropout=0.0,
        recurrent_dropout=0.0,
        seed=None,
        **kwargs,
    ):
        super().__init__(**kwargs)
        self._configure(units, (activation,), use_bias)

class GRUCell(_Cell):
    _gates = 3
    def __init__(
        self,
        units,
        activation="tanh",
        recurrent_activation="sigmoid",
        use_bias=True,
        kernel_initializer="glorot_uniform",
        recurrent_initializer="orthogonal",
        bias_initializer="zeros",
        kernel_regularizer=None,
        recurrent_regularizer=None,
        bias_regularizer=None,
        kernel_constraint=None,
        recurrent_constraint=None,
        bias_constraint=None,
        dropout=0.0,
        recurrent_dropout=0.0,
        reset_after=True,
        seed=None,
        **kwargs,
    ):
        super().__init__(**extras(kwargs, ("implementation",)))
        self._configure(units, (activation, recurrent_activation), use_bias)
        self.reset_after = reset_after
    def _bias_shape(self):
        return (2, 3 * self.units) if self.reset_after else (3 * self.units,)

class LSTMCell(_Cell):
    _gates = 4
    _state_count = 2
    def __init__(
        self,
        units,
        activation="tanh",
        recurrent_activation="sigmoid",
        use_bias=True,
        kernel_initializer="glorot_uniform",
        recurrent_initializer="orthogonal",
        bias_initializer="zeros",
        unit_forget_bias=True,
        kernel_regularizer=None,
        recurrent_regularizer=None,
        bias_regularizer=None,
        kernel_constraint=None,
        recurrent_constraint=None,
        bias_constraint=None,
        dropout=0.0,
        recurrent_dropout=0.0,
        seed=None,
        **kwargs,
    ):
        super().__init__(**extras(kwargs, ("implementation",)))
        self._configure(units, (activation, recurrent_activation), use_bias)
        self.state_size = [self.units, self.units]

class StackedRNNCells(BuiltIn):
    def __init__(self, cells, **kwargs):
        super().__init__(**kwargs)
        self.cells = cells
    def _build(self, x):
        self._count(some_int())
    def _output(self, inputs, states, training=False):
        escape(self.cells)
        return unknown()
