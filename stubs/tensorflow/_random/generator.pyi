"""Samples that depend on the state of a generator object."""

from arraylens import certainly, shape_of, some_int
from tensorflow._random.draws import SampleShape, ending_with, flat, gaussian
from tensorflow._tensor import (
    FLOAT32,
    INT32,
    INT64,
    UINT64,
    DTypeLike,
    Int,
    Operand,
    TensorLike,
    tensor,
)

class Generator:
    __partial__ = True
    __frozen__ = True

    def __init__(self, copy_from=None, state=None, alg=None):
        pass

    @classmethod
    def from_seed(cls, seed, alg=None):
        return cls()

    @classmethod
    def from_state(cls, state, alg):
        return cls()

    @classmethod
    def from_key_counter(cls, key, counter, alg):
        return cls()

    @classmethod
    def from_non_deterministic_state(cls, alg=None):
        return cls()

    @property
    def algorithm(self):
        return some_int()

    @property
    def key(self):
        return tensor((), INT64)

    def reset(self, state):
        return None

    def reset_from_seed(self, seed):
        return None

    def reset_from_key_counter(self, key, counter):
        return None

    def split(self, count: Int = 1):
        return [Generator() for _ in range(count)]

    def make_seeds(self, count: Int = 1):
        return tensor((2, count), INT64)

    def normal(
        self,
        shape: SampleShape,
        mean: Operand = 0.0,
        stddev: Operand = 1.0,
        dtype: DTypeLike = FLOAT32,
        name=None,
    ):
        return gaussian(shape, mean, stddev, dtype)

    def truncated_normal(
        self,
        shape: SampleShape,
        mean: Operand = 0.0,
        stddev: Operand = 1.0,
        dtype: DTypeLike = FLOAT32,
        name=None,
    ):
        return gaussian(shape, mean, stddev, dtype)

    def uniform(
        self,
        shape: SampleShape,
        minval: Operand = 0,
        maxval: Operand = None,
        dtype: DTypeLike = FLOAT32,
        name=None,
    ):
        return flat(shape, minval, maxval, dtype, True)

    def uniform_full_int(self, shape: SampleShape, dtype: DTypeLike = UINT64, name=None):
        return tensor(shape, dtype)

    def binomial(
        self,
        shape: SampleShape,
        counts: TensorLike,
        probs: TensorLike,
        dtype: DTypeLike = INT32,
        name=None,
    ):
        return ending_with(shape, dtype, shape_of(counts), shape_of(probs))

def create_rng_state(seed, alg):
    if isinstance(alg, (list, tuple, float)):
        raise TypeError(f"`alg` must name an algorithm, and cannot be a {type(alg).__name__}")
    size = 3 if certainly(alg == "philox") else 2 if certainly(alg == "threefry") else some_int()
    return tensor((size,), INT64)

def get_global_generator():
    return Generator()

def set_global_generator(generator):
    return None
