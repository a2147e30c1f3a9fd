"""Pooling layers."""

from arraylens import certainly, shape_of, unknown
from keras._engine.dtypes import data_format as layout_of
from keras._engine.dtypes import is_keras3
from keras._engine.input_spec import check_rank
from keras._engine.layer import BuiltIn
from keras._engine.tensors import is_symbolic, result
from keras._layers.arguments import option, padding_mode, per_axis
from keras._layers.results import floating_dtype, is_eager, kept_dtype, needs_floats
from keras._sliding import channel_axis, pooled, resized

class _Pooling(BuiltIn):
    _rank = 2
    def __init__(
        self, pool_size, strides=None, padding="valid", data_format=None, name=None, **kwargs
    ):
        super().__init__(name=name, **kwargs)
        self._ranks = (self._rank + 2, self._rank + 2)
        self.pool_size = per_axis(pool_size, self._rank, "pool_size")
        self.strides = (
            self.pool_size if strides is None else per_axis(strides, self._rank, "strides", 0)
        )
        self.padding = padding
        self.data_format = layout_of(data_format)
    def _output(self, inputs):
        if is_keras3() and certainly(is_symbolic(inputs) and isinstance(self.padding, str)):
            option(self.padding, "padding", ("valid", "same"))
        window = (self.pool_size, self.strides, padding_mode(self.padding))
        shape = pooled(inputs, self._rank, *window, self.data_format)
        return result(shape, kept_dtype(self, inputs), inputs)

class _MaxPooling(_Pooling):
    def __init__(
        self, pool_size=2, strides=None, padding="valid", data_format=None, name=None, **kwargs
    ):
        super().__init__(pool_size, strides, padding, data_format, name, **kwargs)

class _AveragePooling(_Pooling):
    def __init__(
        self, pool_size=None, strides=None, padding="valid", data_format=None, name=None, **kwargs
    ):
        if pool_size is None:
            if is_keras3():
                message = f"{type(self).__name__} needs a `pool_size`"
                raise TypeError(message, rule="call", help="Keras 2 took 2 by default")
            pool_size = 2
        super().__init__(pool_size, strides, padding, data_format, name, **kwargs)
    def _output(self, inputs):
        needs_floats(self, inputs)
        return super()._output(inputs)

class _GlobalMaxPooling(BuiltIn):
    _rank = 2
    def __init__(self, data_format=None, keepdims=False, **kwargs):
        super().__init__(**kwargs)
        self._ranks = (self._rank + 2, self._rank + 2)
        self.data_format = layout_of(data_format)
        self.keepdims = keepdims
    def _shape(self, x):
        shape = shape_of(x)
        if self.keepdims:
            return resized(shape, (1,) * self._rank, self.data_format)
        return (shape[0], shape[channel_axis(self.data_format)])
    def _output(self, inputs):
        return result(self._shape(inputs), kept_dtype(self, inputs), inputs)

class _GlobalAveragePooling(_GlobalMaxPooling):
    def _output(self, inputs):
        return result(self._shape(inputs), floating_dtype(self, inputs), inputs)

class _AdaptivePooling(BuiltIn):
    _rank = 2
    def __init__(self, output_size, data_format=None, **kwargs):
        super().__init__(**kwargs)
        self.output_size = per_axis(output_size, self._rank, "output_size", 0)
        self.data_format = layout_of(data_format)
    def _output(self, inputs):
        if is_eager(inputs):
            check_rank(type(self).__name__, inputs, self._rank + 2, self._rank + 2)
        if len(shape_of(inputs)) != self._rank + 2:
            return result(unknown(), kept_dtype(self, inputs), inputs)
        shape = resized(shape_of(inputs), self.output_size, self.data_format)
        return result(shape, kept_dtype(self, inputs), inputs)

class MaxPooling1D(_MaxPooling):
    _rank = 1

class MaxPooling2D(_MaxPooling):
    _rank = 2

class MaxPooling3D(_MaxPooling):
    _rank = 3

class AveragePooling1D(_AveragePooling):
    _rank = 1

class AveragePooling2D(_AveragePooling):
    _rank = 2

class AveragePooling3D(_AveragePooling):
    _rank = 3

class GlobalMaxPooling1D(_GlobalMaxPooling):
    _rank = 1

class GlobalMaxPooling2D(_GlobalMaxPooling):
    _rank = 2

class GlobalMaxPooling3D(_GlobalMaxPooling):
    _rank = 3

class GlobalAveragePooling1D(_GlobalAveragePooling):
    _rank = 1

class GlobalAveragePooling2D(_GlobalAveragePooling):
    _rank = 2

class GlobalAveragePooling3D(_GlobalAveragePooling):
    _rank = 3

class AdaptiveMaxPooling1D(_AdaptivePooling):
    _rank = 1

class AdaptiveMaxPooling2D(_AdaptivePooling):
    _rank = 2

class AdaptiveMaxPooling3D(_AdaptivePooling):
    _rank = 3

class AdaptiveAveragePooling1D(_AdaptivePooling):
    _rank = 1

class AdaptiveAveragePooling2D(_AdaptivePooling):
    _rank = 2

class AdaptiveAveragePooling3D(_AdaptivePooling):
    _rank = 3
