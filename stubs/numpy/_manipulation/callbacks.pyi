"""Calling the user's function on behalf of NumPy."""

from arraylens import certainly, is_array, is_scalar, is_unknown, some_int
from numpy._ndarray import ndarray

def call_repeatedly(function, args, kwargs):
    """The first result of one call or more. The loop gives later calls their side effects."""
    first = function(*args, **kwargs)
    for _ in range(some_int()):
        function(*args, **kwargs)
    return first

def is_plain(value):
    """Whether `np.asanyarray(value)` is certainly not an instance of a subclass."""
    if is_unknown(value):
        return False
    return certainly(not is_array(value) or is_scalar(value) or type(value) is ndarray)
