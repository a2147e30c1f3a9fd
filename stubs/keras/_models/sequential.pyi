"""Sequential, which runs its layers again for each call."""

from arraylens import (
    certainly,
    dtype_of,
    escape,
    is_unknown,
    known,
    shape_of,
    some_dtype,
    unknown,
)
from arraylens.tensors import is_tensor
from keras._engine.calling import is_shape
from keras._engine.dtypes import is_keras3
from keras._engine.graph import history_of
from keras._engine.inputs import InputLayer, input_sizes
from keras._engine.layer import Layer, overrides
from keras._engine.tensors import public_shape, some_tensor
from keras._models.feeding import adjusted, check_sizes
from keras._models.functional import require_distinct_names
from keras._models.model import Model

def _through(layers, x):
    if not known(len(layers)):
        escape(layers, x)
        return unknown()
    for layer in layers:
        x = layer(x)
    return x

def _own_input(layer):
    """The input that a model's first layer brings along: a tensor, None or unknown."""
    if not certainly(isinstance(layer, Layer)):
        return unknown()
    if certainly(layer._input_shape_arg is not None):
        shape = layer._input_shape_arg
        input_sizes(shape, "input_shape")
        return InputLayer(shape)._tensor
    if not certainly(layer._input_shape_arg is None):
        return unknown()
    if isinstance(layer, Model) and not certainly(layer._is_graph is False and not layer.built):
        inputs = layer._graph_inputs
        if not certainly(len(inputs) == 1 and is_tensor(inputs[0])):
            return unknown()
        return InputLayer(batch_shape=public_shape(shape_of(inputs[0])), dtype=layer._dtype)._tensor
    return None

class Sequential(Model):
    __builders__ = ("add",)
    def __init__(self, layers=None, trainable=True, name=None):
        super().__init__(trainable=trainable, name=name)
        # `_start` is the symbolic input, or None until there is one; `_end` is what it becomes.
        self._graph_layers, self._is_chain, self._start, self._end = (), True, None, None
        if certainly(layers is None):
            return
        if certainly(isinstance(layers, (list, tuple))) and known(len(layers)):
            for layer in layers:
                self.__add_layer__(layer)
            require_distinct_names(self._graph_layers)
        else:
            escape(self, layers)
    def __has_own__(self, name):
        return overrides(self, name, Sequential)
    def add(self, layer, rebuild=True):
        self.__add_layer__(layer)
        if certainly(isinstance(layer, Layer)) and known(layer.name):
            require_distinct_names(self._graph_layers)
    def __add_layer__(self, layer):
        is_first = len(self._graph_layers) == 0
        if certainly(is_tensor(layer) or isinstance(layer, InputLayer)):
            tensor = layer if is_tensor(layer) else layer._tensor
            history = history_of(tensor)
            if history is not None and certainly(not isinstance(history[1], InputLayer)):
                message = "a Sequential model takes layers, not the tensors that they give"
                raise ValueError(message, rule="argument-type", help="do not call the layer")
            if certainly(is_first and self._start is None):
                self._start = self._end = tensor
            else:
                escape(self)
            return
        if certainly(isinstance(layer, (type, str, int, list, tuple)) or layer is None):
            advice = "make an instance of it" if isinstance(layer, type) else None
            message = f"a Sequential model takes layers, not a {type(layer).__name__}"
            raise ValueError(message, rule="argument-type", help=advice)
        if certainly(is_first and self._start is None):
            self._start = self._end = _own_input(layer)
        elif not certainly(not is_first or self._start is not None):
            self._start = self._end = unknown()
        self._graph_layers += (layer,)
        if certainly(self._start is None):
            self.built = False
        elif certainly(is_tensor(self._start)):
            self._end = layer(self._end)
            _note_built(self)
        else:
            # It may be built here, or by its first data.
            self._end = layer(unknown())
            self.built = unknown()
    def pop(self, rebuild=True):
        escape(self)
        return unknown()
    def build(self, input_shape=None):
        if certainly(self._start is None) and is_shape(input_shape):
            _begin(self, input_shape, None)
        elif not certainly(is_tensor(self._start)) and not certainly(input_shape is None):
            escape(self)
    def __sublayers__(self):
        return self._graph_layers if certainly(type(self) is Sequential) else unknown()
    def __apply__(self, mode, args, kwargs):
        if not certainly(len(args) > 0) or self.__has_own__("call") or self.__has_own__("build"):
            escape(self, args, kwargs)
            return unknown()
        x = args[0]
        if certainly(self._start is None and is_tensor(x)) and is_keras3():
            _begin(self, public_shape(shape_of(x)), dtype_of(x))
        start = self._start
        if not certainly(is_tensor(start)):
            self._start = self._end = unknown()
            # A model that is built, for all we know, may have added or dropped a last axis.
            return _through(self._graph_layers, x if certainly(start is None) else unknown())
        if certainly(isinstance(x, (list, tuple)) and len(x) == 1 and mode is False):
            x = x[0]
        if is_unknown(x):
            x = some_tensor()
        elif not certainly(is_tensor(x)):
            escape(x)
            return unknown()
        if certainly(mode):
            check_sizes(x, start)
        return _through(self._graph_layers, adjusted(x, start, certainly(mode)))

def _note_built(model):
    model.built, model._graph_inputs = True, (model._start,)
    model._graph_outputs = (model._end,) if certainly(is_tensor(model._end)) else unknown()
    model._is_declared = certainly(model._is_declared or model._graph_layers[-1]._is_declared)

def _begin(model, shape, data_dtype):
    """Builds a model that had no input, giving it one of the first layer's dtype."""
    if not certainly(len(model._graph_layers) > 0):
        escape(model)
        return
    first = model._graph_layers[0]
    is_numeric = data_dtype is None or data_dtype.kind in "biuf"
    is_usual = isinstance(first, Layer) and not getattr(type(first), "_takes_data", False)
    is_kept = data_dtype is not None and data_dtype == first._dtype
    dtype = first._dtype if certainly(is_numeric and is_usual or is_kept) else some_dtype()
    model._start = InputLayer(batch_shape=shape, dtype=dtype)._tensor
    model._end = _through(model._graph_layers, model._start)
    _note_built(model)
