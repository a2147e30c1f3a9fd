"""`jax.random`."""

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    check_axis,
    dtype_of,
    is_unknown,
    product,
    same_size,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.ordering import spliced
from jax._array import (
    BOOL,
    KEY,
    UINT32,
    ArrayLike,
    DTypeLike,
    Int,
    Shape,
    as_array,
    default_float,
    default_int,
    default_uint,
    kind_of,
    like,
    make,
)
from jax._keys import check_key, has_default_generator

__partial__ = True

def _check_seed(seed):
    if len(shape_of(seed)) > 0:
        message = f"a seed is one integer, not shape {shape_of(seed)}"
        raise TypeError(message, rule="not-scalar", help="use jax.vmap for several")
    if kind_of(dtype_of(seed)) in "fc":
        raise TypeError(f"a seed is an integer, not {dtype_of(seed)}", rule="unsupported-dtype")

def key(seed: ArrayLike, *, impl=None, dtype=None):
    _check_seed(seed)
    is_default = certainly(impl is None and dtype is None) and has_default_generator()
    return make((), KEY if is_default else some_dtype())

def PRNGKey(seed: ArrayLike, *, impl=None):
    _check_seed(seed)
    return make((2 if certainly(impl is None) and has_default_generator() else some_int(),), UINT32)

def split(key, num: Shape = 2):
    check_key(key)
    key = as_array(key)
    return like(key, num + shape_of(key))

def fold_in(key, data):
    check_key(key)
    return clone(key)

def clone(key: ArrayLike):
    return like(key, shape_of(key))

def key_data(keys: ArrayLike):
    if kind_of(dtype_of(keys)) != "k":
        return make(shape_of(keys), UINT32)
    return make(shape_of(keys) + (2 if certainly(dtype_of(keys) == KEY) else some_int(),), UINT32)

def wrap_key_data(key_bits_array: ArrayLike, *, impl=None, dtype=None):
    is_default = certainly(impl is None and dtype is None) and has_default_generator()
    return make(shape_of(key_bits_array)[:-1], KEY if is_default else some_dtype())

def _sample_shape(key, shape, parameters):
    check_key(key)
    common = broadcast((), *[shape_of(each) for each in parameters])
    if shape is None:
        return common
    broadcast_into(common, shape)
    return shape

def _dtype(dtype, default, kinds):
    if dtype is None:
        return default
    if is_unknown(dtype):
        return some_dtype()
    if kind_of(dtype) not in kinds:
        help = "use jax.random.randint for integers" if "f" in kinds else None
        raise ValueError(f"this distribution gives no {dtype}", rule="unsupported-dtype", help=help)
    return dtype

def _floats(key, shape, dtype, *parameters):
    return make(_sample_shape(key, shape, parameters), _dtype(dtype, default_float(), "f"))

def _integers(key, shape, dtype, *parameters):
    return make(_sample_shape(key, shape, parameters), _dtype(dtype, default_int(), "biufc"))

def normal(key, shape: Shape = (), dtype: DTypeLike = None, *, mode=None, out_sharding=None):
    return make(_sample_shape(key, shape, ()), _dtype(dtype, default_float(), "fc"))

def uniform(
    key,
    shape: Shape = (),
    dtype: DTypeLike = None,
    minval: ArrayLike = 0.0,
    maxval: ArrayLike = 1.0,
    *,
    out_sharding=None,
):
    return _floats(key, shape, dtype, minval, maxval)

def randint(
    key,
    shape: Shape,
    minval: ArrayLike,
    maxval: ArrayLike,
    dtype: DTypeLike = None,
    *,
    out_sharding=None,
):
    return make(_sample_shape(key, shape, (minval, maxval)), _dtype(dtype, default_int(), "iu"))

def bits(key, shape: Shape = (), dtype: DTypeLike = None, *, num_streams=None, out_sharding=None):
    if num_streams is not None:
        return unknown()
    return make(_sample_shape(key, shape, ()), _dtype(dtype, default_uint(), "u"))

def bernoulli(key, p: ArrayLike = 0.5, shape: Shape | None = None, mode="low", **options):
    if kind_of(dtype_of(p)) != "f":
        raise TypeError(f"a probability is a float, not {dtype_of(p)}", rule="unsupported-dtype")
    return make(_sample_shape(key, shape, (p,)), BOOL)

def rademacher(key, shape: Shape = (), dtype: DTypeLike = None, **options):
    return _integers(key, shape, dtype)

def gumbel(key, shape: Shape = (), dtype: DTypeLike = None, mode=None, **options):
    return _floats(key, shape, dtype)

def exponential(key, shape: Shape = (), dtype: DTypeLike = None, **options):
    return _floats(key, shape, dtype)

cauchy = exponential
laplace = exponential
logistic = exponential
maxwell = exponential

def beta(
    key, a: ArrayLike, b: ArrayLike, shape: Shape | None = None, dtype: DTypeLike = None, **options
):
    return _floats(key, shape, dtype, a, b)

def binomial(
    key, n: ArrayLike, p: ArrayLike, shape: Shape | None = None, dtype: DTypeLike = None, **options
):
    return _floats(key, shape, dtype, n, p)

def chisquare(key, df: ArrayLike, shape: Shape | None = None, dtype: DTypeLike = None, **options):
    return _floats(key, shape, dtype, df)

