"""Describes a run-time value in the terms of `--show-types`."""

import numpy as np

from .frameworks import describe_tensor

MAX_ITEMS = 16
MAX_DEPTH = 2
WIDTHLESS = {"U": "str", "S": "bytes", "V": "void", "T": "StringDType"}


def observe(value, depth=0):
    # Not isinstance, which asks the value for its `__class__` and so may run the program's code.
    cls = type(value)
    if issubclass(cls, (np.ndarray, np.generic)):
        # bfloat16 and its kin are of kind "V" too.
        named = value.dtype.kind == "V" and not issubclass(value.dtype.type, np.void)
        return {
            "kind": "array" if issubclass(cls, np.ndarray) else "scalar",
            "dtype": WIDTHLESS.get("" if named else value.dtype.kind, value.dtype.name),
            "shape": list(value.shape),
        }
    if tensor := describe_tensor(value):
        return tensor
    seen = {"kind": "other", "classes": [base.__name__ for base in cls.__mro__]}
    for sequence in (tuple, list):
        if issubclass(cls, sequence) and depth < MAX_DEPTH and sequence.__len__(value) <= MAX_ITEMS:
            seen["items"] = [observe(item, depth + 1) for item in sequence.__iter__(value)]
    return seen
