"""The names that generated calls use. ../frameworks/*.pyi tell the checker less of them."""

import numpy as np

from . import samples


def data(shape, dtype, fill):
    if dtype == "bfloat16":
        import ml_dtypes

        return samples.sample(shape, "float32", fill).astype(ml_dtypes.bfloat16)
    return samples.sample(shape, "S2" if dtype == "string" else dtype, fill)


def jax_names():
    import jax

    def tensor(shape, dtype, fill="small"):
        return jax.device_put(data(shape, dtype, fill))

    return {"jax": jax, "jnp": jax.numpy, "tensor": tensor}


def tensorflow_names():
    import tensorflow as tf

    def tensor(shape, dtype, fill="small"):
        return tf.constant(data(shape, dtype, fill), dtype)

    return {"tf": tf, "tensor": tensor}


def keras_names():
    import keras

    return {**tensorflow_names(), "keras": keras, "layers": keras.layers}


def names_for(library):
    own = {"jax": jax_names, "tensorflow": tensorflow_names, "keras": keras_names}[library]()
    hiders = ("hide", "hide_shape", "hide_sizes", "hide_dtype", "hide_value")
    return {"np": np, "sample": samples.sample, **dict.fromkeys(hiders, samples.hide), **own}


def numbers_in(value):
    try:
        return samples.numbers_in(np.asarray(value) if hasattr(value, "__array__") else value)
    except Exception:  # A symbolic tensor or a key has no numbers to give.
        return None
