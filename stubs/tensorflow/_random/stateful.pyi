"""Samples that depend on the global seed."""

from arraylens import shape_of
from tensorflow._random.draws import SampleShape, classes, flat, gamma_shape, gaussian
from tensorflow._tensor import FLOAT32, DTypeLike, Int, Operand, TensorLike, like, tensor

def set_seed(seed):
    return None

def normal(
    shape: SampleShape,
    mean: Operand = 0.0,
    stddev: Operand = 1.0,
    dtype: DTypeLike = FLOAT32,
    seed=None,
    name=None,
):
    return gaussian(shape, mean, stddev, dtype)

def truncated_normal(
    shape: SampleShape,
    mean: Operand = 0.0,
    stddev: Operand = 1.0,
    dtype: DTypeLike = FLOAT32,
    seed=None,
    name=None,
):
    return gaussian(shape, mean, stddev, dtype)

def uniform(
    shape: SampleShape,
    minval: Operand = 0,
    maxval: Operand = None,
    dtype: DTypeLike = FLOAT32,
    seed=None,
    name=None,
):
    return flat(shape, minval, maxval, dtype, False)

def gamma(
    shape: SampleShape,
    alpha: Operand,
    beta: Operand = None,
    dtype: DTypeLike = FLOAT32,
    seed=None,
    name=None,
):
    return tensor(shape + gamma_shape(alpha, beta, dtype), dtype)

def poisson(shape: SampleShape, lam: TensorLike, dtype: DTypeLike = FLOAT32, seed=None, name=None):
    return tensor(shape + shape_of(lam), dtype)

def categorical(
    logits: TensorLike, num_samples: Int, dtype: DTypeLike = None, seed=None, name=None
):
    return classes(logits, num_samples, dtype)

def shuffle(value: TensorLike, seed=None, name=None):
    return like(value)
