"""Convolution layers."""

from arraylens import certainly, ndim_of, shape_of, some_int, unknown
from keras._activations import _check_activation
from keras._engine.dtypes import data_format as layout_of
from keras._engine.dtypes import is_keras3
from keras._engine.layer import BuiltIn
from keras._engine.tensors import is_symbolic, result, shown
from keras._layers.arguments import check_initializers, extras, padding_mode, per_axis, whole
from keras._layers.results import activated, built_size, needs_floats, needs_numbers
from keras._sliding import channel_axis, convolved, laid_out, spread

def _loose(padding):
    """Keras 2 takes more paddings."""
    return padding.lower() if certainly(isinstance(padding, str)) else unknown()

class _Convolution(BuiltIn):
    _rank = 2
    _paddings = ("valid", "same")
    def _configure(
        self, kernel_size, strides, padding, layout, dilation_rate, activation, use_bias
    ):
        self.kernel_size = per_axis(kernel_size, self._rank, "kernel_size")
        self.strides = per_axis(strides, self._rank, "strides")
        self.dilation_rate = per_axis(dilation_rate, self._rank, "dilation_rate")
        self.padding = padding_mode(padding, self._paddings) if is_keras3() else _loose(padding)
        self.data_format = layout_of(layout)
        self._activation = _check_activation(activation)
        self.use_bias = use_bias
    def _refuse_strided_dilation(self):
        if certainly(max(self.strides) > 1 and max(self.dilation_rate) > 1):
            message = f"cannot both stride by {self.strides} and dilate by {self.dilation_rate}"
            raise ValueError(message, help="leave one of them at 1")
    def _refuse_extra_axes(self, x):
        message = (
            f"{type(self).__name__} takes a {self._rank + 2}-D input, not {shown(shape_of(x))}"
        )
        help = "the shape given to Input leaves out the number of samples"
        raise ValueError(message, rule="shape", help=help)
    def _build(self, x):
        if certainly(ndim_of(x) > self._rank + 2) and is_keras3():
            self._refuse_extra_axes(x)
        axis = channel_axis(self.data_format)
        self._fix(x, axis)
        self._build_kernels(built_size(self, x, axis))
        self.bias = self._weight((self._channels(x),)) if self.use_bias else None
    def _channels(self, x):
        return self.filters
    def _sizes(self, shape):
        window = (self.kernel_size, self.strides, self.padding, self.dilation_rate)
        return convolved(shape, self._rank, *window, self.data_format)
    def _output(self, inputs):
        needs_numbers(self, inputs)
        needs_floats(self, inputs)
        shape = shape_of(inputs)
        if certainly(len(shape) > self._rank + 2):
            # TensorFlow itself takes the extra axes for more of the batch.
            if is_keras3() and is_symbolic(inputs):
                self._refuse_extra_axes(inputs)
            return result(unknown(), self._dtype, inputs)
        shape = laid_out(shape[0], self._sizes(shape), self._channels(inputs), self.data_format)
        return activated(self._activation, result(shape, self._dtype, inputs))

def _filters(value, name="filters"):
    if certainly(isinstance(value, float)):
        # Only the kernel's shape refuses it, once there is an input.
        return value
    return whole(value, name, 1) if value is not None else None

def _kernel_filters(value):
    return whole(value, "filters", 1, ValueError)

