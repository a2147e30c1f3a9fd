"""Layer, for the user's subclasses, and BuiltIn, for Keras's own layers.

Both are built by their first input. A subclass may use any name, so what is common to the two is
kept in functions and in methods with special names.
"""

from _tensors import as_numpy
from arraylens import (
    certainly,
    dtype_of,
    escape,
    is_unknown,
    known,
    ndim_of,
    new_array,
    product,
    same_dtype,
    shape_of,
    some_dtype,
    some_int,
    some_str,
    total,
    unknown,
)
from arraylens.tensors import attach, attributes_of, is_tensor, parameters_of, show_output
from keras._engine.calling import (
    call_with_shapes,
    placeholders,
    prepared,
    require_tensors,
    symbolic_mode,
    with_context,
)
from keras._engine.calling import traced as traced
from keras._engine.dtypes import as_dtype, dtype_name, is_keras3
from keras._engine.graph import extended, is_undefined, joint_history, united
from keras._engine.input_spec import InputSpec, check_rank, check_size, check_spec
from keras._engine.policies import policy_dtypes
from keras._engine.structures import is_nested, leaves, map_leaves
from keras._engine.tensors import (
    KerasTensor,
    as_tensor,
    shown,
    sizes_of,
    some_tensor,
)
from keras._engine.variables import Variable, check_assignable, new_variable

def overrides(layer, name, base):
    """Whether the layer's class may have a method of this name other than that of `base`."""
    return not certainly(getattr(type(layer), name) is getattr(base, name))

def _linked(layer, inputs, given, outputs):
    """The outputs of a symbolic call, as new tensors that remember the layer."""
    is_whole = certainly(all([leaf is None or is_tensor(leaf) for leaf in leaves(inputs)]))
    sources = [leaf for leaf in given if certainly(isinstance(leaf, KerasTensor))]
    history = (
        extended(joint_history(sources), layer, layer._first_call is None) if is_whole else None
    )

    def link(leaf):
        if not certainly(isinstance(leaf, KerasTensor)):
            return leaf
        made = new_array(shape_of(leaf), dtype_of(leaf), None, KerasTensor)
        attach(made, history)
        return made

    outputs = map_leaves(link, outputs)
    if layer._first_call is None:
        layer._first_call = (inputs, outputs)
    return outputs

def _single(tensors):
    return (
        tensors[0]
        if certainly(isinstance(tensors, (list, tuple)) and len(tensors) == 1)
        else tensors
    )

def _keep(layer, weight):
    layer._own_weights += (weight,)
    layer._own_count += product(shape_of(weight))
    return weight

def _weight_dtype(layer, dtype):
    # Under mixed precision a weight has one dtype inside `call` and another outside.
    return dtype if certainly(same_dtype(layer._dtype, layer._variable_dtype)) else some_dtype()

class _Builder:
    """Stands in for the user's `build`, to note that it has run."""

    def __init__(self, layer):
        self.layer = layer
    def __call__(self, *args, **kwargs):
        self.layer._builder(*args, **kwargs)
        self.layer.built = True

