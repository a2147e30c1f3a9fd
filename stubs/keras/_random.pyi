"""keras.random."""

from arraylens import broadcast, certainly, check_axis, is_array, ndim_of, shape_of
from keras._engine.dtypes import as_dtype, is_float, on_tensorflow
from keras._engine.tensors import Operand, TensorLike, result, shown
from keras._ops.results import Size, as_new_sizes, unchanged

__partial__ = True

class SeedGenerator:
    __partial__ = True
    def __init__(self, seed=None, name=None, **kwargs):
        _check_seed(seed)

def _check_seed(seed):
    if certainly(isinstance(seed, (float, str, list))):
        raise ValueError(f"a seed is an integer or a SeedGenerator, not {type(seed).__name__}")

def _drawn(shape, dtype, seed, *parameters):
    _check_seed(seed)
    if on_tensorflow() and certainly(isinstance(shape, int) and not is_array(shape)):
        raise ValueError(
            "the shape must be a tuple", rule="argument-type", help=f"write ({shape},)"
        )
    shape = as_new_sizes(shape)
    if certainly(any([size < 0 for size in shape])):
        raise ValueError(f"the shape {shape} has a negative size", rule="shape")
    # A parameter of unknown shape is taken not to enlarge the sample.
    shapes = [shape_of(each) for each in parameters if certainly(ndim_of(each) > 0)]
    return result(broadcast(shape, *shapes), as_dtype(dtype))

def normal(shape, mean: Operand = 0.0, stddev: Operand = 1.0, dtype=None, seed=None):
    return _drawn(shape, dtype, seed, mean, stddev)

def truncated_normal(shape, mean: Operand = 0.0, stddev: Operand = 1.0, dtype=None, seed=None):
    return _drawn(shape, dtype, seed, mean, stddev)

def uniform(shape, minval: Operand = 0.0, maxval: Operand = 1.0, dtype=None, seed=None):
    if certainly(not is_float(as_dtype(dtype))):
        message = f"`uniform` draws floats, not {as_dtype(dtype)}"
        raise ValueError(message, rule="unsupported-dtype", help="use keras.random.randint")
    return _drawn(shape, dtype, seed, minval, maxval)

def randint(shape, minval, maxval, dtype="int32", seed=None):
    if certainly(as_dtype(dtype).kind not in "iu"):
        message = f"`randint` draws integers, not {as_dtype(dtype)}"
        raise ValueError(message, rule="unsupported-dtype", help="use keras.random.uniform")
    return _drawn(shape, dtype, seed)

def gamma(shape, alpha: Operand, dtype=None, seed=None):
    return _drawn(shape, dtype, seed, alpha)

def beta(shape, alpha: Operand, beta: Operand, dtype=None, seed=None):
    return _drawn(shape, dtype, seed, alpha, beta)

def binomial(shape, counts: Operand, probabilities: Operand, dtype=None, seed=None):
    return _drawn(shape, dtype, seed, counts, probabilities)

def categorical(logits: TensorLike, num_samples: Size, dtype="int32", seed=None):
    shape = shape_of(logits)
    if len(shape) != 2:
        raise ValueError(f"the logits must be (batch, classes), not {shown(shape)}", rule="shape")
    return result((shape[0], num_samples), as_dtype(dtype), logits)

def dropout(inputs: TensorLike, rate, noise_shape=None, seed=None):
    if certainly(isinstance(rate, (int, float)) and (rate < 0 or rate > 1)):
        raise ValueError(f"`rate` must lie between 0 and 1, not {rate}")
    return unchanged(inputs)

def shuffle(x: TensorLike, axis=0, seed=None):
    check_axis(axis, ndim_of(x))
    return unchanged(x)
