"""What a symbolic tensor remembers of the layers behind it.

A history is (layers, producer, is_chain): every layer that the tensor depends on, the one that gave
it unless an operation did, and whether they follow one another without branching.
"""

from arraylens import certainly, known, unknown
from arraylens.tensors import attached, is_tensor, substitute

def history_of(tensor):
    """The history, or None if it has been lost."""
    history = attached(tensor) if certainly(is_tensor(tensor)) else None
    return history if certainly(isinstance(history, tuple)) else None

def among(layer, layers):
    return any([layer is each for each in layers])

def united(layers, others):
    if certainly(len(layers) == 0):
        return others
    if not known(len(layers)) or not known(len(others)):
        return unknown()
    # Branches mostly share their beginning, which spares comparing every pair.
    shared = 0
    while shared < min(len(layers), len(others)) and certainly(layers[shared] is others[shared]):
        shared += 1
    if not known(shared):
        return unknown()
    return layers + tuple([each for each in others[shared:] if not among(each, layers[shared:])])

def joint_history(tensors):
    """The history of an operation on these symbolic tensors."""
    if not known(len(tensors)):
        return None
    layers, is_chain = (), len(tensors) == 1
    for tensor in tensors:
        history = history_of(tensor)
        if history is None:
            return None
        layers, is_chain = united(layers, history[0]), is_chain and history[2]
    return layers, None, is_chain

def is_undefined(size, tensor):
    """Whether Keras certainly has None for this size, since it follows from an input's None."""
    history = history_of(tensor)
    if known(size) or history is None or not known(len(history[0])):
        return False
    symbols = ()
    for layer in history[0]:
        symbols += layer._open_sizes
    return known(len(symbols)) and known(substitute((size,), symbols, (4096,) * len(symbols)))

def extended(history, layer, is_new):
    if history is None:
        return None
    if certainly(is_new):
        return history[0] + (layer,), layer, history[2]
    return united(history[0], (layer,)), layer, False