class Layer:
    __partial__ = True
    __layer__ = True
    def __init__(
        self,
        *args,
        activity_regularizer=None,
        trainable=True,
        dtype=None,
        autocast=True,
        name=None,
        input_shape=None,
        input_dim=None,
        **kwargs,
    ):
        if is_keras3() and certainly(len(kwargs) > 0) and known(list(kwargs)):
            key = list(kwargs)[0]
            advice = "begin the model with keras.Input" if key.startswith("batch_") else None
            message = f"{type(self).__name__} has no parameter `{key}`"
            raise ValueError(message, rule="call", help=advice)
        is_fresh = len(attributes_of(self)) == 0
        is_plain = certainly(len(args) == 0 and len(kwargs) == 0) or is_keras3()
        self._dtype, self._variable_dtype = policy_dtypes(dtype if is_plain else unknown())
        self._input_shape_arg = input_shape if input_dim is None else (input_dim,)
        self._own_weights, self._own_count, self._first_call = (), 0, None
        self._is_declared, self._was_called, self._first_output = False, False, unknown()
        self._convert_input_args, self._allow_non_tensor_positional_args = True, False
        self.name = some_str() if name is None else name
        self.built, self.trainable, self.autocast, self.input_spec = (
            False,
            trainable,
            autocast,
            None,
        )
        self._builder, self._open_sizes = None, ()
        if self.__has_own__("build"):
            self._builder = self.build
            self.build = _Builder(self)
        self._own_attributes = unknown()
        if certainly(is_fresh):
            note_attributes(self)
    def __has_own__(self, name):
        """Whether the user's class defines this method."""
        return overrides(self, name, Layer)
    def __call__(self, *args, **kwargs):
        inputs = args[0] if certainly(len(args) > 0) else unknown()
        if not certainly(self._convert_input_args is False):
            casts = self.autocast and self._convert_input_args
            args = tuple([prepared(each, self._dtype, casts) for each in args])
            kwargs = {key: prepared(each, self._dtype, casts) for key, each in kwargs.items()}
        if certainly(not self._allow_non_tensor_positional_args):
            require_tensors(type(self).__name__, args)
        mode, given = symbolic_mode(args, kwargs)
        outputs = self.__apply__(mode, args, kwargs)
        if not certainly(self._was_called):
            show_output(self, outputs)
            self._first_output = outputs
        self.built = self._was_called = True
        if certainly(mode):
            return _linked(self, inputs, given, outputs)
        if not known(mode):
            self._first_call = unknown()
        return outputs
    def __apply__(self, mode, args, kwargs):
        if not self.built and self.__has_own__("build"):
            call_with_shapes(self._builder, self.call, args, kwargs)
        if certainly(
            len(args) > 0 and is_tensor(args[0]) and isinstance(self.input_spec, InputSpec)
        ):
            check_spec(type(self).__name__, args[0], self.input_spec)
        options = with_context(self.call, args, kwargs)
        if not certainly(mode is False):
            if self.__has_own__("compute_output_spec"):
                escape(self)
                return unknown()
            if self.__has_own__("compute_output_shape"):
                return _declared_output(self, mode, args, options)
        return traced(self.call, *args, **options)
    def __sublayers__(self):
        values, start = attributes_of(self), self._own_attributes
        return _layers_in(self, values[start:]) if known((len(values), start)) else unknown()
    def build(self, input_shape=None, *args, **kwargs):
        self.built = True
    def call(self, *args, **kwargs): ...
    def compute_output_shape(self, *args, **kwargs): ...
    def compute_output_spec(self, *args, **kwargs): ...
    def add_weight(self, *args, shape=None, initializer=None, dtype=None, **options):
        if certainly(len(args) > 0 and isinstance(args[0], str)) and is_keras3():
            advice = f'write add_weight(name="{args[0]}", shape=...)'
            raise ValueError("add_weight takes the name only by keyword", rule="call", help=advice)
        escape(initializer, args[1:], options)
        if not certainly(len(args) == 0) and not is_keras3():
            self._own_weights, self._own_count = unknown(), some_int()
            return unknown()
        shape = args[0] if len(args) > 0 else () if shape is None else shape
        dtype = args[2] if len(args) > 2 else dtype
        own = self._variable_dtype if dtype is None else as_dtype(dtype)
        weight = _keep(self, new_variable(sizes_of(shape), _weight_dtype(self, own)))
        return weight if is_keras3() else unknown()
    def add_loss(self, loss):
        return None
    def count_params(self):
        if certainly(not self.built) and is_keras3():
            message = f"this {type(self).__name__} has no parameters to count until it is built"
            raise ValueError(message, help="call it on an input first, or give it an Input")
        return parameter_count(self)
    @property
    def weights(self):
        return list(_all_weights(self))
    def get_weights(self):
        found = _all_weights(self)
        return [as_numpy(weight) for weight in found] if known(len(found)) else unknown()
    def set_weights(self, weights):
        own = _all_weights(self)
        if not certainly(isinstance(weights, (list, tuple))) or not known((len(own), len(weights))):
            return
        if len(own) != len(weights):
            message = f"this {type(self).__name__} has {len(own)} weights, not {len(weights)}"
            advice = None if self.built else "it has none until it is built"
            raise ValueError(message, rule="shape", help=advice)
        for weight, value in zip(own, weights):
            check_assignable(weight, as_tensor(value))
    @property
    def trainable_weights(self):
        return unknown()
    variables = trainable_variables = non_trainable_weights = losses = trainable_weights
    @property
    def dtype(self):
        return dtype_name(self._variable_dtype)
    variable_dtype = dtype
    @property
    def compute_dtype(self):
        return dtype_name(self._dtype)
    @property
    def input(self):
        return first_tensors(self, 0)
    @property
    def output(self):
        return first_tensors(self, 1)
    def get_config(self): ...

