"""The distributions that Generator and RandomState draw from alike.

None of them lets an argument's class take over, so a size alone settles the result.
"""

from arraylens import some_bytes
from numpy._shape_like import ShapeLike
from numpy.random._draws import FLOAT64, draw, draw_vectors
from numpy.random._parameters import (
    Counts,
    Reals,
    above,
    at_least,
    check_order,
    check_vector,
    probability,
)

class Distributions:
    """A subclass says with `_counts` which dtype its discrete distributions give."""

    def beta(self, a: Reals, b: Reals, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "a", a), above(0, "b", b))
    def chisquare(self, df: Reals, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "df", df))
    def exponential(self, scale: Reals = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, at_least(0, "scale", scale))
    def f(self, dfnum: Reals, dfden: Reals, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "dfnum", dfnum), above(0, "dfden", dfden))
    def gamma(self, shape: Reals, scale: Reals = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, at_least(0, "shape", shape), at_least(0, "scale", scale))
    def gumbel(self, loc: Reals = 0.0, scale: Reals = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, loc, at_least(0, "scale", scale))
    def laplace(self, loc: Reals = 0.0, scale: Reals = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, loc, at_least(0, "scale", scale))
    def logistic(self, loc: Reals = 0.0, scale: Reals = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, loc, at_least(0, "scale", scale))
    def lognormal(self, mean: Reals = 0.0, sigma: Reals = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, mean, at_least(0, "sigma", sigma))
    def noncentral_chisquare(self, df: Reals, nonc: Reals, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "df", df), at_least(0, "nonc", nonc))
    def noncentral_f(self, dfnum: Reals, dfden: Reals, nonc: Reals, size: ShapeLike | None = None):
        return draw(
            FLOAT64,
            size,
            above(0, "dfnum", dfnum),
            above(0, "dfden", dfden),
            at_least(0, "nonc", nonc),
        )
    def normal(self, loc: Reals = 0.0, scale: Reals = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, loc, at_least(0, "scale", scale))
    def pareto(self, a: Reals, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "a", a))
    def power(self, a: Reals, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "a", a))
    def rayleigh(self, scale: Reals = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, at_least(0, "scale", scale))
    def standard_cauchy(self, size: ShapeLike | None = None):
        return draw(FLOAT64, size)
    def standard_t(self, df: Reals, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "df", df))
    def triangular(self, left: Reals, mode: Reals, right: Reals, size: ShapeLike | None = None):
        check_order(("left", "mode"), left, mode)
        check_order(("mode", "right"), mode, right)
        return draw(FLOAT64, size, left, mode, right)
    def vonmises(self, mu: Reals, kappa: Reals, size: ShapeLike | None = None):
        return draw(FLOAT64, size, mu, at_least(0, "kappa", kappa))
    def wald(self, mean: Reals, scale: Reals, size: ShapeLike | None = None):
        return draw(FLOAT64, size, above(0, "mean", mean), above(0, "scale", scale))
    def weibull(self, a: Reals, size: ShapeLike | None = None):
        return draw(FLOAT64, size, at_least(0, "a", a))
    def binomial(self, n: Counts, p: Reals, size: ShapeLike | None = None):
        return draw(self._counts, size, n, probability(p))
    def geometric(self, p: Reals, size: ShapeLike | None = None):
        return draw(self._counts, size, above(0, "p", probability(p)))
    def hypergeometric(
        self, ngood: Counts, nbad: Counts, nsample: Counts, size: ShapeLike | None = None
    ):
        return draw(self._counts, size, ngood, nbad, nsample)
    def logseries(self, p: Reals, size: ShapeLike | None = None):
        return draw(self._counts, size, probability(p))
    def negative_binomial(self, n: Reals, p: Reals, size: ShapeLike | None = None):
        return draw(self._counts, size, above(0, "n", n), probability(p))
    def poisson(self, lam: Reals = 1.0, size: ShapeLike | None = None):
        return draw(self._counts, size, at_least(0, "lam", lam))
    def zipf(self, a: Reals, size: ShapeLike | None = None):
        return draw(self._counts, size, above(1, "a", a))
    def dirichlet(self, alpha: Reals, size: ShapeLike | None = None):
        check_vector("alpha", at_least(0, "alpha", alpha))
        return draw_vectors(FLOAT64, size, alpha.shape[0])
    def bytes(self, length):
        return some_bytes(length) if isinstance(length, int) and length >= 0 else some_bytes()
