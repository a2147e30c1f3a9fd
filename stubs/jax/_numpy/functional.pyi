"""Applying a Python function across an array. JAX traces it once, on one slice."""

from arraylens import (
    broadcast,
    certainly,
    check_axis,
    escape,
    gufunc,
    is_unknown,
    known,
    unknown,
)
from arraylens.ordering import spliced
from jax._array import (
    ArrayLike,
    DTypeLike,
    Int,
    Shape,
    as_array,
    default_float,
    dtype_or,
    is_jax_array,
    like,
    make,
)
from jax._numpy.reshaping import expand_dims
from numpy._manipulation.vectorizing import _core_names

def _mapped(result, reshape):
    """The array, or the tuple of them, that a mapped function's result becomes."""
    if certainly(type(result) is tuple) and known(len(result)):
        return tuple([_mapped(each, reshape) for each in result])
    if certainly(is_jax_array(result) or isinstance(result, (int, float, complex))):
        result = as_array(result)
        return like(result, reshape(result.shape))
    escape(result)
    return unknown()

def apply_along_axis(func1d, axis: Int, arr: ArrayLike, *args, **kwargs):
    axis = check_axis(axis, arr.ndim)
    result = func1d(like(arr, (arr.shape[axis],)), *args, **kwargs)
    if arr.ndim == 1:
        return result
    return _mapped(result, lambda shape: spliced(arr.shape, axis, 1, shape))

def apply_over_axes(func, a: ArrayLike, axes):
    for axis in axes:
        result = func(a, axis)
        if not certainly(is_jax_array(result)):
            return unknown()
        if result.ndim == a.ndim - 1:
            result = expand_dims(result, axis)
        elif result.ndim != a.ndim:
            raise ValueError(f"the function turned {a.shape} into {result.shape}", rule="shape")
        a = result
    return a

def fromfunction(function, shape: Shape, *, dtype: DTypeLike = float, **kwargs):
    if not known(len(shape)) or len(kwargs) > 0:
        escape(function, kwargs)
        return unknown()
    result = function(*[make((), dtype_or(dtype, default_float())) for _ in shape])
    return result if len(shape) == 0 else _mapped(result, lambda own: shape + own)

def piecewise(x: ArrayLike, condlist, funclist, *args, **kw):
    if len(funclist) - len(condlist) not in (0, 1):
        message = f"{len(condlist)} conditions do not suit {len(funclist)} functions"
        raise ValueError(message, rule="shape")
    escape(funclist, args, kw)
    if certainly(isinstance(condlist, (list, tuple)) and all([is_jax_array(c) for c in condlist])):
        return make(broadcast(x.shape, *[each.shape for each in condlist]), x.dtype)
    return make(unknown(), x.dtype)

def _is_spelled(signature):
    return known(signature) and (signature is None or isinstance(signature, str))

class _Vectorized:
    __partial__ = True
    __frozen__ = True
    def __init__(self, function, excluded, signature):
        self.function = function
        self.excluded = excluded
        self.signature = signature
    def __call__(self, *args, **kwargs):
        is_plain = certainly(len(self.excluded) == 0 and len(kwargs) == 0 and len(args) > 0)
        if is_plain and known(len(args)) and _is_spelled(self.signature):
            if certainly(all([not is_unknown(each) and each is not None for each in args])):
                return self._on_cores([as_array(each) for each in args])
        escape(self.function, args, kwargs)
        return unknown()
    def _on_cores(self, arrays):
        left = ",".join(["()"] * len(arrays))
        if self.signature is not None:
            left = self.signature.replace(" ", "").split("->")[0]
        if len(_core_names(left)) != len(arrays):
            message = f'"{self.signature}" does not take {len(arrays)} arrays'
            raise TypeError(message, rule="call")
        shapes = gufunc(f"{left}->(),{left}", [each.shape for each in arrays], "combine")
        loop = shapes[0]
        if not known(len(loop)):
            escape(self.function)
            return unknown()
        cores = [like(a, shape[len(loop) :]) for shape, a in zip(shapes[1:], arrays)]
        result = self.function(*cores)
        return result if len(loop) == 0 else _mapped(result, lambda own: loop + own)

def vectorize(pyfunc, *, excluded=(), signature=None):
    return _Vectorized(pyfunc, excluded, signature)