class BuiltIn(Layer):
    """A layer of Keras's own. It states `_ranks`, `_build` and `_output`."""

    # The least and the greatest rank of the first input.
    _ranks = (None, None)
    # The first input is a list of tensors.
    _takes_list = False
    # Python's lists and scalars are accepted, and are left unconverted.
    _takes_data = False
    # `_build` gets the keywords of the call too.
    _builds_on_all = False
    def __init__(self, *args, weights=None, **kwargs):
        super().__init__(*args, **kwargs)
        self._fixed_sizes, self._fixed_rank, self._built_on = (), None, None
        self._allow_non_tensor_positional_args = self._takes_data
    def __has_own__(self, name):
        return overrides(self, name, BuiltIn)
    def __apply__(self, mode, args, kwargs):
        if self.__has_own__("call") or self.__has_own__("build"):
            escape(self, args, kwargs)
            return unknown()
        if not certainly(mode is False) and self.__has_own__("compute_output_shape"):
            escape(self)
            return unknown()
        return _run(self, args, kwargs)
    def __sublayers__(self):
        return ()
    def _build(self, *inputs, **options):
        """Makes the weights for the first input."""
    def _output(self, *inputs, **options):
        """Checks the inputs, and gives the result."""
        return unknown()
    def _fix(self, x, axis, rank=False):
        """Has every later input match `x` on this axis, and in rank too if asked."""
        self._fixed_sizes += ((axis, shape_of(x)[axis]),)
        if rank:
            self._fixed_rank = ndim_of(x)
    def _weight(self, shape, dtype=None):
        if not known(shape) and known(len(shape)):
            x = self._built_on
            if any([is_undefined(size, x) for size in shape]):
                name, given = type(self).__name__, shown(shape_of(x))
                message = f"{name} cannot make its weights, since a size of {given} is undefined"
                advice = "give the input definite sizes, or pool globally instead of flattening"
                raise ValueError(message, rule="shape", help=advice)
        own = self._variable_dtype if dtype is None else dtype
        return _keep(self, new_variable(shape, own))
    def _count(self, count):
        """Adds parameters without describing their weights."""
        self._own_weights, self._own_count = unknown(), self._own_count + count
    def build(self, input_shape=None, *args, **kwargs):
        given = placeholders(input_shape, self._dtype)
        is_simple = len(args) + len(kwargs) == 0 and not type(self)._builds_on_all
        is_expected = is_tensor(given) != type(self)._takes_list and not is_unknown(given)
        if certainly(is_simple and is_expected and not self.built):
            if certainly(parameters_of(self._build)[1:] in ((), ("**options",))):
                try:
                    self._build(given)
                    self.built = True
                    return
                except Exception:
                    pass
        escape(self)
    def call(self, *args, **kwargs):
        escape(self, args, kwargs)
        return unknown()
    def compute_output_shape(self, *args, **kwargs):
        return unknown()

