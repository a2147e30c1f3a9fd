"""A user's subclass of ndarray that overrides nothing computes as a plain array does."""

from arraylens import certainly, either, is_array, is_scalar, new_array
from numpy._array_like import as_plain

def _stripped(value):
    if certainly(type(value) is list or type(value) is tuple):
        items = [_stripped(item) for item in value]
        return items if isinstance(value, list) else tuple(items)
    if certainly(is_array(value) and not is_scalar(value)) and not hasattr(value, "__intercept__"):
        return as_plain(value)
    return value

def call_on_base(receiver, func, args, kwargs):
    result = func(*_stripped(args), **{name: _stripped(value) for name, value in kwargs.items()})
    if certainly(is_array(result) and is_scalar(result)) and func.__name__ != "__getitem__":
        # Where a plain array gives a scalar, a subclass often gives a 0-d array.
        return either(result, new_array((), result.dtype))
    return result
