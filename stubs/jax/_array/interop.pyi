"""What NumPy's functions do with a JAX array."""

from _tensors import Tensorial, as_numpy
from arraylens import certainly, unknown
from arraylens.tensors import is_tensor
from jax._array.tracing import require_concrete

# NumPy's functions that give a JAX array or a NumPy one, depending on their other arguments.
_UNFOLLOWED = (
    *("argpartition", "argsort", "argwhere", "around", "array_split", "choose", "clip", "compress"),
    *("dsplit", "flip", "hsplit", "isreal", "moveaxis", "nonzero", "ptp", "repeat", "rollaxis"),
    *("round", "searchsorted", "split", "swapaxes", "take", "take_along_axis", "trim_zeros"),
    *("unstack", "vsplit"),
)
# Those that read no element.
_DESCRIBING = (
    *("can_cast", "common_type", "diag_indices_from", "iscomplexobj", "isrealobj", "ndim"),
    *("result_type", "shape", "size", "tril_indices_from", "triu_indices_from"),
)

class NumpyOperand(Tensorial):
    __delegated__ = (
        *("all", "amax", "amin", "any", "argmax", "argmin", "cumprod", "cumsum", "max", "mean"),
        *("min", "prod", "reshape", "squeeze", "std", "sum", "transpose", "var"),
    )
    def __array__(self, dtype=None, context=None, copy=None):
        require_concrete(self, "NumPy", "use jax.numpy here")
        return as_numpy(self) if dtype is None else as_numpy(self).astype(dtype)
    def __intercept__(self, func, args, kwargs):
        name = func.__name__
        if func.__owner__ is None and len(args) > 0 and certainly(is_tensor(args[0])):
            if name in _UNFOLLOWED:
                return unknown()
            if name in ("real", "imag"):
                return getattr(args[0], name)
            if name in _DESCRIBING:
                return func(*[as_numpy(x) if is_tensor(x) else x for x in args], **kwargs)
        # With an array as `self`, this hook would take over that call too.
        return Tensorial.__intercept__(NumpyOperand, func, args, kwargs)
