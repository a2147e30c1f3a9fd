"""Samples that depend on the state of a generator object."""

from arraylens import some_int
from tensorflow._random.draws import SampleShape, covering, flat, gaussian
from tensorflow._tensor import FLOAT32, INT32, INT64, UINT64, DTypeLike, Int, Operand, tensor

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
        counts: Operand,
        probs: Operand,
        dtype: DTypeLike = INT32,
        name=None,
    ):
        return covering(shape, dtype, counts, probs)

def get_global_generator():
    return Generator()

def set_global_generator(generator):
    return None
