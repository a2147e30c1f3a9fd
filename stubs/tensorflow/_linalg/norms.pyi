"""Vector and matrix norms."""

from arraylens import certainly, dtype_of, some_dtype
from arraylens.ordering import representatives
from tensorflow._math import kernels
from tensorflow._math.axes import reduced_shape
from tensorflow._tensor import Axes, TensorLike, is_dense, kind_of, like, real_dtype, require_kind
from tensorflow._tensor import tensor as _tensor

def _check_order(ord, axis):
    if isinstance(axis, tuple):
        if len(axis) != 2:
            message = f"`axis` must be None, one integer or a pair of them, not {axis}"
            raise ValueError(message, rule="axis")
        if isinstance(ord, str) and ord not in ("euclidean", "fro"):
            raise ValueError(f'"{ord}" is not a matrix norm', help='use "fro", 1, 2 or np.inf')
        if isinstance(ord, int) and ord not in (1, 2):
            raise ValueError(f"{ord} is not a matrix norm", help='use "fro", 1, 2 or np.inf')
    elif isinstance(ord, str):
        if ord != "euclidean":
            help = 'use "euclidean" or a positive number; "fro" needs a pair of axes'
            raise ValueError(f'"{ord}" is not a vector norm', help=help)
    elif isinstance(ord, (int, float)) and ord <= 0:
        raise ValueError(f"the order of a vector norm must be positive, not {ord}")

def _norm_dtype(x, ord, axis):
    if certainly(kind_of(dtype_of(x)) == "f"):
        return dtype_of(x)
    is_spectral = isinstance(axis, tuple) and ord == 2
    if isinstance(ord, str) or ord == 2 and not is_spectral:
        return kernels.norm.result(x, x)
    return real_dtype(dtype_of(x))

def norm(tensor: TensorLike, ord="euclidean", axis: Axes = None, keepdims=None, name=None):
    _check_order(ord, axis)
    return _tensor(reduced_shape(tensor, axis, keepdims), _norm_dtype(tensor, ord, axis))

def normalize(tensor: TensorLike, ord="euclidean", axis: Axes = None, name=None):
    norms = like(norm(tensor, ord, axis, True), dtype_of(tensor))
    return like(tensor, kernels.truediv.result(tensor)), norms

def global_norm(t_list, name=None):
    if certainly(isinstance(t_list, (list, tuple)) and len(t_list) > 0):
        first = representatives(t_list)[0]
        if certainly(is_dense(first)):
            require_kind(first, "f", "global_norm")
            return _tensor((), dtype_of(first))
    return _tensor((), some_dtype())
