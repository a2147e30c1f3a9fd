"""The layers that apply another layer."""

from arraylens import (
    certainly,
    dtype_of,
    escape,
    known,
    new_array,
    same_size,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.tensors import is_tensor
from keras._engine.dtypes import is_keras3
from keras._engine.layer import BuiltIn, Layer
from keras._engine.tensors import KerasTensor, is_symbolic, result
from keras._layers.arguments import option
from keras._layers.recurrent import (
    GRU,
    LSTM,
    RNN,
    ConvLSTM1D,
    ConvLSTM2D,
    ConvLSTM3D,
    SimpleRNN,
    _listed,
)

_RECURRENT = (LSTM, GRU, SimpleRNN, ConvLSTM1D, ConvLSTM2D, ConvLSTM3D)

def _needs_layer(wrapper, layer):
    if certainly(not isinstance(layer, Layer)):
        message = f"{type(wrapper).__name__} needs a layer, not {type(layer).__name__}"
        help = "wrap the layer itself, and call the wrapper on the input"
        raise ValueError(message, rule="argument-type", help=help)

def _inner_input(shape, x):
    """It has no history, since the inner layer is no step of the model."""
    if certainly(is_symbolic(x)):
        return new_array(shape, dtype_of(x), None, KerasTensor)
    return result(shape, dtype_of(x), x)

class TimeDistributed(BuiltIn):
    _ranks = (3, None)
    def __init__(self, layer, **kwargs):
        _needs_layer(self, layer)
        super().__init__(**kwargs)
        self.layer = layer
    def _step(self, x):
        return self.layer(_inner_input(shape_of(x)[:1] + shape_of(x)[2:], x))
    def _build(self, x):
        self._step(x)
        self._count(self.layer.count_params())
    def _output(self, inputs, training=None, mask=None):
        y = self._step(inputs)
        if not certainly(is_tensor(y)):
            return unknown()
        shape = shape_of(y)[:1] + (shape_of(inputs)[1],) + shape_of(y)[1:]
        if is_symbolic(inputs):
            return result(shape, self._dtype, inputs)
        # The inner layer is run without its own cast.
        is_plain = certainly(dtype_of(y) == self._dtype or dtype_of(y) == dtype_of(inputs))
        return result(shape, dtype_of(y) if is_plain else some_dtype(), inputs)

class SpectralNormalization(BuiltIn):
    def __init__(self, layer, power_iterations=1, **kwargs):
        _needs_layer(self, layer)
        super().__init__(**kwargs)
        if certainly(power_iterations <= 0):
            raise ValueError(f"`power_iterations` must be at least 1, not {power_iterations}")
        self.layer = layer
    def _build(self, x):
        self._fix(x, -1)
        self.layer(_inner_input(shape_of(x), x))
        kernel = getattr(self.layer, "kernel", None)
        width = shape_of(kernel)[-1] if certainly(is_tensor(kernel)) else some_int()
        self._count(self.layer.count_params() + width)
    def _output(self, inputs, training=False):
        y = self.layer(_inner_input(shape_of(inputs), inputs))
        if not certainly(is_tensor(y)):
            return unknown()
        return result(shape_of(y), self._dtype if is_symbolic(inputs) else dtype_of(inputs), inputs)

def _is_described(layer):
    return certainly(type(layer) in _RECURRENT or (type(layer) is RNN and layer._is_simple()))

class Bidirectional(BuiltIn):
    def __init__(self, layer, merge_mode="concat", weights=None, backward_layer=None, **kwargs):
        _needs_layer(self, layer)
        if merge_mode is not None:
            option(merge_mode, "merge_mode", ("concat", "sum", "mul", "ave"))
        super().__init__(**kwargs)
        self.merge_mode = merge_mode
        self._forward = layer
        self._backward = layer if backward_layer is None else backward_layer
        self._is_described = _is_described(layer) and _is_described(self._backward)
        if not self._is_described:
            return
        self._ranks = layer._ranks
        self.return_sequences, self.return_state = layer.return_sequences, layer.return_state
        if backward_layer is None:
            if certainly(layer.go_backwards) and is_keras3():
                raise ValueError(
                    "Bidirectional reverses the layer itself", help="drop go_backwards"
                )
        else:
            self._check_pair(layer, backward_layer)
    def _check_pair(self, forward, backward):
        if certainly(forward.go_backwards == backward.go_backwards):
            message = "the two layers must run in opposite directions"
            raise ValueError(message, help="give the backward layer go_backwards=True")
        for name in ("stateful", "return_sequences", "return_state"):
            if certainly(getattr(forward, name) != getattr(backward, name)):
                raise ValueError(f"the forward and backward layers must agree on `{name}`")
    def _build(self, x):
        if not certainly(self._is_described):
            self._count(some_int())
            return
        self._forward._check_first(x)
        self._first_shape = shape_of(x)
        self._forward._weights_for(shape_of(x), self)
        self._backward._weights_for(shape_of(x), self)
    def _merged(self, y, z):
        a, b = shape_of(y), shape_of(z)
        if self.merge_mode == "concat":
            return result(a[:-1] + (a[-1] + b[-1],), self._dtype, y, z)
        same_size(a[-1], b[-1], f'merge_mode="{self.merge_mode}" needs as many units each way')
        return result(a, self._dtype, y, z)
    def _output(self, sequences, initial_state=None, mask=None, training=None):
        if not certainly(self._is_described) or not known(self.merge_mode):
            escape(self._forward, self._backward)
            return unknown()
        states = _listed(initial_state)
        half = len(states) // 2
        # The states are the inner layers' own, once they run.
        is_uniform = self._forward._dtype == self._dtype and self._backward._dtype == self._dtype
        dtype = self._dtype if is_symbolic(sequences) or is_uniform else some_dtype()
        y, ahead = self._forward._run(sequences, states[:half], self._first_shape, dtype)
        z, behind = self._backward._run(sequences, states[half:], self._first_shape, dtype)
        outputs = (y, z) if self.merge_mode is None else (self._merged(y, z),)
        if self.return_state:
            outputs = (*outputs, *ahead, *behind)
        elif self.merge_mode is not None:
            return outputs[0]
        return outputs if is_keras3() else list(outputs)
