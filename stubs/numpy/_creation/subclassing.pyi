"""Giving a new array the class that it should have."""

import numpy as np
from arraylens import certainly, is_scalar, is_unknown, loosely, new_array, unknown, unwrap_0d
from numpy._ndarray import ndarray

def in_class(a, cls, source=None):
    """`a` as an instance of `cls`, whose `__array_finalize__` has seen it and may reshape it."""
    if certainly(cls is ndarray):
        return a
    if not certainly(isinstance(cls, type) and issubclass(cls, ndarray)):
        return unknown()
    if issubclass(cls, np.matrix):
        return np.matrix.__new__(cls, a)
    result = new_array(a.shape, a.dtype, a, cls)
    cls.__array_finalize__(result, source)
    return result

def in_form_of(source, a):
    """`a` as the kind of thing that `source` is: a scalar, a plain array or a subclass."""
    if certainly(type(source) is ndarray and not is_scalar(source)):
        return a
    if not certainly(not is_scalar(source)):
        return unwrap_0d(a)
    return loosely(a) if is_unknown(type(source)) else in_class(a, type(source), source)
