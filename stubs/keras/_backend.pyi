"""keras.backend, with the older functions that tf.keras.backend keeps. Those are TensorFlow's."""

import tensorflow as tf
from arraylens import certainly, dtype_of, shape_of, unknown
from arraylens.tensors import is_tensor
from keras._engine.dtypes import dtype_name, floatx_name, is_float
from keras._engine.dtypes import result_type as _result_type
from keras._engine.tensors import public_shape

__partial__ = True

def result_type(*dtypes):
    is_named = certainly(len(dtypes) > 0 and all([isinstance(each, str) for each in dtypes]))
    return dtype_name(_result_type(*dtypes)) if is_named else unknown()

def int_shape(x):
    return public_shape(shape_of(x)) if certainly(is_tensor(x)) else unknown()

def ndim(x):
    return len(shape_of(x)) if certainly(is_tensor(x)) else unknown()

def shape(x):
    return tf.shape(x)

def cast(x, dtype):
    return tf.cast(x, dtype)

def constant(value, dtype=None, shape=None, name=None):
    return tf.constant(value, floatx_name() if dtype is None else dtype, shape)

def reshape(x, shape):
    return tf.reshape(x, shape)

def flatten(x):
    return tf.reshape(x, [-1])

def expand_dims(x, axis=-1):
    return tf.expand_dims(x, axis)

def squeeze(x, axis):
    return tf.squeeze(x, [axis])

def permute_dimensions(x, pattern):
    return tf.transpose(x, pattern)

def transpose(x):
    return tf.transpose(x)

def stack(x, axis=0):
    return tf.stack(x, axis)

def sum(x, axis=None, keepdims=False):
    return tf.reduce_sum(x, axis, keepdims)

def max(x, axis=None, keepdims=False):
    return tf.reduce_max(x, axis, keepdims)

def min(x, axis=None, keepdims=False):
    return tf.reduce_min(x, axis, keepdims)

def mean(x, axis=None, keepdims=False):
    is_usual = certainly(is_tensor(x) and is_float(dtype_of(x)))
    return tf.reduce_mean(x, axis, keepdims) if is_usual else unknown()

def argmax(x, axis=-1):
    return tf.argmax(x, axis)

def abs(x):
    return tf.abs(x)

def square(x):
    return tf.square(x)

def sqrt(x):
    return tf.sqrt(x) if certainly(is_tensor(x)) else unknown()

def exp(x):
    return tf.exp(x)

def log(x):
    return tf.math.log(x)

def round(x):
    return tf.round(x)

def maximum(x, y):
    return tf.maximum(x, y)

def minimum(x, y):
    return tf.minimum(x, y)

def random_normal(shape, mean=0.0, stddev=1.0, dtype=None, seed=None):
    return tf.random.normal(shape, mean, stddev, floatx_name() if dtype is None else dtype)
