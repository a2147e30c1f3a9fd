"""Dropout and noise, which keep the shape."""

from arraylens import broadcast, certainly, known, shape_of
from keras._engine.dtypes import data_format as layout_of
from keras._engine.dtypes import is_keras3
from keras._engine.layer import BuiltIn
from keras._layers.arguments import fraction
from keras._layers.results import is_eager, passed_on

class _Noise(BuiltIn):
    def _output(self, inputs, training=False):
        return passed_on(self, inputs)

class Dropout(_Noise):
    def __init__(self, rate, noise_shape=None, seed=None, **kwargs):
        super().__init__(**kwargs)
        self.rate = fraction(rate, "rate")
        if certainly(isinstance(noise_shape, (int, float))) and is_keras3():
            raise TypeError("`noise_shape` must be a tuple, not a single number")
        self.noise_shape = noise_shape
    def _output(self, inputs, training=False):
        if certainly(training is True and 0 < self.rate < 1) and is_eager(inputs):
            if known(self.noise_shape) and self.noise_shape is not None:
                noise = tuple([1 if size is None else size for size in self.noise_shape])
                broadcast(noise, shape_of(inputs))
        return passed_on(self, inputs)

class AlphaDropout(_Noise):
    def __init__(self, rate, noise_shape=None, seed=None, **kwargs):
        super().__init__(**kwargs)
        self.rate = fraction(rate, "rate")

class GaussianDropout(_Noise):
    def __init__(self, rate, seed=None, **kwargs):
        super().__init__(**kwargs)
        self.rate = fraction(rate, "rate")

class GaussianNoise(_Noise):
    def __init__(self, stddev, seed=None, **kwargs):
        super().__init__(**kwargs)
        self.stddev = fraction(stddev, "stddev") if is_keras3() else stddev

class SpatialDropout1D(Dropout):
    _ranks = (3, 3)
    def __init__(self, rate, seed=None, name=None, dtype=None):
        super().__init__(rate, name=name, dtype=dtype)

class SpatialDropout2D(Dropout):
    _ranks = (4, 4)
    def __init__(self, rate, data_format=None, seed=None, name=None, dtype=None):
        super().__init__(rate, name=name, dtype=dtype)
        self.data_format = layout_of(data_format)

class SpatialDropout3D(Dropout):
    _ranks = (5, 5)
    def __init__(self, rate, data_format=None, seed=None, name=None, dtype=None):
        super().__init__(rate, name=name, dtype=dtype)
        self.data_format = layout_of(data_format)

class ActivityRegularization(_Noise):
    def __init__(self, l1=0.0, l2=0.0, **kwargs):
        super().__init__(**kwargs)
