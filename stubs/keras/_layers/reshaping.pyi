"""The layers that rearrange, repeat, crop or pad their input."""

from arraylens import (
    certainly,
    dtype_of,
    is_unknown,
    known,
    product,
    repeated,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from keras._engine.dtypes import FLOAT32, is_keras3
from keras._engine.dtypes import data_format as layout_of
from keras._engine.layer import BuiltIn
from keras._engine.tensors import result, shown
from keras._layers.arguments import option, per_axis, whole
from keras._layers.results import is_eager, kept_dtype
from keras._sliding import resized, spatial

class Flatten(BuiltIn):
    _ranks = (1, None)
    def __init__(self, data_format=None, **kwargs):
        super().__init__(**kwargs)
        self.data_format = layout_of(data_format)
    def _output(self, inputs):
        shape = shape_of(inputs)
        return result((shape[0], product(shape[1:])), dtype_of(inputs), inputs)

def _target_size(size):
    if certainly(size is None or isinstance(size, float)):
        return unknown()
    return int(size)

class Reshape(BuiltIn):
    _ranks = (1, None)
    def __init__(self, target_shape, **kwargs):
        super().__init__(**kwargs)
        if certainly(isinstance(target_shape, (int, float))):
            message = "`target_shape` must be a tuple, not a single number"
            raise TypeError(message, help=f"write ({target_shape},)")
        self.target_shape = tuple(target_shape)
        self._target = tuple([_target_size(size) for size in self.target_shape])
        if known(self._target) and is_keras3():
            if len([size for size in self._target if size == -1]) > 1:
                raise ValueError(f"only one size of {self._target} can be -1", rule="reshape")
            if any([size < -1 for size in self._target]):
                raise ValueError(f"{self._target} has a negative size", rule="reshape")
    def _sizes(self, sizes):
        target, count = self._target, product(sizes)
        if not known(len(target)):
            return repeated(some_int(), len(target))
        given = product([size for size in target if not certainly(size == -1)])
        is_open = certainly(-1 in target)
        if known(count) and known(given):
            if (given == 0 or count % given != 0) if is_open else count != given:
                message = f"cannot reshape each sample from {sizes} ({count} elements) to {target}"
                help = "`target_shape` leaves out the batch axis, and one size may be -1"
                raise ValueError(message, rule="reshape", help=help)
        rest = count // given if known(count) and known(given) and is_open else some_int()
        return tuple([rest if size == -1 else size for size in target])
    def _output(self, inputs):
        shape = shape_of(inputs)
        return result((shape[0],) + self._sizes(shape[1:]), dtype_of(inputs), inputs)

class Permute(BuiltIn):
    def __init__(self, dims, **kwargs):
        super().__init__(**kwargs)
        self.dims = tuple(dims)
        if known(self.dims) and sorted(self.dims) != list(range(1, len(self.dims) + 1)):
            message = f"{self.dims} is not an order of the axes 1 to {len(self.dims)}"
            raise ValueError(
                message, rule="axis", help="count from 1, and leave out the batch axis"
            )
        self._ranks = (len(self.dims) + 1, len(self.dims) + 1)
    def _output(self, inputs):
        shape = shape_of(inputs)
        sizes = tuple([shape[axis] for axis in self.dims])
        return result((shape[0],) + sizes, dtype_of(inputs), inputs)

class RepeatVector(BuiltIn):
    _ranks = (2, 2)
    def __init__(self, n, **kwargs):
        super().__init__(**kwargs)
        self.n = whole(n, "n", 1)
    def _output(self, inputs):
        shape = shape_of(inputs)
        return result((shape[0], self.n, shape[1]), kept_dtype(self, inputs), inputs)

class _Resizing(BuiltIn):
    _rank = 2
    def _configure(self, layout):
        self._ranks = (self._rank + 2, self._rank + 2)
        self._layout = layout_of(layout)
    def _output(self, inputs):
        shape = shape_of(inputs)
        sizes = self._sizes(spatial(shape, self._rank, self._layout))
        return result(resized(shape, sizes, self._layout), kept_dtype(self, inputs), inputs)

class _UpSampling(_Resizing):
    def _sizes(self, sizes):
        return tuple([sizes[axis] * self._factors[axis] for axis in range(self._rank)])

class UpSampling1D(_UpSampling):
    _rank = 1
    def __init__(self, size=2, **kwargs):
        super().__init__(**kwargs)
        self._configure("channels_last")
        self.size = whole(size, "size", 1)
        self._factors = (self.size,)

_INTERPOLATIONS = ("nearest", "bilinear", "bicubic", "lanczos3", "lanczos5", "area")

class UpSampling2D(_UpSampling):
    def __init__(self, size=(2, 2), data_format=None, interpolation="nearest", **kwargs):
        super().__init__(**kwargs)
        self._configure(data_format)
        self.size = self._factors = per_axis(size, 2, "size")
        self.interpolation = interpolation.lower()
    def _output(self, inputs):
        y = super()._output(inputs)
        if is_eager(y) and not certainly(self.interpolation == "nearest"):
            if is_keras3():
                option(self.interpolation, "interpolation", _INTERPOLATIONS)
            if not certainly(dtype_of(y) == FLOAT32):
                return result(shape_of(y), some_dtype(), y)
        return y

class UpSampling3D(_UpSampling):
    _rank = 3
    def __init__(self, size=(2, 2, 2), data_format=None, **kwargs):
        super().__init__(**kwargs)
        self._configure(data_format)
        self.size = self._factors = per_axis(size, 3, "size")

def _margins(value, rank, name):
    """How much is added or taken before and after each axis."""
    if rank == 1:
        return (per_axis(value, 2, name, 0),)
    if isinstance(value, (list, tuple)):
        if len(value) != rank:
            raise ValueError(f"`{name}` needs an entry for each of {rank} axes, not {len(value)}")
        return tuple([per_axis(value[axis], 2, name, 0) for axis in range(rank)])
    if is_unknown(value) or hasattr(value, "__len__"):
        return ((some_int(), some_int()),) * rank
    amount = whole(value, name, 0)
    return ((amount, amount),) * rank

class _ZeroPadding(_Resizing):
    def __init__(self, padding=1, data_format=None, **kwargs):
        super().__init__(**kwargs)
        self._configure(data_format)
        self._margins = _margins(padding, self._rank, "padding")
    def _sizes(self, sizes):
        margins = self._margins
        return tuple([sizes[i] + margins[i][0] + margins[i][1] for i in range(self._rank)])

class ZeroPadding1D(_ZeroPadding):
    _rank = 1

class ZeroPadding2D(_ZeroPadding):
    _rank = 2

class ZeroPadding3D(_ZeroPadding):
    _rank = 3

class _Cropping(_Resizing):
    def _sizes(self, sizes):
        margins = self._margins
        left = tuple([sizes[i] - margins[i][0] - margins[i][1] for i in range(self._rank)])
        if certainly(any([size <= 0 for size in left])):
            raise ValueError(f"cropping {margins} leaves nothing of {shown(sizes)}", rule="shape")
        return left

class Cropping1D(_Cropping):
    _rank = 1
    def __init__(self, cropping=(1, 1), **kwargs):
        super().__init__(**kwargs)
        self._configure("channels_last")
        self._margins = _margins(cropping, 1, "cropping")

class Cropping2D(_Cropping):
    def __init__(self, cropping=((0, 0), (0, 0)), data_format=None, **kwargs):
        super().__init__(**kwargs)
        self._configure(data_format)
        self._margins = _margins(cropping, 2, "cropping")

class Cropping3D(_Cropping):
    _rank = 3
    def __init__(self, cropping=((1, 1), (1, 1), (1, 1)), data_format=None, **kwargs):
        super().__init__(**kwargs)
        self._configure(data_format)
        self._margins = _margins(cropping, 3, "cropping")
