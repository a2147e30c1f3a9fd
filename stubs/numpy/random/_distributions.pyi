"""The distributions that Generator and RandomState draw from alike.

None of them lets an argument's class take over, so a size alone settles the result.
"""

from arraylens import some_bytes
from numpy._array_like import ArrayData
from numpy._shape_like import ShapeLike
from numpy.random._draws import (
    FLOAT64,
    above,
    at_least,
    check_vector,
    draw,
    draw_vectors,
    probability,
)

class Distributions:
    """A subclass says with `_counts` which dtype its discrete distributions give."""

    def beta(self, a: ArrayData, b: ArrayData, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "a", a), above(0, "b", b))
    def chisquare(self, df: ArrayData, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "df", df))
    def exponential(self, scale: ArrayData = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, at_least(0, "scale", scale))
    def f(self, dfnum: ArrayData, dfden: ArrayData, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "dfnum", dfnum), above(0, "dfden", dfden))
    def gamma(self, shape: ArrayData, scale: ArrayData = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, at_least(0, "shape", shape), at_least(0, "scale", scale))
    def gumbel(self, loc: ArrayData = 0.0, scale: ArrayData = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, loc, at_least(0, "scale", scale))
    def laplace(self, loc: ArrayData = 0.0, scale: ArrayData = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, loc, at_least(0, "scale", scale))
    def logistic(self, loc: ArrayData = 0.0, scale: ArrayData = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, loc, at_least(0, "scale", scale))
    def lognormal(
        self, mean: ArrayData = 0.0, sigma: ArrayData = 1.0, size: ShapeLike | None = None
    ):
        return draw(FLOAT64, size, mean, at_least(0, "sigma", sigma))
    def noncentral_chisquare(self, df: ArrayData, nonc: ArrayData, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "df", df), at_least(0, "nonc", nonc))
    def noncentral_f(
        self, dfnum: ArrayData, dfden: ArrayData, nonc: ArrayData, size: ShapeLike | None = None
    ):
        return draw(
            FLOAT64,
            size,
            above(0, "dfnum", dfnum),
            above(0, "dfden", dfden),
            at_least(0, "nonc", nonc),
        )
    def normal(self, loc: ArrayData = 0.0, scale: ArrayData = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, loc, at_least(0, "scale", scale))
    def pareto(self, a: ArrayData, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "a", a))
    def power(self, a: ArrayData, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "a", a))
    def rayleigh(self, scale: ArrayData = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, at_least(0, "scale", scale))
    def standard_cauchy(self, size: ShapeLike | None = None):
        return draw(FLOAT64, size)
    def standard_t(self, df: ArrayData, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "df", df))
    def triangular(
        self, left: ArrayData, mode: ArrayData, right: ArrayData, size: ShapeLike | None = None
    ):
        return draw(FLOAT64, size, left, mode, right)
    def uniform(self, low: ArrayData = 0.0, high: ArrayData = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, low, high)
    def vonmises(self, mu: ArrayData, kappa: ArrayData, size: ShapeLike | None = None):
        return draw(FLOAT64, size, mu, at_least(0, "kappa", kappa))
    def wald(self, mean: ArrayData, scale: ArrayData, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "mean", mean), above(0, "scale", scale))
    def weibull(self, a: ArrayData, size: ShapeLike | None = None):
        return draw(FLOAT64, size, at_least(0, "a", a))
    def binomial(self, n: ArrayData, p: ArrayData, size: ShapeLike | None = None):
        return draw(self._counts, size, n, probability(p))
    def geometric(self, p: ArrayData, size: ShapeLike | None = None):
        return draw(self._counts, size, probability(p))
    def hypergeometric(
        self, ngood: ArrayData, nbad: ArrayData, nsample: ArrayData, size: ShapeLike | None = None
    ):
        return draw(self._counts, size, ngood, nbad, nsample)
    def logseries(self, p: ArrayData, size: ShapeLike | None = None):
        return draw(self._counts, size, probability(p))
    def negative_binomial(self, n: ArrayData, p: ArrayData, size: ShapeLike | None = None):
        return draw(self._counts, size, above(0, "n", n), probability(p))
    def poisson(self, lam: ArrayData = 1.0, size: ShapeLike | None = None):
        return draw(self._counts, size, at_least(0, "lam", lam))
    def zipf(self, a: ArrayData, size: ShapeLike | None = None):
        return draw(self._counts, size, above(1, "a", a))
    def dirichlet(self, alpha: ArrayData, size: ShapeLike | None = None):
        check_vector("alpha", alpha)
        return draw_vectors(FLOAT64, size, alpha.shape[0])
    def bytes(self, length):
        return some_bytes(length) if isinstance(length, int) and length >= 0 else some_bytes()
