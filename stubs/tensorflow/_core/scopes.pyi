"""Context managers that let exceptions through, and questions about the running mode."""

from _managers import Transparent
from arraylens import some_str, unknown
from arraylens.tensors import set_switch

class name_scope(Transparent):
    def __init__(self, name: str): ...
    def __enter__(self):
        return some_str()

class init_scope(Transparent):
    def __enter__(self):
        # Code in here runs eagerly, even inside a tf.function.
        set_switch("tf-tracing", False)

def device(device_name):
    return Transparent()

def control_dependencies(control_inputs):
    return Transparent()

def executing_eagerly() -> bool: ...
def inside_function() -> bool: ...
def get_current_name_scope() -> str: ...
def print(*inputs, **kwargs):
    # In a graph it is an operation.
    return unknown()
