"""Samples that depend only on a seed of two integers."""

from typing import Annotated

from arraylens import conversion, dtype_of, shape_of
from tensorflow._errors import InvalidArgumentError
from tensorflow._random.draws import SampleShape, classes, ending_with, flat, gamma_shape, gaussian
from tensorflow._tensor import (
    FLOAT32,
    INT32,
    INT64,
    DTypeLike,
    Int,
    Operand,
    TensorLike,
    convert,
    require_kind,
    tensor,
)

type _Seed = Annotated[TensorLike, conversion(_as_seed, _as_seed)]

def _as_seed(value):
    seed = convert(value)
    if len(shape_of(seed)) != 1 or shape_of(seed)[0] != 2:
        message = f"a stateless `seed` has shape (2,), not {shape_of(seed)}"
        raise InvalidArgumentError(message, rule="shape", help="pass two integers, such as [1, 2]")
    require_kind(seed, "iu", "a stateless `seed`")
    return seed

def split(seed: _Seed, num: Int = 2, alg="auto_select"):
    return tensor((num, 2), dtype_of(seed))

def fold_in(seed: _Seed, data: TensorLike, alg="auto_select"):
    return tensor((2,), dtype_of(data))

def stateless_normal(
    shape: SampleShape,
    seed: _Seed,
    mean: Operand = 0.0,
    stddev: Operand = 1.0,
    dtype: DTypeLike = FLOAT32,
    name=None,
    alg="auto_select",
):
    return gaussian(shape, mean, stddev, dtype)

def stateless_truncated_normal(
    shape: SampleShape,
    seed: _Seed,
    mean: Operand = 0.0,
    stddev: Operand = 1.0,
    dtype: DTypeLike = FLOAT32,
    name=None,
    alg="auto_select",
):
    return gaussian(shape, mean, stddev, dtype)

def stateless_parameterized_truncated_normal(
    shape: SampleShape,
    seed: _Seed,
    means: TensorLike = 0.0,
    stddevs: TensorLike = 1.0,
    minvals: TensorLike = -2.0,
    maxvals: TensorLike = 2.0,
    name=None,
):
    shapes = [shape_of(each) for each in (means, stddevs, minvals, maxvals)]
    return ending_with(shape, dtype_of(means), *shapes)

def stateless_uniform(
    shape: SampleShape,
    seed: _Seed,
    minval: Operand = 0,
    maxval: Operand = None,
    dtype: DTypeLike = FLOAT32,
    name=None,
    alg="auto_select",
):
    return flat(shape, minval, maxval, dtype, True)

def stateless_gamma(
    shape: SampleShape,
    seed: _Seed,
    alpha: Operand,
    beta: Operand = None,
    dtype: DTypeLike = FLOAT32,
    name=None,
):
    return ending_with(shape, dtype, gamma_shape(alpha, beta, dtype))

def stateless_poisson(
    shape: SampleShape, seed: _Seed, lam: TensorLike, dtype: DTypeLike = INT32, name=None
):
    return ending_with(shape, dtype, shape_of(lam))

def stateless_binomial(
    shape: SampleShape,
    seed: _Seed,
    counts: TensorLike,
    probs: TensorLike,
    output_dtype: DTypeLike = INT32,
    name=None,
):
    return ending_with(shape, output_dtype, shape_of(counts), shape_of(probs))

def stateless_categorical(
    logits: TensorLike, num_samples: Int, seed: _Seed, dtype: DTypeLike = INT64, name=None
):
    return classes(logits, num_samples, dtype)
