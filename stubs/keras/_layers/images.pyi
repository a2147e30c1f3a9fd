"""The layers that resize, crop and augment images."""

from arraylens import certainly, dtype_of, escape, known, shape_of, some_dtype, unknown
from arraylens.tensors import is_tensor
from keras._engine.dtypes import FLOAT32, is_keras3
from keras._engine.dtypes import data_format as layout_of
from keras._engine.layer import BuiltIn
from keras._engine.tensors import as_tensor, is_symbolic, result
from keras._layers.arguments import extras, option

_FILL_MODES = ("reflect", "wrap", "constant", "nearest")

def _check_factor(value, name="factor", least=-1, most=1):
    if certainly(isinstance(value, (list, tuple)) and len(value) != 2):
        raise ValueError(f"`{name}` must be a number or a pair, not {len(value)} items")
    if certainly(isinstance(value, (int, float)) and (value < least or value > most)):
        if is_keras3():
            help = "it is a fraction, not a number of degrees or pixels"
            raise ValueError(
                f"`{name}` must lie between {least} and {most}, not {value}", help=help
            )

def _check_filling(fill_mode, interpolation):
    option(fill_mode, "fill_mode", _FILL_MODES, NotImplementedError)
    option(interpolation, "interpolation", ("nearest", "bilinear"), NotImplementedError)

class _ImageLayer(BuiltIn):
    _takes_data = True
    # Whether integer images certainly come out as floats.
    _casts = False
    def _start(self, kwargs, layout=None):
        layout = kwargs.pop("data_format", layout)
        BuiltIn.__init__(self, **extras(kwargs, ("bounding_box_format", "factor")))
        self.data_format = layout_of(layout)
    def _shape(self, shape, training):
        return shape
    def _symbolic_dtype(self, x):
        return self._dtype
    def _eager_dtype(self, x):
        return self._dtype if self._casts or dtype_of(x) == self._dtype else some_dtype()
    def _output(self, data, training=True):
        if not certainly(not isinstance(data, dict)):
            # Images with their boxes, labels or masks, which are changed in place.
            images = data.get("images") if certainly(isinstance(data, dict)) else None
            if certainly(is_tensor(images)):
                self._output(images)
            escape(data)
            return unknown()
        x = as_tensor(data)
        shape = shape_of(x)
        if not (known(is_symbolic(x)) or known(len(shape)) or self._casts):
            # It may be ragged or sparse.
            return unknown()
        if is_symbolic(x):
            is_image = len(shape) in (3, 4)
            shape = self._shape(shape, True) if is_image else unknown()
            return result(shape, self._symbolic_dtype(x), x)
        if certainly(len(shape) not in (3, 4)):
            message = f"{type(self).__name__} takes an image or a batch of them, not {shape}"
            help = "a grey image needs a channel axis: x[..., None]"
            raise ValueError(message, rule="shape", help=help)
        return result(self._shape(shape, training), self._eager_dtype(x), x)

class _Sized(_ImageLayer):
    def _shape(self, shape, training):
        size = (self.height, self.width)
        if self.data_format == "channels_first":
            return shape[:-2] + size
        return shape[:-3] + size + shape[-1:]

class Resizing(_Sized):
    def __init__(
        self,
        height,
        width,
        interpolation="bilinear",
        crop_to_aspect_ratio=False,
        pad_to_aspect_ratio=False,
        fill_mode="constant",
        fill_value=0.0,
        antialias=False,
        data_format=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)
        self.height, self.width = height, width
    def _eager_dtype(self, x):
        # In a tf.data pipeline integers become floats, and elsewhere they stay.
        return self._dtype if dtype_of(x) == self._dtype else some_dtype()

class CenterCrop(_Sized):
    def __init__(self, height, width, data_format=None, **kwargs):
        self._start(kwargs, data_format)
        self.height, self.width = height, width
    def _eager_dtype(self, x):
        # An image that is too small is resized, in float32.
        return FLOAT32 if self._dtype == FLOAT32 else some_dtype()

class RandomCrop(_Sized):
    def __init__(self, height, width, seed=None, data_format=None, name=None, **kwargs):
        self._start({"name": name, **kwargs}, data_format)
        self._is_declared = True
        self.height, self.width = height, width
    def _shape(self, shape, training):
        # Outside training it crops nothing, whatever the symbolic shape says.
        cropped = super()._shape(shape, training)
        return cropped if training else shape

class RandomFlip(_ImageLayer):
    _casts = True
    def __init__(self, mode="horizontal_and_vertical", seed=None, data_format=None, **kwargs):
        self._start(kwargs, data_format)

class RandomRotation(_ImageLayer):
    _casts = True
    def __init__(
        self,
        factor,
        fill_mode="reflect",
        interpolation="bilinear",
        seed=None,
        fill_value=0.0,
        data_format=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)
        _check_factor(factor)
        _check_filling(fill_mode, interpolation)

class RandomZoom(_ImageLayer):
    _casts = True
    def __init__(
        self,
        height_factor,
        width_factor=None,
        fill_mode="reflect",
        interpolation="bilinear",
        seed=None,
        fill_value=0.0,
        data_format=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)
        _check_factor(height_factor, "height_factor")
        _check_factor(width_factor, "width_factor")
        _check_filling(fill_mode, interpolation)

class RandomTranslation(RandomZoom):
    def __init__(
        self,
        height_factor,
        width_factor,
        fill_mode="reflect",
        interpolation="bilinear",
        seed=None,
        fill_value=0.0,
        data_format=None,
        **kwargs,
    ):
        kwargs["data_format"] = data_format
        super().__init__(height_factor, width_factor, fill_mode, interpolation, **kwargs)

class RandomShear(_ImageLayer):
    def __init__(
        self,
        x_factor=0.0,
        y_factor=0.0,
        interpolation="bilinear",
        fill_mode="reflect",
        fill_value=0.0,
        data_format=None,
        seed=None,
        **kwargs,
    ):
        self._start(kwargs, data_format)
        _check_factor(x_factor, "x_factor", 0)
        _check_factor(y_factor, "y_factor", 0)
        _check_filling(fill_mode, interpolation)

class RandomBrightness(_ImageLayer):
    def __init__(self, factor, value_range=(0, 255), seed=None, **kwargs):
        self._start(kwargs)
        _check_factor(factor)

class RandomContrast(_ImageLayer):
    def __init__(self, factor, value_range=(0, 255), seed=None, **kwargs):
        self._start(kwargs)
        _check_factor(factor, least=0)

class _ColorChange(_ImageLayer):
    def __init__(self, factor, value_range=(0, 255), data_format=None, seed=None, **kwargs):
        self._start(kwargs, data_format)
        _check_factor(factor)

class RandomHue(_ColorChange): ...
class RandomSaturation(_ColorChange): ...
class RandomSharpness(_ColorChange): ...
class RandomColorDegeneration(_ColorChange): ...

class RandomPosterization(_ImageLayer):
    def __init__(self, factor, value_range=(0, 255), data_format=None, seed=None, **kwargs):
        self._start(kwargs, data_format)
        _check_factor(factor, least=1, most=8)
