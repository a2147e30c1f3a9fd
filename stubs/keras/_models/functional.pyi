"""A model made from symbolic inputs and outputs. Its outputs follow from theirs by substitution."""

from arraylens import (
    certainly,
    dtype_of,
    escape,
    is_array,
    known,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.tensors import is_tensor, substitute, switch
from keras._engine.dtypes import is_keras3
from keras._engine.graph import among, history_of, joint_history
from keras._engine.inputs import InputLayer
from keras._engine.structures import is_nested, leaves, map_leaves
from keras._engine.tensors import AnyTensor, KerasTensor, result, shown, some_tensor
from keras._models.feeding import adjusted, check_sizes, paired, producer_name

def _require_symbolic(tensors, what):
    for tensor in tensors:
        is_other = is_array(tensor) or hasattr(tensor, "__layer__") or tensor is None
        is_eager = is_tensor(tensor) and not isinstance(tensor, (KerasTensor, AnyTensor))
        if certainly(is_other or is_eager) and is_keras3():
            advice = "call the layer on a tensor" if hasattr(tensor, "__layer__") else None
            message = f"a model's {what} must be symbolic tensors, not a {type(tensor).__name__}"
            raise ValueError(message, rule="argument-type", help=advice)

def require_distinct_names(layers):
    names = [layer.name for layer in layers if known(layer.name)]
    for at, name in enumerate(names):
        if certainly(name in names[:at]):
            raise ValueError(f'two layers of this model are named "{name}"')

def _layers_between(inputs, outputs):
    """The layers from the inputs to the outputs, and whether they form a chain; else unknown."""
    history, sources = joint_history(outputs), [history_of(each) for each in inputs]
    if history is None or any([source is None for source in sources]):
        return unknown(), False
    starts = [source[1] for source in sources]
    if not certainly(all([isinstance(start, InputLayer) for start in starts])):
        return unknown(), False
    if not known(len(history[0])):
        return unknown(), False
    for layer in history[0]:
        if certainly(isinstance(layer, InputLayer) and not among(layer, starts)):
            shape = shown(shape_of(layer._tensor)) if is_tensor(layer._tensor) else ""
            message = f"the outputs depend on an Input {shape} that is not among the model's inputs"
            raise ValueError(message, help="was the name of an input assigned again?")
    if not certainly(all([among(start, history[0]) for start in starts])):
        return unknown(), False
    require_distinct_names(history[0])
    return history[0], history[2]

def _is_flat(structure):
    items = list(structure.values()) if certainly(isinstance(structure, dict)) else structure
    if not is_nested(items):
        return certainly(is_tensor(items))
    return known(len(items)) and certainly(all([is_tensor(item) for item in items]))

def _frozen(structure):
    """A copy that later changes to the user's list do not reach."""
    return map_leaves(lambda leaf: leaf, structure)

def connect(model, inputs, outputs):
    flat_inputs, flat_outputs = leaves(inputs), leaves(outputs)
    _require_symbolic(flat_inputs, "inputs")
    _require_symbolic(flat_outputs, "outputs")
    model._is_graph, model.built = True, True
    model._convert_input_args, model._allow_non_tensor_positional_args = False, True
    model._first_call = (_frozen(inputs), _frozen(outputs))
    model._graph_inputs = flat_inputs if _is_flat(inputs) else unknown()
    model._graph_outputs = flat_outputs if _is_flat(outputs) else unknown()
    if certainly(isinstance(inputs, dict)) and _is_flat(inputs):
        model._input_names = tuple(sorted(inputs))
    else:
        model._input_names = tuple([producer_name(each) for each in model._graph_inputs])
    layers, is_chain = unknown(), False
    if _is_flat(inputs) and _is_flat(outputs):
        layers, is_chain = _layers_between(flat_inputs, flat_outputs)
    model._graph_layers, model._is_chain = layers, is_chain
    if not certainly(is_chain):
        # Keras orders the layers, and so their weights, by depth.
        model._own_weights = unknown()
    if known(len(layers)):
        model._is_declared = certainly(any([certainly(layer._is_declared) for layer in layers]))
    else:
        words = ("compute_output_shape",)
        model._is_declared = not certainly(switch("keras-declared", words, False) is False)

def apply_graph(model, mode, data):
    inputs, first = model._graph_inputs, model._first_call
    if not certainly(isinstance(first, tuple)):
        escape(data)
        return unknown()
    given = paired(data, inputs, model._input_names) if known(len(inputs)) else None
    pattern, actual, is_batch_kept = (), (), given is not None
    for x, placeholder in zip(given or (), inputs if given else ()):
        check_sizes(x, placeholder)
        sizes, wanted = shape_of(adjusted(x, placeholder, certainly(mode))), shape_of(placeholder)
        if known((len(sizes), len(wanted))):
            pattern, actual = pattern + wanted, actual + sizes
            # A batch size that the input fixes does not bind the data.
            is_batch_kept = (
                is_batch_kept and not known(wanted[:1]) or certainly(wanted[:1] == sizes[:1])
            )
        elif not is_keras3():
            return unknown()
    sources = given or (some_tensor(),)

    def output(tensor):
        if not certainly(is_tensor(tensor)):
            return unknown()
        if not certainly(mode or not model._is_declared):
            return result(unknown(), some_dtype(), *sources)
        shape = substitute(shape_of(tensor), pattern, actual)
        if not is_batch_kept and not certainly(len(shape) == 0):
            shape = (some_int(),) + shape[1:] if known(len(shape)) else shape
        return result(shape, dtype_of(tensor), *sources)

    outputs = map_leaves(output, first[1])
    if certainly(isinstance(outputs, (list, tuple))) and not certainly(len(outputs) != 1):
        # Data get the lone output itself, and symbolic tensors get the list.
        return outputs[0] if certainly(mode is False and len(outputs) == 1) else unknown()
    return outputs
