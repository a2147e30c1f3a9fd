"""The layers that merge a list of tensors into one, and their function forms."""

from arraylens import (
    broadcast,
    certainly,
    check_axis,
    concatenate_shapes,
    known,
    largest,
    reduce_shape,
    same_size,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.tensors import is_tensor
from keras._engine.dtypes import is_float, is_keras3, result_type
from keras._engine.layer import BuiltIn
from keras._engine.tensors import AnyTensor, as_tensor, is_symbolic, result, shown
from keras._layers.arguments import whole
from keras._layers.results import is_eager

def _merged_size(a, b):
    """Symbolically, None with anything is None."""
    if known(a) and known(b):
        return b if a == 1 else a
    return a if certainly(a == b) else some_int()

def _padded(shape, ndim):
    """A lower rank gains axes after the batch's."""
    return shape[:1] + (1,) * (ndim - len(shape)) + shape[1:]

class _Merge(BuiltIn):
    _takes_list = True
    def __init__(self, *tensors, **kwargs):
        if certainly(len(tensors) > 0):
            name = type(self).__name__
            message = f"{name} is a layer, to be made first and then called on the tensors"
            raise TypeError(message, rule="call", help=f"write {name}()([a, b])")
        super().__init__(**kwargs)
    def _tensors(self, inputs):
        name = type(self).__name__
        if certainly(is_tensor(inputs)) and not isinstance(inputs, AnyTensor):
            message = f"{name} takes a list of tensors, not one tensor"
            raise ValueError(message, rule="argument-type", help=f"write {name}()([a, b])")
        if not certainly(isinstance(inputs, (list, tuple))):
            return None
        if len(inputs) == 0:
            raise ValueError(f"{name} needs at least one tensor")
        if certainly(any([isinstance(each, (list, tuple, dict)) for each in inputs])):
            return None
        return [as_tensor(each) for each in inputs]
    def _needs_pair(self, tensors):
        if len(tensors) != 2:
            raise ValueError(f"{type(self).__name__} takes exactly 2 tensors, not {len(tensors)}")
    def _computed(self, dtype):
        return dtype
    def _output(self, inputs):
        tensors = self._tensors(inputs)
        if tensors is None:
            return unknown()
        shape = self._shape(tensors)
        if is_symbolic(*tensors):
            return result(shape, self._dtype if is_keras3() else some_dtype(), *tensors)
        return result(shape, self._computed(result_type(*tensors)), *tensors)

class _Elementwise(_Merge):
    def _build(self, inputs):
        # Later calls are not checked, and broadcast.
        tensors = self._tensors(inputs)
        if tensors is None or not known(len(tensors)):
            return
        for each in tensors[1:]:
            first, other = shape_of(tensors[0]), shape_of(each)
            if certainly(len(first) > 0 and len(other) > 0) and known(first[0]) and known(other[0]):
                headline = f"cannot merge batches of {shown(first)} and {shown(other)}"
                same_size(first[0], other[0], headline, "broadcast")
    def _pair(self, a, b, is_running):
        if not (known(len(a)) and known(len(b))):
            return unknown()
        if len(a) == 0 or len(b) == 0:
            return a + b if is_running else unknown()
        ndim = largest((len(a), len(b)))
        pairs = list(zip(_padded(a, ndim), _padded(b, ndim)))
        for x, y in pairs[1:]:
            if known(x) and known(y) and x != y and x != 1 and y != 1:
                message = f"{type(self).__name__} cannot merge {shown(a)} and {shown(b)}"
                help = "give both the same shape, with a Dense or a 1x1 convolution for instance"
                raise ValueError(message, rule="broadcast", help=help)
        if is_running:
            return broadcast(_padded(a, ndim), _padded(b, ndim))
        batch = b[0] if known(b[0]) and not known(a[0]) else a[0]
        return (batch,) + tuple([_merged_size(x, y) for x, y in pairs[1:]])
    def _shape(self, tensors):
        shape = shape_of(tensors[0])
        for each in tensors[1:]:
            shape = self._pair(shape, shape_of(each), is_eager(*tensors))
        return shape

class Add(_Elementwise): ...
class Multiply(_Elementwise): ...
class Maximum(_Elementwise): ...
class Minimum(_Elementwise): ...

class Average(_Elementwise):
    def _computed(self, dtype):
        return dtype if is_float(dtype) else some_dtype()

class Subtract(_Elementwise):
    def _shape(self, tensors):
        self._needs_pair(tensors)
        return super()._shape(tensors)

class Concatenate(_Merge):
    def __init__(self, axis=-1, **kwargs):
        super().__init__(**kwargs)
        self.axis = axis
    def _shape(self, tensors):
        if certainly(isinstance(self.axis, (list, tuple))):
            message = "Concatenate takes an axis, and is then called on the tensors"
            raise TypeError(message, help="write Concatenate()([a, b]) or concatenate([a, b])")
        shapes = [shape_of(each) for each in tensors]
        shape = concatenate_shapes(shapes, self.axis)
        if is_eager(*tensors) or not (known(len(shape)) and known(self.axis)):
            return shape
        # Symbolically the other sizes are the first input's, even where those are None.
        axis, first = check_axis(self.axis, len(shape)), shapes[0]
        if not known(len(first)):
            return shape
        return first[:axis] + (shape[axis],) + first[axis + 1 :]

class Dot(_Merge):
    def __init__(self, axes, normalize=False, **kwargs):
        super().__init__(**kwargs)
        if isinstance(axes, (list, tuple)):
            if len(axes) != 2:
                raise ValueError(f"`axes` needs one axis for each of 2 inputs, not {len(axes)}")
            self._axes = (whole(axes[0], "axes"), whole(axes[1], "axes"))
        else:
            self._axes = (whole(axes, "axes"),) * 2
        self.normalize = normalize
    def _computed(self, dtype):
        is_kept = is_float(dtype) or (
            dtype.kind == "i" and dtype.itemsize > 1 and not self.normalize
        )
        return dtype if is_kept else some_dtype()
    def _shape(self, tensors):
        self._needs_pair(tensors)
        a, b = shape_of(tensors[0]), shape_of(tensors[1])
        if certainly(self._axes[0] < -len(a) or self._axes[1] < -len(b)):
            # Keras wraps such an axis around.
            return unknown()
        i, j = check_axis(self._axes[0], len(a)), check_axis(self._axes[1], len(b))
        headline = f"cannot multiply axis {i} of {shown(a)} and axis {j} of {shown(b)}"
        same_size(a[i], b[j], headline, "matmul")
        if is_eager(*tensors):
            if i == 0 or j == 0:
                raise ValueError("Dot cannot sum over the batch axis", rule="axis")
            same_size(a[0], b[0], f"cannot multiply batches of {a} and {b}", "matmul")
        shape = reduce_shape(a, i) + reduce_shape(b, j)[1:]
        return shape + (1,) if len(shape) == 1 else shape

def add(inputs, **kwargs):
    return Add(**kwargs)(inputs)

def subtract(inputs, **kwargs):
    return Subtract(**kwargs)(inputs)

def multiply(inputs, **kwargs):
    return Multiply(**kwargs)(inputs)

def average(inputs, **kwargs):
    return Average(**kwargs)(inputs)

def maximum(inputs, **kwargs):
    return Maximum(**kwargs)(inputs)

def minimum(inputs, **kwargs):
    return Minimum(**kwargs)(inputs)

def concatenate(inputs, axis=-1, **kwargs):
    return Concatenate(axis, **kwargs)(inputs)

def dot(inputs, axes=-1, **kwargs):
    return Dot(axes, **kwargs)(inputs)
