"""Normalisation layers."""

from arraylens import (
    broadcast,
    certainly,
    check_axes,
    check_axis,
    dtype_of,
    known,
    ndim_of,
    shape_of,
    some_dtype,
    some_int,
)
from keras._engine.dtypes import is_keras3
from keras._engine.layer import BuiltIn
from keras._engine.tensors import is_symbolic, result, shown
from keras._layers.arguments import axis_list, fraction, whole
from keras._layers.results import built_size, floating_dtype, is_eager

def _size_on(layer, x, axis):
    if certainly(axis >= ndim_of(x) or axis < -ndim_of(x)):
        raise IndexError(f"{shown(shape_of(x))} has no axis {axis} to normalise", rule="axis")
    return built_size(layer, x, axis)

class _Scaled(BuiltIn):
    def _build_scales(self, shape):
        self.gamma = self._weight(shape) if self.scale else None
        self.beta = self._weight(shape) if self.center else None
    def _output(self, inputs):
        return result(shape_of(inputs), self._dtype, inputs)

class BatchNormalization(_Scaled):
    def __init__(
        self,
        axis=-1,
        momentum=0.99,
        epsilon=0.001,
        center=True,
        scale=True,
        beta_initializer="zeros",
        gamma_initializer="ones",
        moving_mean_initializer="zeros",
        moving_variance_initializer="ones",
        beta_regularizer=None,
        gamma_regularizer=None,
        beta_constraint=None,
        gamma_constraint=None,
        renorm=False,
        renorm_clipping=None,
        renorm_momentum=0.99,
        synchronized=False,
        **kwargs,
    ):
        super().__init__(**kwargs)
        if certainly(isinstance(axis, (list, tuple))):
            if is_keras3():
                raise TypeError("BatchNormalization takes one axis, not several")
            axis = some_int()
        self.axis = int(axis)
        self.momentum = fraction(momentum, "momentum") if is_keras3() else momentum
        self.center, self.scale, self.renorm = center, scale, renorm
    def _build(self, x):
        shape = (_size_on(self, x, self.axis),)
        self._fix(x, self.axis, rank=True)
        self._build_scales(shape)
        self.moving_mean = self._weight(shape)
        self.moving_variance = self._weight(shape)
        if self.renorm:
            self._count(3 * shape[0])

class GroupNormalization(_Scaled):
    def __init__(
        self,
        groups=32,
        axis=-1,
        epsilon=0.001,
        center=True,
        scale=True,
        beta_initializer="zeros",
        gamma_initializer="ones",
        beta_regularizer=None,
        gamma_regularizer=None,
        beta_constraint=None,
        gamma_constraint=None,
        **kwargs,
    ):
        self.groups = whole(groups, "groups")
        if certainly(self.groups <= 0 and self.groups != -1):
            raise ValueError(f"`groups` must be positive or -1, not {groups}")
        super().__init__(**kwargs)
        self.axis, self.center, self.scale = axis, center, scale
    def _build(self, x):
        channels = _size_on(self, x, self.axis)
        if certainly(self.groups != -1 and channels % self.groups != 0):
            message = f"{channels} channels cannot be divided into {self.groups} groups"
            raise ValueError(message, rule="shape", help="pass `groups` that divide them, or -1")
        self._fix(x, self.axis, rank=True)
        self._build_scales((channels,))

class _OverAxes(_Scaled):
    def _build(self, x):
        axes = check_axes(self._axes, ndim_of(x))
        self._sizes = None
        if not known(axes):
            self._count(some_int())
            return
        self._axes = tuple(sorted(axes))
        self._sizes = tuple([built_size(self, x, axis) for axis in self._axes])
        self._build_scales(self._sizes)
    def _shape(self, x):
        """Only the arithmetic notices an input that differs from the first, and it broadcasts."""
        shape = shape_of(x)
        if not (is_eager(x) and known(self._sizes) and self._sizes and known(self._axes)):
            return shape
        if not certainly(len(shape) > self._axes[-1]) or not certainly(self.scale or self.center):
            return shape
        sizes = dict(zip(self._axes, self._sizes))
        return broadcast(shape, tuple([sizes.get(axis, 1) for axis in range(len(shape))]))

class LayerNormalization(_OverAxes):
    def __init__(
        self,
        axis=-1,
        epsilon=0.001,
        center=True,
        scale=True,
        beta_initializer="zeros",
        gamma_initializer="ones",
        beta_regularizer=None,
        gamma_regularizer=None,
        beta_constraint=None,
        gamma_constraint=None,
        **kwargs,
    ):
        is_rms = kwargs.pop("rms_scaling", False)
        super().__init__(**kwargs)
        self._axes = axis_list(axis)
        self.center, self.scale = center and not is_rms, scale or is_rms
    def _output(self, inputs):
        check_axes(self._axes, ndim_of(inputs))
        return result(self._shape(inputs), self._dtype, inputs)

class RMSNormalization(BuiltIn):
    def __init__(self, axis=-1, epsilon=1e-06, **kwargs):
        super().__init__(**kwargs)
        self._axes = axis_list(axis)
    def _build(self, x):
        axes = sorted(self._axes) if known(self._axes) else self._axes
        self.scale = self._weight(tuple([_size_on(self, x, axis) for axis in axes]))
    def _output(self, x):
        dtype = (
            self._dtype if certainly(is_symbolic(x) or dtype_of(x) == self._dtype) else some_dtype()
        )
        if is_eager(x) and certainly(self._axes == (-1,)):
            return result(broadcast(shape_of(x), shape_of(self.scale)), dtype, x)
        return result(shape_of(x), dtype, x)

class UnitNormalization(BuiltIn):
    def __init__(self, axis=-1, **kwargs):
        super().__init__(**kwargs)
        self._axes = axis_list(axis)
    def _output(self, inputs):
        for axis in self._axes:
            check_axis(axis, ndim_of(inputs))
        return result(shape_of(inputs), floating_dtype(self, inputs), inputs)
