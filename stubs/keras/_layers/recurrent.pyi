"""Recurrent layers."""

from arraylens import certainly, escape, known, ndim_of, shape_of, some_int, unknown, warn
from arraylens.tensors import is_tensor
from keras._activations import _check_activation
from keras._engine.dtypes import data_format as layout_of
from keras._engine.dtypes import is_keras3
from keras._engine.graph import is_undefined
from keras._engine.layer import BuiltIn
from keras._engine.tensors import is_symbolic, result, shown
from keras._layers.arguments import check_initializers, extras, padding_mode, per_axis, whole
from keras._layers.cells import GRUCell, LSTMCell, SimpleRNNCell, StackedRNNCells, _check_features
from keras._layers.results import built_size, is_eager, needs_numbers
from keras._sliding import convolved, laid_out

_UNNAMED = ("implementation", "zero_output_for_mask")

def _listed(states):
    if certainly(states is None):
        return []
    if certainly(isinstance(states, (list, tuple))):
        return list(states)
    return [states]

def _refuse(x, message, help):
    """A symbolic call does not check the states, so the model only fails once it runs."""
    if is_eager(x):
        raise ValueError(message, rule="shape", help=help)
    if certainly(is_symbolic(x)):
        warn("size-mismatch", message, help)

class _Recurrent(BuiltIn):
    _layout = "channels_last"
    def _configure(self, return_sequences, return_state, go_backwards, stateful):
        self.return_sequences, self.return_state = return_sequences, return_state
        self.go_backwards, self.stateful = go_backwards, stateful
    def _check_first(self, x):
        built_size(self, x, 2 if certainly(self._layout == "channels_first") else -1)
        if certainly(self.stateful) and is_undefined(shape_of(x)[0], x):
            message = f"a stateful {type(self).__name__} needs a fixed batch size"
            raise ValueError(message, rule="shape", help="pass `batch_size` to Input")
    def _build(self, x):
        self._check_first(x)
        self._first_shape = shape_of(x)
        self._weights_for(shape_of(x), self)
    def _check_states(self, x, states, step):
        name, count = type(self).__name__, self._state_count()
        if not certainly(all([is_tensor(each) for each in states])) or not states:
            return
        if certainly(len(states) < count):
            help = "an LSTM takes [h, c], from return_state=True"
            _refuse(x, f"{name} needs {count} initial states, not {len(states)}", help)
        given = shape_of(states[0])
        if certainly(len(given) == len(step)) and known(given[1:]) and known(step[1:]):
            if given[1:] != step[1:]:
                message = (
                    f"{name} has states of {shown(step)}, and cannot start from {shown(given)}"
                )
                _refuse(x, message, "give it as many units as the states have")
    def _run(self, x, states, first_shape, dtype):
        """The output and the last states."""
        needs_numbers(self, x)
        shape, step = shape_of(x), self._step_shape(shape_of(x))
        if is_eager(x):
            self._check_input(first_shape, shape)
            if certainly(self.stateful) and known(shape[0]) and known(first_shape[0]):
                if shape[0] != first_shape[0]:
                    message = (
                        f"a stateful layer for batches of {first_shape[0]} cannot take {shape}"
                    )
                    raise ValueError(message, rule="shape")
        self._check_states(x, states, step)
        whole = shape[:2] + step[1:] if self.return_sequences else step
        last = [result(step, dtype, x, *states) for _ in range(self._state_count())]
        return result(whole, dtype, x, *states), last
    def _output(self, sequences, initial_state=None, mask=None, training=False):
        y, states = self._run(sequences, _listed(initial_state), self._first_shape, self._dtype)
        if not self.return_state:
            return y
        return (y, *states) if is_keras3() else [y, *states]
    def reset_state(self): ...
    def reset_states(self, states=None): ...

class RNN(_Recurrent):
    def __init__(
        self,
        cell,
        return_sequences=False,
        return_state=False,
        go_backwards=False,
        stateful=False,
        unroll=False,
        zero_output_for_mask=False,
        **kwargs,
    ):
        if certainly(isinstance(cell, (int, str, _Recurrent))):
            message = f"RNN needs a cell, not {type(cell).__name__}"
            raise ValueError(message, rule="argument-type", help="pass one such as LSTMCell(units)")
        super().__init__(**kwargs)
        self._configure(return_sequences, return_state, go_backwards, stateful)
        self.cell = cell
        cells = cell.cells if certainly(type(cell) is StackedRNNCells) else cell
        self._cells = tuple(cells) if isinstance(cells, (list, tuple)) else (cell,)
        self._is_plain = certainly(all([type(each) in _CELLS for each in self._cells]))
        if self._is_plain:
            self._ranks = (3, None)
    def _build(self, x):
        if certainly(self._is_plain):
            super()._build(x)
        else:
            self._count(some_int())
    def _weights_for(self, shape, owner):
        features = shape[-1]
        for cell in self._cells:
            cell._weights_for(features, owner)
            features = cell.units
    def _state_count(self):
        return self._cells[0]._state_count
    def _step_shape(self, shape):
        return (shape[0], self._cells[-1].units)
    def _check_input(self, first_shape, shape):
        _check_features(self, first_shape[-1], shape)
    def _is_simple(self):
        return certainly(self._is_plain) and certainly(len(self._cells) == 1)
    def _output(self, sequences, initial_state=None, mask=None, training=False):
        if certainly(self._is_plain) and not certainly(ndim_of(sequences) > 3):
            if self._is_simple() and certainly(self.cell is self._cells[0]):
                return super()._output(sequences, initial_state)
            if certainly(not self.return_state and initial_state is None):
                return super()._output(sequences)
        width = self._declared_width()
        escape(self.cell)
        is_single = certainly(is_symbolic(sequences) and not self.return_state)
        if width is None or not is_single or not is_keras3():
            return unknown()
        shape = shape_of(sequences)[: 2 if self.return_sequences else 1] + (width,)
        return result(shape, self._dtype, sequences, *_listed(initial_state))
    def _declared_width(self):
        """What the user's cell says of its output, which Keras believes until there are data."""
        self._is_declared = True
        width = getattr(self._cells[-1], "output_size", None)
        return width if certainly(isinstance(width, int)) else None

