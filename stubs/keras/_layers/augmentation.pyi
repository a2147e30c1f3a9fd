"""The less common augmentations, which all keep the shape."""

from arraylens import dtype_of
from keras._layers.images import _check_factor, _ImageLayer

class AugMix(_ImageLayer):
    def __init__(
        self,
        value_range=(0, 255),
        num_chains=3,
        chain_depth=3,
        factor=0.3,
        alpha=1.0,
        all_ops=True,
        interpolation="bilinear",
        seed=None,
        data_format=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)
        _check_factor(factor, least=0)

class AutoContrast(_ImageLayer):
    def __init__(self, value_range=(0, 255), **kwargs):
        self._start(kwargs)

class CutMix(_ImageLayer):
    def __init__(self, factor=1.0, seed=None, data_format=None, **kwargs):
        self._start(kwargs, data_format)
        _check_factor(factor, least=0)

class Equalization(_ImageLayer):
    def __init__(self, value_range=(0, 255), bins=256, data_format=None, **kwargs):
        self._start(kwargs, data_format)
    def _symbolic_dtype(self, x):
        return dtype_of(x)

class MixUp(_ImageLayer):
    def __init__(self, alpha=0.2, data_format=None, seed=None, **kwargs):
        self._start(kwargs, data_format)

class RandAugment(_ImageLayer):
    def __init__(
        self,
        value_range=(0, 255),
        num_ops=2,
        factor=0.5,
        interpolation="bilinear",
        seed=None,
        data_format=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)
        _check_factor(factor, least=0)

class RandomColorJitter(_ImageLayer):
    def __init__(
        self,
        value_range=(0, 255),
        brightness_factor=None,
        contrast_factor=None,
        saturation_factor=None,
        hue_factor=None,
        seed=None,
        data_format=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)

class RandomElasticTransform(_ImageLayer):
    def __init__(
        self,
        factor=1.0,
        scale=1.0,
        interpolation="bilinear",
        fill_mode="reflect",
        fill_value=0.0,
        value_range=(0, 255),
        seed=None,
        data_format=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)
        _check_factor(factor, least=0)

class RandomErasing(_ImageLayer):
    def __init__(
        self,
        factor=1.0,
        scale=(0.02, 0.33),
        fill_value=None,
        value_range=(0, 255),
        seed=None,
        data_format=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)
        _check_factor(factor, least=0)

class RandomGaussianBlur(_ImageLayer):
    def __init__(
        self,
        factor=1.0,
        kernel_size=3,
        sigma=1.0,
        value_range=(0, 255),
        data_format=None,
        seed=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)
        _check_factor(factor, least=0)

class RandomGrayscale(_ImageLayer):
    def __init__(self, factor=0.5, data_format=None, seed=None, **kwargs):
        self._start(kwargs, data_format)
        _check_factor(factor, least=0)
    def _symbolic_dtype(self, x):
        return dtype_of(x)

class RandomInvert(_ImageLayer):
    def __init__(self, factor=1.0, value_range=(0, 255), seed=None, data_format=None, **kwargs):
        self._start(kwargs, data_format)
        _check_factor(factor, least=0)

class RandomPerspective(_ImageLayer):
    def __init__(
        self,
        factor=1.0,
        scale=1.0,
        interpolation="bilinear",
        fill_value=0.0,
        seed=None,
        data_format=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)
        _check_factor(factor, least=0)

class Solarization(_ImageLayer):
    def __init__(
        self, addition_factor=0.0, threshold_factor=0.0, value_range=(0, 255), seed=None, **kwargs
    ):
        self._start(kwargs)

class ContrastLimitedAdaptiveHistogramEqualization(_ImageLayer):
    def __init__(
        self,
        value_range=(0, 255),
        clip_limit=4.0,
        tile_grid_size=(8, 8),
        data_format=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)
    def _symbolic_dtype(self, x):
        return self._eager_dtype(x)