class _Conv(_Convolution):
    def __init__(
        self,
        filters,
        kernel_size,
        strides=1,
        padding="valid",
        data_format=None,
        dilation_rate=1,
        groups=1,
        activation=None,
        use_bias=True,
        kernel_initializer="glorot_uniform",
        bias_initializer="zeros",
        kernel_regularizer=None,
        bias_regularizer=None,
        activity_regularizer=None,
        kernel_constraint=None,
        bias_constraint=None,
        **kwargs,
    ):
        self.lora_rank = kwargs.get("lora_rank")
        super().__init__(**extras(kwargs, ("lora_rank", "lora_alpha")))
        self._configure(
            kernel_size, strides, padding, data_format, dilation_rate, activation, use_bias
        )
        check_initializers(kernel_initializer, bias_initializer)
        self.filters = _filters(filters)
        self.groups = 1 if groups is None else groups
        if certainly(self.groups <= 0):
            raise ValueError(f"`groups` must be at least 1, not {groups}")
        if certainly(filters is not None and self.filters % self.groups != 0):
            raise ValueError(f"{filters} filters cannot be divided into {groups} groups")
        self._refuse_strided_dilation()
    def _build_kernels(self, channels):
        if certainly(channels % self.groups != 0):
            message = f"{channels} input channels cannot be divided into {self.groups} groups"
            raise ValueError(message, rule="shape")
        self.filters = _kernel_filters(self.filters)
        self.kernel = self._weight(self.kernel_size + (channels // self.groups, self.filters))
        if self.lora_rank:
            self._count(some_int())

class Conv1D(_Conv):
    _rank = 1
    _ranks = (3, None)
    _paddings = ("valid", "same", "causal")

class Conv2D(_Conv):
    _ranks = (4, None)

class Conv3D(_Conv):
    _rank = 3
    _ranks = (5, None)

class _ConvTranspose(_Convolution):
    def __init__(
        self,
        filters,
        kernel_size,
        strides=1,
        padding="valid",
        output_padding=None,
        data_format=None,
        dilation_rate=1,
        activation=None,
        use_bias=True,
        kernel_initializer="glorot_uniform",
        bias_initializer="zeros",
        kernel_regularizer=None,
        bias_regularizer=None,
        activity_regularizer=None,
        kernel_constraint=None,
        bias_constraint=None,
        **kwargs,
    ):
        super().__init__(**kwargs)
        self._configure(
            kernel_size, strides, padding, data_format, dilation_rate, activation, use_bias
        )
        check_initializers(kernel_initializer, bias_initializer)
        self.filters = _filters(filters)
        self.output_padding = None
        if output_padding is not None:
            extra = per_axis(output_padding, self._rank, "output_padding", 0)
            if certainly(any([each >= stride for each, stride in zip(extra, self.strides)])):
                message = f"`output_padding` {extra} must be less than the strides {self.strides}"
                raise ValueError(message)
            self.output_padding = extra
        self._refuse_strided_dilation()
    def _build_kernels(self, channels):
        self.filters = _kernel_filters(self.filters)
        self.kernel = self._weight(self.kernel_size + (self.filters, channels))
    def _sizes(self, shape):
        window = (self.kernel_size, self.strides, self.padding, self.output_padding)
        return spread(shape, self._rank, *window, self.dilation_rate, self.data_format)

class Conv1DTranspose(_ConvTranspose):
    _rank = 1
    _ranks = (3, None)

class Conv2DTranspose(_ConvTranspose):
    _ranks = (4, None)

class Conv3DTranspose(_ConvTranspose):
    _rank = 3
    _ranks = (5, None)

class _DepthwiseConv(_Convolution):
    def __init__(
        self,
        kernel_size,
        strides=1,
        padding="valid",
        depth_multiplier=1,
        data_format=None,
        dilation_rate=1,
        activation=None,
        use_bias=True,
        depthwise_initializer="glorot_uniform",
        bias_initializer="zeros",
        depthwise_regularizer=None,
        bias_regularizer=None,
        activity_regularizer=None,
        depthwise_constraint=None,
        bias_constraint=None,
        **kwargs,
    ):
        super().__init__(**kwargs)
        self._configure(
            kernel_size, strides, padding, data_format, dilation_rate, activation, use_bias
        )
        self.depth_multiplier = _filters(depth_multiplier, "depth_multiplier")
    def _build_kernels(self, channels):
        self.depth_multiplier = whole(self.depth_multiplier, "depth_multiplier", 1, ValueError)
        self.kernel = self._weight(self.kernel_size + (channels, self.depth_multiplier))
    def _channels(self, x):
        return shape_of(x)[channel_axis(self.data_format)] * self.depth_multiplier

class DepthwiseConv1D(_DepthwiseConv):
    _rank = 1
    _ranks = (3, None)

class DepthwiseConv2D(_DepthwiseConv):
    _ranks = (4, None)

class _SeparableConv(_Convolution):
    def __init__(
        self,
        filters,
        kernel_size,
        strides=1,
        padding="valid",
        data_format=None,
        dilation_rate=1,
        depth_multiplier=1,
        activation=None,
        use_bias=True,
        depthwise_initializer="glorot_uniform",
        pointwise_initializer="glorot_uniform",
        bias_initializer="zeros",
        depthwise_regularizer=None,
        pointwise_regularizer=None,
        bias_regularizer=None,
        activity_regularizer=None,
        depthwise_constraint=None,
        pointwise_constraint=None,
        bias_constraint=None,
        **kwargs,
    ):
        super().__init__(**kwargs)
        self._configure(
            kernel_size, strides, padding, data_format, dilation_rate, activation, use_bias
        )
        self.filters = _filters(filters)
        self.depth_multiplier = _filters(depth_multiplier, "depth_multiplier")
    def _build_kernels(self, channels):
        self.filters = _kernel_filters(self.filters)
        depth = whole(self.depth_multiplier, "depth_multiplier", 1, ValueError)
        self.depthwise_kernel = self._weight(self.kernel_size + (channels, depth))
        self.pointwise_kernel = self._weight((1,) * self._rank + (channels * depth, self.filters))

class SeparableConv1D(_SeparableConv):
    _rank = 1
    _ranks = (3, None)

class SeparableConv2D(_SeparableConv):
    _ranks = (4, None)
