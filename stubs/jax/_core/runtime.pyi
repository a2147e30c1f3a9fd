"""Configuration, devices, and abstract evaluation."""

from _managers import Transparent
from _tensors import as_numpy
from arraylens import known, some_int, unknown
from arraylens.tensors import is_tensor, set_switch
from jax._pytrees import map_leaves
from jax._tracing import results, unchanged

class _Config:
    __frozen__ = True
    __partial__ = True
    def update(self, name, val):
        if not known(name):
            return
        if name == "jax_enable_x64":
            set_switch("jax-x64", bool(val))

config = _Config()

def device_put(x, device=None, *, src=None, donate=False, may_alias=None):
    return results(x)

def device_get(x):
    return map_leaves(lambda leaf: as_numpy(leaf) if is_tensor(leaf) else unknown(), x)

def block_until_ready(x):
    return unchanged(x)

def device_count(backend=None):
    return some_int()

def local_device_count(backend=None):
    return some_int()

def named_scope(name):
    return unknown() if callable(name) else _Scope()

class _Scope(Transparent):
    def __call__(self, function):
        return function

def default_device(device):
    return _Scope()

def default_matmul_precision(precision):
    return _Scope()
