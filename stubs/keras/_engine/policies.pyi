"""Dtype policies: the dtype that a layer computes in, and the one that it keeps its weights in."""

from arraylens import certainly, known, some_dtype, unknown
from arraylens.tensors import set_switch, switch
from keras._engine.dtypes import FLOAT32, as_dtype, dtype_name, dtype_named, floatx_name

_MIXED = {"mixed_float16": "float16", "mixed_bfloat16": "bfloat16"}

def _dtypes_named(name):
    # Quantized policies have names such as "int8_from_float32".
    if not known(name) or "_from_" in name:
        return some_dtype(), some_dtype()
    if name in _MIXED:
        return dtype_named(_MIXED[name]), FLOAT32
    return dtype_named(name), dtype_named(name)

class DTypePolicy:
    __partial__ = True
    __frozen__ = True
    def __init__(self, name=None):
        self.name = global_policy_name() if name is None else name
        compute, variable = _dtypes_named(self.name)
        self.compute_dtype, self.variable_dtype = dtype_name(compute), dtype_name(variable)

def global_policy_name():
    name = switch("keras-policy", ("set_global_policy", "set_dtype_policy"), None)
    if name is not None:
        return name
    # The default policy is made from floatx when first needed, and does not follow it afterwards.
    first, now = switch("keras-first-floatx", ("set_floatx",), None), floatx_name()
    if known(first) and first is not None and not certainly(first == now):
        return unknown()
    set_switch("keras-first-floatx", now if known(now) else "undecided")
    return now

def policy_name(value):
    """The name of the policy that a `dtype` argument stands for."""
    if certainly(value is None):
        return global_policy_name()
    if certainly(isinstance(value, DTypePolicy)):
        return value.name
    return value if certainly(isinstance(value, str)) else dtype_name(as_dtype(value))

def policy_dtypes(value):
    """The compute dtype and the variable dtype for a `dtype` argument."""
    return _dtypes_named(policy_name(value))