def f(
    key,
    dfnum: ArrayLike,
    dfden: ArrayLike,
    shape: Shape | None = None,
    dtype: DTypeLike = None,
    **options,
):
    return _floats(key, shape, dtype, dfnum, dfden)

def gamma(key, a: ArrayLike, shape: Shape | None = None, dtype: DTypeLike = None, **options):
    return _floats(key, shape, dtype, a)

def lognormal(
    key, sigma: ArrayLike = 1.0, shape: Shape | None = None, dtype: DTypeLike = None, **options
):
    return _floats(key, shape, dtype, sigma)

def pareto(key, b: ArrayLike, shape: Shape | None = None, dtype: DTypeLike = None, **options):
    return _floats(key, shape, dtype, b)

def rayleigh(key, scale: ArrayLike, shape: Shape | None = None, dtype: DTypeLike = None, **options):
    return _floats(key, shape, dtype, scale)

def t(key, df: ArrayLike, shape: Shape | None = None, dtype: DTypeLike = None, **options):
    return _floats(key, shape, dtype, df)

def triangular(
    key,
    left: ArrayLike,
    mode: ArrayLike,
    right: ArrayLike,
    shape: Shape | None = None,
    dtype: DTypeLike = None,
    **options,
):
    return _floats(key, shape, dtype, left, mode, right)

def truncated_normal(
    key,
    lower: ArrayLike,
    upper: ArrayLike,
    shape: Shape | None = None,
    dtype: DTypeLike = None,
    **options,
):
    return _floats(key, shape, dtype, lower, upper)

def wald(key, mean: ArrayLike, shape: Shape | None = None, dtype: DTypeLike = None, **options):
    return _floats(key, shape, dtype, mean)

def poisson(key, lam: ArrayLike, shape: Shape | None = None, dtype: DTypeLike = None, **options):
    return _integers(key, shape, dtype, lam)

def geometric(key, p: ArrayLike, shape: Shape | None = None, dtype: DTypeLike = None, **options):
    return _integers(key, shape, dtype, p)

loggamma = gamma

def _batch_shape(key, shape, own):
    check_key(key)
    if shape is None:
        return own
    broadcast_into(own, shape)
    return shape

def categorical(
    key,
    logits: ArrayLike,
    axis: Int = -1,
    shape: Shape | None = None,
    replace=True,
    mode=None,
    **options,
):
    own = shape_of(logits)
    rest = spliced(own, check_axis(axis, len(own)), 1, ())
    return make(_batch_shape(key, shape, rest), default_int())

def dirichlet(
    key, alpha: ArrayLike, shape: Shape | None = None, dtype: DTypeLike = None, **options
):
    own = shape_of(alpha)
    if len(own) == 0:
        raise ValueError("`alpha` needs an axis of categories", rule="shape")
    return make(_batch_shape(key, shape, own[:-1]) + own[-1:], _dtype(dtype, default_float(), "f"))

def multivariate_normal(
    key,
    mean: ArrayLike,
    cov: ArrayLike,
    shape: Shape | None = None,
    dtype: DTypeLike = None,
    method="cholesky",
    **options,
):
    centre, spread = shape_of(mean), shape_of(cov)
    headline = f"a mean of shape {centre} does not fit a covariance of shape {spread}"
    if len(centre) < 1 or len(spread) < 2:
        raise ValueError(headline, rule="shape")
    size = same_size(same_size(centre[-1], spread[-1], headline), spread[-2], headline)
    batch = _batch_shape(key, shape, broadcast(centre[:-1], spread[:-2]))
    is_usual = certainly(dtype is None and dtype_of(mean) == dtype_of(cov) == default_float())
    return make(batch + (size,), default_float() if is_usual else some_dtype())

def orthogonal(
    key, n: Int, shape: Shape = (), dtype: DTypeLike = None, m: Int | None = None, **options
):
    check_key(key)
    return make(shape + (n, n if m is None else m), _dtype(dtype, default_float(), "fc"))

def ball(key, d: Int, p=2, shape: Shape = (), dtype: DTypeLike = None, **options):
    return _floats(key, shape + (d,), dtype)

def _population(value):
    """An integer stands for its range."""
    array = as_array(value)
    if len(shape_of(array)) > 0:
        return array
    return make((value if isinstance(value, int) else some_int(),), default_int())

def permutation(key, x, axis: Int = 0, independent=False, **options):
    check_key(key)
    items = _population(x)
    check_axis(axis, len(shape_of(items)))
    is_range = len(shape_of(as_array(x))) == 0 and not isinstance(x, int)
    return make(shape_of(items), some_dtype()) if is_range else like(items, shape_of(items))

def choice(
    key, a, shape: Shape = (), replace=True, p: ArrayLike | None = None, axis: Int = 0, mode=None
):
    check_key(key)
    items = _population(a)
    own = shape_of(items)
    if certainly(product(shape) == 0):
        return make(unknown(), some_dtype())
    axis = check_axis(axis, len(own))
    if not replace and product(shape) > own[axis]:
        message = f"cannot draw {product(shape)} of {own[axis]} without replacement"
        raise ValueError(message, rule="shape")
    if p is not None and shape_of(p) != (own[axis],):
        raise ValueError(f"`p` has shape {shape_of(p)}, for {own[axis]} choices", rule="shape")
    return like(items, spliced(own, axis, 1, shape))