_CELLS = (SimpleRNNCell, GRUCell, LSTMCell)

class _OfOneCell(RNN):
    _ranks = (3, 3)
    def _adopt(self, cell, flags, kwargs):
        BuiltIn.__init__(self, **extras(kwargs, _UNNAMED))
        self._configure(*flags)
        self.cell, self._cells, self._is_plain = cell, (cell,), True
        self.units = cell.units
    def _output(self, sequences, initial_state=None, mask=None, training=False):
        return _Recurrent._output(self, sequences, initial_state)

class SimpleRNN(_OfOneCell):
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
        activity_regularizer=None,
        kernel_constraint=None,
        recurrent_constraint=None,
        bias_constraint=None,
        dropout=0.0,
        recurrent_dropout=0.0,
        return_sequences=False,
        return_state=False,
        go_backwards=False,
        stateful=False,
        unroll=False,
        seed=None,
        **kwargs,
    ):
        check_initializers(kernel_initializer, recurrent_initializer, bias_initializer)
        cell = SimpleRNNCell(units, activation, use_bias)
        self._adopt(cell, (return_sequences, return_state, go_backwards, stateful), kwargs)

class GRU(_OfOneCell):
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
        activity_regularizer=None,
        kernel_constraint=None,
        recurrent_constraint=None,
        bias_constraint=None,
        dropout=0.0,
        recurrent_dropout=0.0,
        seed=None,
        return_sequences=False,
        return_state=False,
        go_backwards=False,
        stateful=False,
        unroll=False,
        reset_after=True,
        use_cudnn="auto",
        **kwargs,
    ):
        check_initializers(kernel_initializer, recurrent_initializer, bias_initializer)
        cell = GRUCell(units, activation, recurrent_activation, use_bias, reset_after=reset_after)
        self._adopt(cell, (return_sequences, return_state, go_backwards, stateful), kwargs)

class LSTM(_OfOneCell):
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
        activity_regularizer=None,
        kernel_constraint=None,
        recurrent_constraint=None,
        bias_constraint=None,
        dropout=0.0,
        recurrent_dropout=0.0,
        seed=None,
        return_sequences=False,
        return_state=False,
        go_backwards=False,
        stateful=False,
        unroll=False,
        use_cudnn="auto",
        **kwargs,
    ):
        check_initializers(kernel_initializer, recurrent_initializer, bias_initializer)
        cell = LSTMCell(units, activation, recurrent_activation, use_bias)
        self._adopt(cell, (return_sequences, return_state, go_backwards, stateful), kwargs)

class _ConvLSTM(_Recurrent):
    _rank = 2
    def __init__(
        self,
        filters,
        kernel_size,
        strides=1,
        padding="valid",
        data_format=None,
        dilation_rate=1,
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
        activity_regularizer=None,
        kernel_constraint=None,
        recurrent_constraint=None,
        bias_constraint=None,
        dropout=0.0,
        recurrent_dropout=0.0,
        seed=None,
        return_sequences=False,
        return_state=False,
        go_backwards=False,
        stateful=False,
        **kwargs,
    ):
        super().__init__(**extras(kwargs, ("unroll", "zero_output_for_mask")))
        self._configure(return_sequences, return_state, go_backwards, stateful)
        self.filters, self.use_bias = filters, use_bias
        self.kernel_size = per_axis(kernel_size, self._rank, "kernel_size")
        self.strides = per_axis(strides, self._rank, "strides", 0)
        self.dilation_rate = per_axis(dilation_rate, self._rank, "dilation_rate")
        self.padding = padding_mode(padding)
        self.data_format = self._layout = layout_of(data_format)
        if certainly(max(self.strides) > 1 and max(self.dilation_rate) > 1):
            message = f"cannot both stride by {self.strides} and dilate by {self.dilation_rate}"
            raise ValueError(message, help="leave one of them at 1")
        _check_activation(activation)
        _check_activation(recurrent_activation)
    def _channels(self, shape):
        return shape[2] if self.data_format == "channels_first" else shape[-1]
    def _weights_for(self, shape, owner):
        self.filters = whole(self.filters, "filters", 1, ValueError)
        owner._weight(self.kernel_size + (self._channels(shape), 4 * self.filters))
        owner._weight(self.kernel_size + (self.filters, 4 * self.filters))
        if self.use_bias:
            owner._weight((4 * self.filters,))
    def _state_count(self):
        return 2
    def _step_shape(self, shape):
        window = (self.kernel_size, self.strides, self.padding, self.dilation_rate)
        sizes = convolved(shape, self._rank, *window, self.data_format)
        return laid_out(shape[0], sizes, self.filters, self.data_format)
    def _check_input(self, first_shape, shape):
        if known(shape[2:]) and known(first_shape[2:]) and shape[2:] != first_shape[2:]:
            message = (
                f"{type(self).__name__} was built for frames of {first_shape[2:]}, not {shape[2:]}"
            )
            raise ValueError(message, rule="shape")

class ConvLSTM1D(_ConvLSTM):
    _rank = 1
    _ranks = (4, 4)

class ConvLSTM2D(_ConvLSTM):
    _ranks = (5, 5)

class ConvLSTM3D(_ConvLSTM):
    _rank = 3
    _ranks = (6, 6)
