"""What the runner knows of TensorFlow, Keras and JAX. Nothing here imports them."""

import importlib.util
import re
import sys
from numbers import Integral

INSTALLED = importlib.util.find_spec("jax") is not None
# Each library reads these once, as it is imported.
SET_BEFORE_IMPORT = re.compile(r"\b(KERAS_BACKEND|JAX_ENABLE_X64|TF_USE_LEGACY_KERAS)\b")
TENSOR_CLASSES = {
    ("tensorflow", "Tensor"),
    ("tensorflow", "Variable"),
    ("keras", "KerasTensor"),
    ("keras", "Variable"),
    ("jax", "Array"),
    ("jax", "Tracer"),
}


def describe_tensor(value):
    """A dense tensor's dtype and shape, with None for a size or rank that is not yet fixed."""
    bases = {(str(base.__module__).split(".")[0], base.__name__) for base in type(value).__mro__}
    if bases.isdisjoint(TENSOR_CLASSES):
        return None
    if ("keras", "KerasTensor") in bases and (value.sparse or value.ragged):
        return None
    try:
        dtype, shape = value.dtype, value.shape
    except AttributeError:  # A tracer of something else, such as a token.
        return None
    sizes = None
    if getattr(shape, "rank", 0) is not None:
        sizes = [int(size) if isinstance(size, Integral) else None for size in shape]
    return {"kind": "array", "dtype": getattr(dtype, "name", dtype), "shape": sizes}


def reset():
    """Seeds the libraries, and forgets the names that an earlier program gave to its layers."""
    if keras := sys.modules.get("keras"):
        keras.backend.clear_session(free_memory=False)
    if tensorflow := sys.modules.get("tensorflow"):
        tensorflow.random.set_seed(0)
