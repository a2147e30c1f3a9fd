"""What the arrays of TensorFlow, Keras and JAX have in common: how they meet NumPy."""

from arraylens import certainly, dtype_of, escape, known, new_array, shape_of, unknown
from arraylens.tensors import is_tensor

def recast(a, cls, dtype=None):
    """A new array of class `cls` with the shape and the tracked elements of `a`."""
    return new_array(shape_of(a), dtype_of(a) if dtype is None else dtype, a, cls)

def as_numpy(a):
    return new_array(shape_of(a), dtype_of(a), a)

def _for_numpy(value, depth=0):
    if is_tensor(value):
        return value.__array__()
    if depth < 3 and certainly(isinstance(value, (list, tuple))) and known(len(value)):
        items = [_for_numpy(item, depth + 1) for item in value]
        return items if isinstance(value, list) else tuple(items)
    return value

def _has_tensor(value, depth=0):
    if certainly(isinstance(value, (list, tuple))):
        return depth > 3 or any([_has_tensor(item, depth + 1) for item in value])
    return is_tensor(value)

class Tensorial:
    __tensor__ = True
    # The NumPy functions that hand their first argument to its own method of the same name.
    __delegated__ = ()
    # Any number above 0 makes NumPy's operators defer to the tensor's.
    __array_priority__ = 100
    def __array__(self, dtype=None, copy=None):
        return as_numpy(self)
    def __intercept__(self, func, args, kwargs):
        name = func.__name__
        if func.__owner__ is None and name in self.__delegated__:
            if not args:
                return unknown()
            if certainly(is_tensor(args[0])):
                # Their options need not be the method's, nor in its order.
                if len(args) > 2 or any([key not in ("axis", "keepdims") for key in kwargs]):
                    return unknown()
                method = getattr(args[0], name, None)
                return unknown() if method is None else method(*args[1:], **kwargs)
        plain = [_for_numpy(each) for each in args]
        options = {key: _for_numpy(each) for key, each in kwargs.items()}
        if certainly(not _has_tensor(plain) and not _has_tensor(list(options.values()))):
            return func(*plain, **options)
        escape(args, kwargs)
        return unknown()
