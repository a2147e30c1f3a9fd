"""What tensors and variables tell of themselves, and how they become Python's values."""

from arraylens import (
    certainly,
    contents_of,
    dtype_fact,
    dtype_of,
    known,
    ndim_of,
    nearest,
    new_array,
    parse_dtype,
    product,
    shape_of,
    some_bool,
    some_bytes,
    some_dtype,
    some_float,
    some_int,
    unknown,
    unwrap_0d,
)
from numpy._version import VERSION
from tensorflow._tensor.dtypes import kind_of, public_dtype
from tensorflow._tensor.modes import may_be_traced, may_negate_in_graph, may_use_keras, numpy_mode
from tensorflow._tensor.operators import TensorOperators
from tensorflow._tensor.shapes import public_shape
from tensorflow._tensor.tracing import is_traced

# What programs try on a tensor out of habit, and what TensorFlow has instead.
_INSTEAD = {
    "T": "tf.transpose(x)",
    "all": "tf.reduce_all(x)",
    "any": "tf.reduce_any(x)",
    "argmax": "tf.argmax(x, axis)",
    "argmin": "tf.argmin(x, axis)",
    "argsort": "tf.argsort(x)",
    "assign": "a tf.Variable, since a tensor cannot be changed",
    "assign_add": "a tf.Variable, since a tensor cannot be changed",
    "assign_sub": "a tf.Variable, since a tensor cannot be changed",
    "astype": "tf.cast(x, dtype)",
    "clip": "tf.clip_by_value(x, low, high)",
    "copy": "tf.identity(x)",
    "cumsum": "tf.cumsum(x)",
    "detach": "tf.stop_gradient(x)",
    "dim": "x.ndim",
    "dot": "x @ y, or tf.tensordot",
    "flatten": "tf.reshape(x, [-1])",
    "float": "tf.cast(x, tf.float32)",
    "item": "x.numpy().item()",
    "max": "tf.reduce_max(x)",
    "mean": "tf.reduce_mean(x)",
    "min": "tf.reduce_min(x)",
    "ndim": "x.shape.rank",
    "permute": "tf.transpose(x, perm)",
    "prod": "tf.reduce_prod(x)",
    "ravel": "tf.reshape(x, [-1])",
    "repeat": "tf.repeat(x, repeats)",
    "reshape": "tf.reshape(x, shape)",
    "round": "tf.round(x)",
    "size": "tf.size(x)",
    "sort": "tf.sort(x)",
    "squeeze": "tf.squeeze(x)",
    "std": "tf.math.reduce_std(x)",
    "sum": "tf.reduce_sum(x)",
    "swapaxes": "tf.transpose(x, perm)",
    "tolist": "x.numpy().tolist()",
    "transpose": "tf.transpose(x, perm)",
    "unsqueeze": "tf.expand_dims(x, axis)",
    "var": "tf.math.reduce_variance(x)",
    "view": "tf.reshape(x, shape)",
}

def _as_array(t):
    dtype = dtype_of(t)
    if certainly(kind_of(dtype) == "S"):
        return new_array(shape_of(t), parse_dtype("O"))
    return new_array(shape_of(t), dtype if dtype_fact(dtype, "kind") != "V" else some_dtype(), t)

def _only_element(t, verb):
    if certainly(ndim_of(t) > 0) and not may_be_traced():
        if product(shape_of(t)) != 1 or VERSION >= (2, 4):
            message = f"{verb}() needs a scalar, not a tensor of shape {shape_of(t)}"
            raise TypeError(message, rule="not-scalar", help="reduce it first, or use tf.cast")
    items = contents_of(t)
    return items[0] if items is not None and len(items) == 1 else unknown()

class TensorValues(TensorOperators):
    device: str
    name: str
    @property
    def shape(self):
        return public_shape(shape_of(self))
    @property
    def dtype(self):
        return public_dtype(dtype_of(self))
    @property
    def op(self): ...
    @property
    def graph(self): ...
    def get_shape(self):
        return public_shape(shape_of(self))
    def numpy(self):
        if is_traced(self):
            message = "inside tf.function a tensor has no value yet, and so no `numpy`"
            help = "use TensorFlow's operations, tf.print, or tf.py_function"
            raise AttributeError(message, rule="attribute", help=help)
        if certainly(kind_of(dtype_of(self)) in "biufc"):
            return unwrap_0d(_as_array(self))
        if certainly(ndim_of(self) > 0):
            return _as_array(self)
        is_text = certainly(ndim_of(self) == 0 and kind_of(dtype_of(self)) == "S")
        return some_bytes() if is_text else unknown()
    def eval(self, feed_dict=None, session=None): ...
    def ref(self): ...
    def experimental_ref(self): ...
    def __array__(self, dtype=None, copy=None):
        return _as_array(self)
    def __iter__(self): ...
    def __contains__(self, item):
        return some_bool()
    def __bool__(self):
        size = product(shape_of(self))
        if known(size) and size > 1 and not may_negate_in_graph():
            message = f"a tensor of shape {shape_of(self)} is neither true nor false"
            help = "use tf.reduce_any or tf.reduce_all, or choose by element with tf.where"
            raise ValueError(message, rule="truth-value", help=help)
        items = contents_of(self)
        # Autograph traces both branches, whatever the value.
        if items is None or len(items) != 1 or may_be_traced():
            return some_bool()
        return bool(items[0])
    def __int__(self):
        value = _only_element(self, "int")
        return value if certainly(isinstance(value, int)) else some_int()
    def __float__(self):
        _only_element(self, "float")
        return some_float()
    def __complex__(self):
        return complex(self.__float__())
    def __index__(self):
        if kind_of(dtype_of(self)) in "fcS" and not may_be_traced():
            raise TypeError(f"{self} cannot serve as an integer", rule="not-scalar")
        value = _only_element(self, "index")
        return value if certainly(isinstance(value, int)) else some_int()
    def __getattr__(self, name):
        if name.startswith("_") or numpy_mode():
            return unknown()
        if name == "assign" and may_use_keras():
            # The slice of a Keras variable is a tensor that has it.
            return unknown()
        if name in _INSTEAD:
            help = f"use {_INSTEAD[name]}"
        else:
            close = nearest(name, ("shape", "dtype", "numpy", "get_shape", "set_shape", "assign"))
            if close is None:
                return unknown()
            help = f"did you mean `{close}`?"
        raise AttributeError(f"a tensor has no attribute `{name}`", rule="attribute", help=help)
