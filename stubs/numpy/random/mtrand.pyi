"""The legacy interface: RandomState, and the functions that draw from its one shared instance."""

from typing import Any, Literal

from arraylens import (
    as_integer,
    certainly,
    either,
    new_array,
    some_float,
    some_int,
    warn,
)
from numpy._array_like import ArrayData
from numpy._shape_like import ShapeLike
from numpy.random._bit_generators import check_seed
from numpy.random._distributions import Distributions
from numpy.random._draws import FLOAT64, INT64, LONG, draw, draw_vectors
from numpy.random._parameters import Reals, at_least, check_vector
from numpy.random._sampling import (
    draw_choice,
    draw_integers,
    draw_normal_vectors,
    draw_permutation,
    integer_dtype,
    shuffle_in_place,
)

def _draw_sizes(name, sizes):
    if len(sizes) == 0:
        return some_float()
    if certainly(isinstance(sizes[0], (tuple, list))):
        message = f"{name} takes each size as an argument of its own, not {sizes[0]}"
        raise TypeError(message, help=f"unpack it: {name}(*shape)")
    return draw(FLOAT64, tuple([as_integer(size, "a size") for size in sizes]))

def _check_legacy_seed(seed):
    check_seed(seed)
    if certainly(isinstance(seed, int) and seed > 0xFFFFFFFF):
        raise ValueError(f"a seed must be below 2**32, and {seed} is not")

class RandomState(Distributions):
    _bit_generator: Any
    _poisson_lam_max: float
    _counts = LONG
    def __init__(self, seed=None):
        _check_legacy_seed(seed)
    def seed(self, seed=None):
        _check_legacy_seed(seed)
    def get_state(self, legacy=True): ...
    def set_state(self, state) -> None: ...
    def rand(self, *args):
        return _draw_sizes("rand", args)
    def randn(self, *args):
        return _draw_sizes("randn", args)
    def random(self, size: ShapeLike | None = None):
        return draw(FLOAT64, size)
    def random_sample(self, size: ShapeLike | None = None):
        return draw(FLOAT64, size)
    def standard_normal(self, size: ShapeLike | None = None):
        return draw(FLOAT64, size)
    def standard_exponential(self, size: ShapeLike | None = None):
        return draw(FLOAT64, size)
    def standard_gamma(self, shape: Reals, size: ShapeLike | None = None):
        return draw(FLOAT64, size, at_least(0, "shape", shape))
    def uniform(self, low: Reals = 0.0, high: Reals = 1.0, size: ShapeLike | None = None):
        return draw(FLOAT64, size, low, high)
    def tomaxint(self, size: ShapeLike | None = None):
        return draw(INT64, size)
    def randint(
        self,
        low: ArrayData,
        high: ArrayData | None = None,
        size: ShapeLike | None = None,
        dtype=int,
    ):
        return draw_integers(low, high, size, dtype, integer_dtype(dtype, LONG), False)
    def random_integers(
        self, low: ArrayData, high: ArrayData | None = None, size: ShapeLike | None = None
    ):
        warn("deprecated", "random_integers is deprecated", "use randint(low, high + 1)")
        if high is None:
            low, high = new_array((), LONG, (1,)), low
        # The upper bound is always taken as a single number.
        return draw_integers(
            low, high if high.ndim == 0 else new_array((), LONG), size, "l", LONG, True
        )
    def choice(
        self, a: ArrayData, size: ShapeLike | None = None, replace=True, p: Reals | None = None
    ):
        if a.ndim > 1:
            help = "choose indices into it, or use default_rng().choice"
            raise ValueError(f"can choose from a 1-D array, not {a.shape}", rule="shape", help=help)
        if not certainly(a.ndim <= 1):
            # It is a vector or an integer, and either gives the shape `size`.
            vector = new_array((some_int(),), a.dtype)
            return either(
                draw_choice(vector, size, replace, p, 0, LONG),
                some_int() if size is None else new_array(size, LONG),
            )
        return draw_choice(a, size, replace, p, 0, LONG)
    def shuffle(self, x):
        shuffle_in_place(x, 0)
    def permutation(self, x):
        return draw_permutation(x, 0, LONG)
    def multinomial(self, n, pvals: Reals, size: ShapeLike | None = None):
        check_vector("pvals", pvals)
        return draw_vectors(LONG, size, pvals.shape[0])
    def multivariate_normal(
        self,
        mean: ArrayData,
        cov: ArrayData,
        size: ShapeLike | None = None,
        check_valid: Literal["warn", "raise", "ignore"] = "warn",
        tol=1e-8,
    ):
        return draw_normal_vectors(mean, cov, size, FLOAT64)

def get_bit_generator(): ...
def set_bit_generator(bitgen) -> None: ...

_rand = RandomState()

beta = _rand.beta
binomial = _rand.binomial
bytes = _rand.bytes
chisquare = _rand.chisquare
choice = _rand.choice
dirichlet = _rand.dirichlet
exponential = _rand.exponential
f = _rand.f
gamma = _rand.gamma
geometric = _rand.geometric
get_state = _rand.get_state
gumbel = _rand.gumbel
hypergeometric = _rand.hypergeometric
laplace = _rand.laplace
logistic = _rand.logistic
lognormal = _rand.lognormal
logseries = _rand.logseries
multinomial = _rand.multinomial
multivariate_normal = _rand.multivariate_normal
negative_binomial = _rand.negative_binomial
noncentral_chisquare = _rand.noncentral_chisquare
noncentral_f = _rand.noncentral_f
normal = _rand.normal
pareto = _rand.pareto
permutation = _rand.permutation
poisson = _rand.poisson
power = _rand.power
rand = _rand.rand
randint = _rand.randint
randn = _rand.randn
random = _rand.random
random_integers = _rand.random_integers
random_sample = _rand.random_sample
rayleigh = _rand.rayleigh
seed = _rand.seed
set_state = _rand.set_state
shuffle = _rand.shuffle
standard_cauchy = _rand.standard_cauchy
standard_exponential = _rand.standard_exponential
standard_gamma = _rand.standard_gamma
standard_normal = _rand.standard_normal
standard_t = _rand.standard_t
triangular = _rand.triangular
uniform = _rand.uniform
vonmises = _rand.vonmises
wald = _rand.wald
weibull = _rand.weibull
zipf = _rand.zipf
ranf = sample = _rand.random_sample
