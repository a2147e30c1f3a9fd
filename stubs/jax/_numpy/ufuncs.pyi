"""The elementwise functions that also reduce, accumulate and make tables."""

from arraylens import check_axis, escape, reduce_shape, some_dtype, unknown
from arraylens.ordering import spliced
from jax._array import BOOL, ArrayLike, Axes, DTypeLike, Int, computed, dtype_or, inexact, make
from jax._array.arguments import Out
from jax._numpy.reducing import accumulator

class ufunc:
    __partial__ = True
    __frozen__ = True
    nout = 1
    def __init__(self, name, rule=None, nin=None, **options):
        # The rules pass a name first, where a user passes a function.
        self._name = name if isinstance(name, str) else unknown()
        self._rule = rule if isinstance(name, str) else unknown()
        self.nin = nin if isinstance(name, str) else unknown()
        escape(name, options)
    def __call__(self, *args, out: Out = None, where=None):
        if len(args) != self.nin:
            message = f"`{self._name}` takes {self.nin} positional arguments, not {len(args)}"
            raise TypeError(message, rule="call")
        if where is not None:
            message = f"JAX's `{self._name}` does not support `where`"
            raise NotImplementedError(message, rule="call", help="use jnp.where on the result")
        return self._rule(*args)
    def _check_binary(self, method):
        if self.nin != 2:
            raise ValueError(f"`{method}` needs a function of two arrays", rule="call")
    def _running_dtype(self, a, dtype, is_total):
        if self._name in ("logical_and", "logical_or", "logical_xor"):
            return BOOL if dtype is None else some_dtype()
        if self._name in ("logaddexp", "logaddexp2"):
            return inexact(a.dtype) if dtype is None and is_total else some_dtype()
        if self._name in ("add", "multiply") and is_total:
            return dtype_or(dtype, accumulator(a.dtype))
        if self._name in ("add", "multiply"):
            return dtype_or(dtype, some_dtype() if a.dtype == BOOL else a.dtype)
        return dtype_or(dtype, a.dtype if isinstance(self._name, str) else some_dtype())
    def reduce(
        self,
        a: ArrayLike,
        axis: Axes = 0,
        dtype: DTypeLike = None,
        out: Out = None,
        keepdims=False,
        initial=None,
        where=None,
    ):
        self._check_binary("reduce")
        shape = reduce_shape(a.shape, axis, keepdims)
        return computed(a, shape, self._running_dtype(a, dtype, True))
    def accumulate(self, a: ArrayLike, axis: Int = 0, dtype: DTypeLike = None, out: Out = None):
        self._check_binary("accumulate")
        check_axis(axis, a.ndim)
        return computed(a, a.shape, self._running_dtype(a, dtype, False))
    def reduceat(
        self, a: ArrayLike, indices, axis: Int = 0, dtype: DTypeLike = None, out: Out = None
    ):
        self._check_binary("reduceat")
        shape = spliced(a.shape, check_axis(axis, a.ndim), 1, (len(indices),))
        return computed(a, shape, a.dtype if dtype is None else some_dtype())
    def outer(self, A: ArrayLike, B: ArrayLike, /):
        self._check_binary("outer")
        shape = A.shape + B.shape
        return self._rule(computed(A, shape, A.dtype), computed(B, (), B.dtype))
    def at(self, a: ArrayLike, indices, b=None, /, *, inplace=True):
        if inplace:
            message = "JAX arrays are immutable, so `at` cannot work in place"
            raise NotImplementedError(message, help="pass inplace=False and use the result")
        if self._name in ("add", "subtract", "multiply"):
            return computed(a, a.shape, a.dtype)
        return make(a.shape, some_dtype(), unknown())