def _run(layer, args, kwargs):
    names = parameters_of(layer._output)
    options = {
        key: value
        for key, value in kwargs.items()
        if key not in ("training", "mask") or key in names
    }
    if certainly(len(args) == 0):
        keys = [key for key in ("inputs", "sequences", "x", "query") if key in options]
        if not certainly(len(keys) > 0):
            escape(layer)
            return unknown()
        args = (options[keys[0]],)
        options = {key: value for key, value in options.items() if key != keys[0]}
    x, name, cls = args[0], type(layer).__name__, type(layer)
    if not cls._takes_list and not certainly(is_tensor(x)):
        if certainly(isinstance(x, (list, tuple)) and len(x) != 1 and not cls._takes_data):
            if certainly(layer._ranks[0] is not None and is_tensor(x[0])) and is_keras3():
                message = f"{name} takes one tensor, not a {type(x).__name__} of {len(x)}"
                raise ValueError(
                    message, rule="argument-type", help="unpack it, or merge its items"
                )
        if is_unknown(x):
            x = some_tensor()
        elif not cls._takes_data:
            escape(layer)
            return unknown()
    if certainly(is_tensor(x)):
        check_rank(name, x, layer._ranks[0], layer._ranks[1])
        check_rank(name, x, layer._fixed_rank, layer._fixed_rank)
        if known(len(layer._fixed_sizes)):
            for axis, size in layer._fixed_sizes:
                check_size(name, x, axis, size)
    if not layer.built:
        layer._built_on = x
        if cls._builds_on_all:
            layer._build(x, *args[1:], **options)
        else:
            layer._build(x, *args[1 : _positional_count(layer._build)])
    return layer._output(x, *args[1:], **options)

def _positional_count(method):
    names = parameters_of(method)
    return None if any([name.startswith("*") for name in names]) else len(names)

def _declared_output(layer, mode, args, options):
    """Keras believes `compute_output_shape`, and runs `call` only once there are data."""
    try:
        actual = traced(layer.call, *args, **options)
    except Exception:
        actual = unknown()
    shapes = call_with_shapes(layer.compute_output_shape, layer.call, args, options)
    declared = placeholders(shapes, layer._dtype)
    if certainly(is_tensor(actual) and is_tensor(declared)):
        is_same = shape_of(actual)[1:] == shape_of(declared)[1:]
        if certainly(is_same and same_dtype(dtype_of(actual), layer._dtype)):
            return actual
    layer._is_declared = True
    return declared if certainly(mode) else unknown()

def first_tensors(layer, side):
    if certainly(layer._first_call is None) and is_keras3():
        message = f"this {type(layer).__name__} has never been called on a symbolic tensor"
        advice = "for a Sequential model, use `inputs` or `outputs`"
        raise AttributeError(
            message, rule="attribute", help=advice if hasattr(layer, "pop") else None
        )
    call = layer._first_call
    return _single(call[side]) if certainly(call is not None) else unknown()

def note_attributes(layer):
    """Marks where the attributes of Keras's own end, and those of the user's begin."""
    layer._own_attributes = len(attributes_of(layer))

def _layers_in(owner, values):
    """The layers among these attributes, or unknown if something else may hold weights."""
    if not known(len(values)):
        return unknown()
    found = ()
    for value in values:
        if certainly(isinstance(value, Layer)):
            found = united(found, (value,))
        elif is_nested(value):
            items = list(value.values()) if isinstance(value, dict) else value
            found = united(found, _layers_in(owner, items))
        elif certainly(isinstance(value, Variable)):
            if not certainly(any([value is weight for weight in owner._own_weights])):
                return unknown()
        elif not certainly(not isinstance(value, (Layer, Variable, list, tuple, dict))):
            return unknown()
    return found

def all_layers(layer, depth=0):
    """The layer and everything in it, each once."""
    inner = layer.__sublayers__()
    if depth > 6 or not known(len(inner)):
        return unknown()
    found = (layer,)
    if certainly(all([isinstance(each, BuiltIn) for each in inner])):
        return found + inner
    for each in inner:
        is_leaf = certainly(isinstance(each, BuiltIn))
        found = united(found, (each,) if is_leaf else all_layers(each, depth + 1))
    return found

def parameter_count(layer):
    layers = all_layers(layer)
    return total([each._own_count for each in layers]) if known(len(layers)) else some_int()

def _all_weights(layer):
    layers = all_layers(layer)
    if not known(len(layers)) or not is_keras3():
        return unknown()
    found = ()
    for each in layers:
        found += each._own_weights
    return found
