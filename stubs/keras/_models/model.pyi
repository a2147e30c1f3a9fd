"""Model: functional if it is given inputs and outputs, and otherwise a layer of the user's own."""

from arraylens import certainly, escape, known, nearest, shape_of, some_str, unknown
from arraylens.tensors import is_tensor
from keras._engine.dtypes import is_keras3
from keras._engine.layer import Layer, first_tensors, note_attributes, parameter_count
from keras._engine.tensors import public_shape
from keras._models.functional import apply_graph, connect
from keras._models.training import Trainer

def shapes_of(tensors):
    """One shape, or a list of them, as `input_shape` and `output_shape` give."""
    if not known(len(tensors)) or not certainly(all([is_tensor(each) for each in tensors])):
        return unknown()
    shapes = [public_shape(shape_of(each)) for each in tensors]
    return shapes[0] if len(shapes) == 1 else shapes

def _summary_row(layer):
    if not certainly(isinstance(layer, Layer)):
        return "?", unknown(), unknown()
    name = layer.name if known(layer.name) else type(layer).__name__
    return name, layer._first_output, parameter_count(layer)

class Model(Trainer):
    def __init__(self, *args, **kwargs):
        options = {key: value for key, value in kwargs.items() if key not in ("inputs", "outputs")}
        is_graph = len(args) == 2 or "outputs" in kwargs
        name = options.get("name", args[2] if certainly(len(args) == 3) else None)
        if certainly(len(args) == 0 and not is_graph) and "inputs" not in kwargs:
            super().__init__(**options)
        else:
            super().__init__(name=name, dtype=options.get("dtype"))
        self._is_graph, self._is_chain = False, False
        self._graph_layers = self._graph_inputs = self._graph_outputs = unknown()
        self._input_names = unknown()
        if known(self._own_attributes):
            note_attributes(self)
        if certainly(is_graph and (len(args) > 0 or "inputs" in kwargs)):
            inputs = args[0] if len(args) > 0 else kwargs["inputs"]
            connect(self, inputs, args[1] if len(args) > 1 else kwargs["outputs"])
        elif not certainly(len(args) == 0 and "inputs" not in kwargs and not is_graph):
            escape(self, args, kwargs)
    def __apply__(self, mode, args, kwargs):
        if certainly(self._is_graph is False):
            return super().__apply__(mode, args, kwargs)
        if not certainly(self._is_graph and len(args) > 0) or self.__has_own__("call"):
            escape(self, args, kwargs)
            return unknown()
        return apply_graph(self, mode, args[0])
    def __sublayers__(self):
        if certainly(self._is_graph is False):
            return super().__sublayers__()
        return self._graph_layers if certainly(type(self) is Model) else unknown()
    def __summary__(self):
        layers = self.__sublayers__()
        return [_summary_row(layer) for layer in layers] if known(len(layers)) else unknown()
    @property
    def layers(self):
        return list(self._graph_layers) if certainly(self._is_chain) else unknown()
    def get_layer(self, name=None, index=None):
        if certainly(name is None):
            layers = self.layers
            return layers[index] if certainly(-len(layers) <= index < len(layers)) else unknown()
        layers = self.__sublayers__()
        if not known(len(layers)) or not known(name):
            return unknown()
        for layer in layers:
            if certainly(layer.name == name):
                return layer
        names = [layer.name for layer in layers]
        if known(names) and "input" not in name:
            close = nearest(name, names)
            advice = None if close is None else f'did you mean "{close}"?'
            raise ValueError(f'the model has no layer named "{name}"', help=advice)
        return unknown()
    @property
    def inputs(self):
        return list(self._graph_inputs) if known(len(self._graph_inputs)) else unknown()
    @property
    def outputs(self):
        return list(self._graph_outputs) if known(len(self._graph_outputs)) else unknown()
    @property
    def input(self):
        return _own_tensors(self, 0)
    @property
    def output(self):
        return _own_tensors(self, 1)
    @property
    def input_shape(self):
        return shapes_of(self._graph_inputs) if is_keras3() else unknown()
    @property
    def output_shape(self):
        return shapes_of(self._graph_outputs) if is_keras3() else unknown()
    def summary(self, *args, **options):
        escape(args, options)
    def save(self, *args, **options):
        return None
    def save_weights(self, *args, **options):
        return None
    def load_weights(self, *args, **options):
        return unknown()
    def export(self, *args, **options):
        return unknown()
    def to_json(self, **options):
        return some_str()

def _own_tensors(model, side):
    if certainly(model._is_graph is False):
        return first_tensors(model, side)
    if not certainly(model._is_graph is True and isinstance(model._first_call, tuple)):
        return unknown()
    # Whether a lone tensor comes back in its list depends on the release.
    tensors = model._first_call[side]
    return tensors if certainly(is_tensor(tensors) or len(tensors) > 1) else unknown()
