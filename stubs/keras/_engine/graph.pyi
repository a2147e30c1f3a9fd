"""What a symbolic tensor remembers of the layers behind it.

A history is (layers, producer, is_chain): every layer that the tensor depends on, the one that gave
it unless an operation did, and whether they follow one another without branching.
"""

from arraylens import certainly, known, unknown
from arraylens.tensors import attached, is_tensor

def history_of(tensor):
    """The history, or None if it has been lost."""
    history = attached(tensor) if certainly(is_tensor(tensor)) else None
    return history if certainly(isinstance(history, tuple)) else None

def united(layers, others):
    if certainly(len(layers) == 0):
        return others
    if not known(len(layers)) or not known(len(others)):
        return unknown()
    return layers + tuple([layer for layer in others if layer not in layers])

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

def extended(history, layer):
    if history is None:
        return None
    return united(history[0], (layer,)), layer, history[2]
