"""The preprocessing layers that shift and scale numbers, and spectrograms."""

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    check_axis,
    is_array,
    known,
    shape_of,
    some_int,
    unknown,
)
from arraylens.tensors import is_tensor
from keras._engine.dtypes import data_format as layout_of
from keras._engine.dtypes import is_keras3
from keras._engine.layer import BuiltIn
from keras._engine.tensors import as_tensor, result
from keras._layers.arguments import axis_list, option, whole
from keras._layers.results import is_eager
from keras._sliding import channel_axis, convolved, laid_out, spatial

class Rescaling(BuiltIn):
    _takes_data = True
    def __init__(self, scale, offset=0.0, **kwargs):
        super().__init__(**kwargs)
        self.scale, self.offset = scale, offset
    def _output(self, inputs):
        x = as_tensor(inputs)
        shape = shape_of(x)
        if is_eager(x) and certainly(layout_of() == "channels_last"):
            for term in (self.scale, self.offset):
                if certainly(isinstance(term, (list, tuple)) or is_array(term)):
                    shape = broadcast(shape, shape_of(as_tensor(term)))
        return result(shape, self._dtype, x)

class Normalization(BuiltIn):
    _takes_data = True
    def __init__(self, axis=-1, mean=None, variance=None, invert=False, **kwargs):
        super().__init__(**kwargs)
        self._axes = () if axis is None else axis_list(axis)
        if certainly((mean is None) != (variance is None)):
            raise ValueError("`mean` and `variance` must be given together")
        self._given = None if mean is None else shape_of(as_tensor(mean))
        if certainly(mean is not None) and is_keras3():
            other = shape_of(as_tensor(variance))
            if known(self._given) and known(other) and self._given != other:
                raise ValueError(
                    f"`mean` is {self._given}, but `variance` is {other}", rule="shape"
                )
            if certainly(len(self._given) > len(self._axes)):
                message = f"`mean` {self._given} has more axes than `axis` names"
                raise ValueError(message, rule="shape")
    def _build(self, inputs):
        shape = shape_of(as_tensor(inputs))
        axes = [check_axis(axis, len(shape)) for axis in self._axes]
        if not (known(axes) and known(len(shape))):
            self._statistics = () if certainly(len(axes) == 0) else unknown()
            self._count(some_int())
            return
        kept = tuple([shape[axis] for axis in sorted(axes)])
        self._statistics = tuple([shape[i] if i in axes else 1 for i in range(len(shape))])
        if self._given is None:
            self._weight(kept)
            self._weight(kept)
            self._count(1)
        else:
            broadcast_into(self._given, kept)
    def adapt(self, data, batch_size=None, steps=None):
        if certainly(
            isinstance(data, list) and len(data) > 0 and isinstance(data[0], (int, float))
        ):
            if is_keras3():
                raise TypeError("`adapt` needs an array, not a list", help="wrap it in np.array")
        if not self.built:
            has_shape = certainly(is_array(data) or is_tensor(data))
            self._build(data if has_shape else unknown())
            self.built = True
    def _output(self, inputs):
        x = as_tensor(inputs)
        shape = shape_of(x)
        if is_eager(x):
            sizes = self._statistics
            shape = broadcast(shape, sizes) if known(len(sizes)) else unknown()
        return result(shape, self._dtype, x)

class MelSpectrogram(BuiltIn):
    _takes_data = True
    def __init__(
        self,
        fft_length=2048,
        sequence_stride=512,
        sequence_length=None,
        window="hann",
        sampling_rate=16000,
        num_mel_bins=128,
        min_freq=20.0,
        max_freq=None,
        power_to_db=True,
        top_db=80.0,
        mag_exp=2.0,
        min_power=1e-10,
        ref_power=1.0,
        **kwargs,
    ):
        if certainly(sequence_length is not None and fft_length < sequence_length):
            raise ValueError(f"`fft_length` {fft_length} is shorter than `sequence_length`")
        super().__init__(**kwargs)
        self.fft_length, self.sequence_stride = fft_length, sequence_stride
        self.num_mel_bins = num_mel_bins
    def _output(self, inputs):
        x = as_tensor(inputs)
        shape = shape_of(x)
        if not certainly(len(shape) in (1, 2)):
            return result(unknown(), self._dtype, x)
        is_exact = is_eager(x) and certainly(self.fft_length % 2 == 0)
        if is_eager(x) and certainly(shape[-1] <= self.fft_length // 2):
            message = f"a signal of {shape} is too short for an FFT of {self.fft_length}"
            raise ValueError(message, rule="shape")
        frames = shape[-1] // self.sequence_stride + 1 if is_exact else some_int()
        return result(shape[:-1] + (self.num_mel_bins, frames), self._dtype, x)

_SPECTRA = ("log", "magnitude", "psd", "real", "imag", "angle", "stft")

class STFTSpectrogram(BuiltIn):
    _ranks = (3, 3)
    def __init__(
        self,
        mode="log",
        frame_length=256,
        frame_step=None,
        fft_length=None,
        window="hann",
        periodic=False,
        scaling="density",
        padding="valid",
        expand_dims=False,
        data_format=None,
        **kwargs,
    ):
        super().__init__(**kwargs)
        self.mode = option(mode, "mode", _SPECTRA)
        self.padding = option(padding, "padding", ("valid", "same"))
        self.frame_length = whole(frame_length, "frame_length", 1)
        if certainly(frame_step is not None and not 1 <= frame_step <= frame_length):
            raise ValueError(
                f"`frame_step` must lie between 1 and {frame_length}, not {frame_step}"
            )
        if certainly(fft_length is not None and fft_length < frame_length):
            raise ValueError(f"`fft_length` {fft_length} is shorter than a frame")
        self._step = self.frame_length // 2 if frame_step is None else frame_step
        self._bins = (_power_of_two(frame_length) if fft_length is None else fft_length) // 2 + 1
        self.expand_dims, self.data_format = expand_dims, layout_of(data_format)
    def _build(self, x):
        for _ in range(1 if self.mode in ("real", "imag") else 2):
            self._weight((self.frame_length, 1, self._bins))
    def _output(self, inputs):
        shape, layout = shape_of(inputs), self.data_format
        if certainly(spatial(shape, 1, layout)[0] < self.frame_length) and is_eager(inputs):
            return result(unknown(), self._dtype, inputs)
        window = ((self.frame_length,), (self._step,), self.padding, (1,))
        frames, channels = convolved(shape, 1, *window, layout), shape[channel_axis(layout)]
        bins = 2 * self._bins if self.mode == "stft" else self._bins
        if self.expand_dims:
            return result(
                laid_out(shape[0], frames + (bins,), channels, layout), self._dtype, inputs
            )
        return result(laid_out(shape[0], frames, bins * channels, layout), self._dtype, inputs)

def _power_of_two(length):
    if not known(length):
        return some_int()
    return min([2**exponent for exponent in range(24) if 2**exponent >= length] + [2**24])
