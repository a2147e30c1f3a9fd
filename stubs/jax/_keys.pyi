"""Random keys: typed ones, and the older pairs of uint32."""

from arraylens import certainly, dtype_of, same_dtype, shape_of
from arraylens.tensors import switch
from jax._array import UINT32, as_array, kind_of

def has_default_generator():
    return certainly(not switch("jax-prng", ("default_prng_impl", "DEFAULT_PRNG_IMPL"), False))

def key_shape(key):
    """The shape of an array of keys, without the axis of each one's words."""
    if isinstance(key, (int, float, list, tuple)):
        help = "make one with jax.random.key(seed); it is the first argument"
        raise TypeError(f"{key} is not a random key", help=help)
    key = as_array(key)
    if kind_of(dtype_of(key)) == "k":
        return shape_of(key)
    if not same_dtype(dtype_of(key), UINT32) or len(shape_of(key)) == 0:
        raise TypeError(f"{key} is not a random key", help="make one with jax.random.key(seed)")
    return shape_of(key)[:-1]

def check_key(key):
    shape = key_shape(key)
    if len(shape) > 0:
        message = f"one random key is needed, not an array of keys of shape {shape}"
        raise ValueError(message, rule="shape", help="index or unpack the keys, or use jax.vmap")
