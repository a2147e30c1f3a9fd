"""The calculating methods that arrays and scalars share."""

from arraylens import removed, unknown
from numpy._array_like import ArrayLike
from numpy._calculation import cumulative, elementwise, moments, reductions
from numpy._calculation.results import ReducedAxes, fresh, native, refuse_kinds, store
from numpy._dtype_like import DTypeLike
from numpy._shape_like import Int
from numpy._version import VERSION

def _as_dtype(result, dtype):
    """The methods `any` and `all`, unlike the functions, take a dtype before `out`."""
    return result if dtype is None or dtype.kind == "b" else unknown()

class CalculationMethods:
    def sum(
        self,
        axis: ReducedAxes = None,
        dtype: DTypeLike = None,
        out=None,
        keepdims=False,
        initial=None,
        where=True,
    ):
        return reductions.sum(self, axis, dtype, out, keepdims, initial, where)
    def prod(
        self,
        axis: ReducedAxes = None,
        dtype: DTypeLike = None,
        out=None,
        keepdims=False,
        initial=None,
        where=True,
    ):
        return reductions.prod(self, axis, dtype, out, keepdims, initial, where)
    def max(self, axis: ReducedAxes = None, out=None, keepdims=False, initial=None, where=True):
        return reductions.max(self, axis, out, keepdims, initial, where)
    def min(self, axis: ReducedAxes = None, out=None, keepdims=False, initial=None, where=True):
        return reductions.min(self, axis, out, keepdims, initial, where)
    def any(
        self,
        axis: ReducedAxes = None,
        dtype: DTypeLike = None,
        out=None,
        keepdims=False,
        *,
        where=True,
    ):
        return _as_dtype(reductions.any(self, axis, out, keepdims, where=where), dtype)
    def all(
        self,
        axis: ReducedAxes = None,
        dtype: DTypeLike = None,
        out=None,
        keepdims=False,
        *,
        where=True,
    ):
        return _as_dtype(reductions.all(self, axis, out, keepdims, where=where), dtype)
    def argmax(self, axis: None | Int = None, out=None, *, keepdims=False):
        return reductions.argmax(self, axis, out, keepdims=keepdims)
    def argmin(self, axis: None | Int = None, out=None, *, keepdims=False):
        return reductions.argmin(self, axis, out, keepdims=keepdims)
    def mean(
        self,
        axis: ReducedAxes = None,
        dtype: DTypeLike = None,
        out=None,
        keepdims=False,
        *,
        where=True,
    ):
        return moments.mean(self, axis, dtype, out, keepdims, where=where)
    def var(
        self,
        axis: ReducedAxes = None,
        dtype: DTypeLike = None,
        out=None,
        ddof=0,
        keepdims=False,
        *,
        where=True,
        mean: ArrayLike | None = None,
    ):
        return moments.var(self, axis, dtype, out, ddof, keepdims, where=where, mean=mean)
    def std(
        self,
        axis: ReducedAxes = None,
        dtype: DTypeLike = None,
        out=None,
        ddof=0,
        keepdims=False,
        *,
        where=True,
        mean: ArrayLike | None = None,
    ):
        return moments.std(self, axis, dtype, out, ddof, keepdims, where=where, mean=mean)
    def cumsum(self, axis: None | Int = None, dtype: DTypeLike = None, out=None):
        return cumulative.cumsum(self, axis, dtype, out)
    def cumprod(self, axis: None | Int = None, dtype: DTypeLike = None, out=None):
        return cumulative.cumprod(self, axis, dtype, out)
    def trace(
        self, offset: Int = 0, axis1: Int = 0, axis2: Int = 1, dtype: DTypeLike = None, out=None
    ):
        return cumulative.trace(self, offset, axis1, axis2, dtype, out)
    def clip(self, min: ArrayLike | None = None, max: ArrayLike | None = None, out=None, **kwargs):
        return elementwise.clip(self, min, max, out, **kwargs)
    def round(self, decimals: Int = 0, out=None):
        return elementwise.round(self, decimals, out)
    def conjugate(self, out=None, /):
        if out is not None:
            return store(out, self.shape, "any")
        if VERSION >= (2, 3):
            refuse_kinds(self, "mMSUV", "a conjugate")
        return fresh(self.shape, native(self.dtype)) if self.dtype.kind in "cO" else self
    def conj(self, out=None, /):
        return self.conjugate(out)
    if VERSION >= (2, 0):
        ptp = removed("use np.ptp(a)")
    else:
        def ptp(self, axis: ReducedAxes = None, out=None, keepdims=False):
            return reductions.ptp(self, axis, out, keepdims)
