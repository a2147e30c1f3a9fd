"""`jax.nn.initializers`: functions of a key and a shape."""

from arraylens import certainly
from jax._array import DTypeLike, Shape, default_float, make
from jax._keys import check_key

__partial__ = True

def zeros(key, shape: Shape, dtype: DTypeLike = None, out_sharding=None):
    return make(shape, default_float() if dtype is None else dtype)

ones = zeros

def _sampler(preset, least_rank=0):
    def initializer(key, shape: Shape, dtype: DTypeLike = preset, out_sharding=None):
        check_key(key)
        if len(shape) < least_rank:
            raise ValueError(f"this initializer needs two axes or more, not {shape}", rule="shape")
        return zeros(key, shape, dtype)

    return initializer

def uniform(scale=0.01, dtype=None):
    return _sampler(dtype)

def normal(stddev=0.01, dtype=None):
    return _sampler(dtype)

def truncated_normal(stddev=0.01, dtype=None, lower=-2.0, upper=2.0):
    return _sampler(dtype)

def orthogonal(scale=1.0, column_axis=-1, dtype=None):
    return _sampler(dtype, 2)

def glorot_uniform(in_axis=-2, out_axis=-1, batch_axis=(), dtype=None):
    return _sampler(dtype, 2 if certainly(in_axis == -2) else 0)

def variance_scaling(scale, mode, distribution, in_axis=-2, out_axis=-1, batch_axis=(), dtype=None):
    return glorot_uniform(in_axis, out_axis, batch_axis, dtype)

glorot_normal = glorot_uniform
lecun_uniform = glorot_uniform
lecun_normal = glorot_uniform
he_uniform = glorot_uniform
he_normal = glorot_uniform
