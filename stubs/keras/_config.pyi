"""Keras's global modes."""

from typing import Literal

from arraylens import known, some_float, some_str
from arraylens.tensors import set_switch
from keras._engine import dtypes
from keras._engine.policies import DTypePolicy, policy_dtypes, policy_name

__partial__ = True

def backend():
    # A program may choose another when it starts, so tests of the backend are left undecided.
    return some_str()

def epsilon():
    return some_float()

def floatx():
    return dtypes.floatx_name()

def set_floatx(value: Literal["bfloat16", "float16", "float32", "float64"]):
    set_switch("keras-floatx", value)

def image_data_format():
    return dtypes.data_format()

def set_image_data_format(data_format):
    set_switch("keras-data-format", dtypes.data_format(data_format))

def dtype_policy():
    return DTypePolicy()

def set_dtype_policy(policy):
    name = None if policy is None else policy_name(policy)
    if known(name) and name is not None:
        policy_dtypes(name)
    set_switch("keras-policy", name)
