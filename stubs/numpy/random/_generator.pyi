"""The current interface. No method reads an attribute that the constructor set."""

from typing import Any, Literal

from arraylens import (
    broadcast,
    broadcast_into,
    castable,
    check_axis,
    default_int,
    is_unknown,
    new_array,
    promote,
    same_shape,
    touch,
    unknown,
)
from numpy._array_like import ArrayData
from numpy._dtype_like import DTypeLike
from numpy._ndarray import ndarray
from numpy._shape_like import Int, ShapeLike
from numpy.random._bit_generators import check_seed, spawned
from numpy.random._distributions import Distributions
from numpy.random._draws import FLOAT64, INT64, draw, draw_floats, draw_vectors
from numpy.random._parameters import Counts, Reals, at_least, check_order
from numpy.random._sampling import (
    draw_choice,
    draw_integers,
    draw_normal_vectors,
    draw_permutation,
    integer_dtype,
    shuffle_in_place,
)

class Generator(Distributions):
    bit_generator: Any
    _bit_generator: Any
    _poisson_lam_max: float
    _counts = INT64
    def __init__(self, bit_generator):
        if bit_generator is None or isinstance(bit_generator, int):
            message = f"a Generator is made from a bit generator, not from {bit_generator}"
            help = "np.random.default_rng takes a seed"
            raise AttributeError(message, rule="argument-type", help=help)
    def spawn(self, n_children):
        return spawned(Generator(unknown()), n_children)
    def random(self, size: ShapeLike | None = None, dtype: DTypeLike = None, out=None):
        return draw_floats(dtype, out, size)
    def standard_normal(self, size: ShapeLike | None = None, dtype: DTypeLike = None, out=None):
        return draw_floats(dtype, out, size)
    def standard_exponential(
        self, size: ShapeLike | None = None, dtype: DTypeLike = None, method="zig", out=None
    ):
        return draw_floats(dtype, out, size)
    def standard_gamma(
        self, shape: ArrayData, size: ShapeLike | None = None, dtype: DTypeLike = None, out=None
    ):
        return draw_floats(dtype, out, size, at_least(0, "shape", shape))
    def uniform(self, low: Reals = 0.0, high: Reals = 1.0, size: ShapeLike | None = None):
        check_order(("low", "high"), low, high)
        return draw(FLOAT64, size, low, high)
    def integers(
        self,
        low: ArrayData,
        high: ArrayData | None = None,
        size: ShapeLike | None = None,
        dtype="int64",
        endpoint=False,
    ):
        return draw_integers(low, high, size, dtype, integer_dtype(dtype, default_int()), endpoint)
    def choice(
        self,
        a: ArrayData,
        size: ShapeLike | None = None,
        replace=True,
        p: Reals | None = None,
        axis=0,
        shuffle=True,
    ):
        return draw_choice(a, size, replace, p, axis, INT64)
    def shuffle(self, x, axis: Int = 0):
        shuffle_in_place(x, axis)
    def permutation(self, x, axis=0):
        return draw_permutation(x, axis, default_int())
    def permuted(self, x: ArrayData, *, axis: Int | None = None, out=None):
        if axis is not None:
            check_axis(axis, x.ndim)
        if out is None:
            return new_array(x.shape, x.dtype)
        if not isinstance(out, ndarray):
            raise TypeError(f"`out` must be an array, not {type(out).__name__}")
        same_shape((x.shape, out.shape), "match `x` and `out`,")
        if not castable(x.dtype, out.dtype, "safe"):
            raise TypeError(f"cannot safely cast {x.dtype} to {out.dtype}", rule="cast")
        touch(out)
        return out
    def multinomial(self, n: Counts, pvals: Reals, size: ShapeLike | None = None):
        if pvals.ndim == 0 or pvals.shape[-1] == 0:
            message = f"`pvals` must have probabilities on its last axis, but is {pvals.shape}"
            raise ValueError(message, rule="shape")
        shape = broadcast(n.shape, pvals.shape[:-1])
        if size is not None:
            broadcast_into(shape, size)
        return draw_vectors(INT64, shape if size is None else size, pvals.shape[-1])
    def multivariate_normal(
        self,
        mean: ArrayData,
        cov: ArrayData,
        size: ShapeLike | None = None,
        check_valid="warn",
        tol=1e-8,
        *,
        method: Literal["svd", "eigh", "cholesky"] = "svd",
    ):
        if mean.dtype.kind == "c" or cov.dtype.kind == "c":
            raise TypeError("`mean` and `cov` must be real", rule="unsupported-dtype")
        return draw_normal_vectors(mean, cov, size, promote(mean.dtype, FLOAT64))
    def multivariate_hypergeometric(
        self,
        colors: ArrayData,
        nsample,
        size: ShapeLike | None = None,
        method: Literal["marginals", "count"] = "marginals",
    ):
        if colors.ndim != 1 or (colors.size > 0 and colors.dtype.kind not in "ium"):
            message = f"`colors` must be 1-D integers, not {colors.dtype} of shape {colors.shape}"
            raise ValueError(message)
        return draw_vectors(INT64, size, colors.shape[0])

def default_rng(seed=None):
    if not is_unknown(seed):
        if isinstance(seed, Generator):
            return seed
        check_seed(seed)
    return Generator(unknown())
