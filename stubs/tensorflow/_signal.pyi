"""Fourier transforms, frames and windows."""

from arraylens import (
    certainly,
    dtype_of,
    escape,
    is_array,
    known,
    largest,
    ndim_of,
    shape_of,
    some_int,
)
from arraylens.ordering import spliced
from tensorflow._errors import InvalidArgumentError
from tensorflow._math import kernels
from tensorflow._math.axes import require_least_rank
from tensorflow._tensor import (
    COMPLEX64,
    FLOAT32,
    DTypeLike,
    Int,
    Ints,
    Operand,
    TensorLike,
    axis_in,
    convert,
    kind_of,
    like,
    require_kind,
    tensor,
)

__partial__ = True

def _complex(written, rank):
    x = convert(written)
    # Python's complex numbers keep their width, though NumPy's arrays do not.
    if is_array(written) or kind_of(dtype_of(x)) != "c":
        x = convert(written, None, COMPLEX64)
    dtype = kernels.fft.result(x, written)
    require_least_rank(x, rank, "the signal")
    return like(x, dtype)

def _lengths(x, fft_length, rank):
    require_least_rank(x, rank, "the signal", ValueError)
    if fft_length is not None and len(fft_length) != rank:
        raise InvalidArgumentError(f"`fft_length` must have {rank} sizes, not {fft_length}")
    return fft_length

def _forward(written, fft_length, rank):
    x = convert(written, None, FLOAT32)
    dtype = kernels.rfft.result(x, written)
    sizes = _lengths(x, fft_length, rank) or shape_of(x)[-rank:]
    last = 0 if certainly(sizes[-1] == 0) else sizes[-1] // 2 + 1
    return tensor(shape_of(x)[:-rank] + sizes[:-1] + (last,), dtype)

def _backward(written, fft_length, rank):
    x = convert(written, None, COMPLEX64)
    dtype = kernels.irfft.result(x, written)
    sizes = _lengths(x, fft_length, rank)
    if sizes is None:
        sizes = shape_of(x)[-rank:-1] + (largest((0, 2 * (shape_of(x)[-1] - 1))),)
    return tensor(shape_of(x)[:-rank] + sizes, dtype)

def fft(input: Operand, name=None):
    return _complex(input, 1)

def ifft(input: Operand, name=None):
    return _complex(input, 1)

def rfft(input_tensor: Operand, fft_length: Ints | None = None, name=None):
    return _forward(input_tensor, fft_length, 1)

def irfft(input_tensor: Operand, fft_length: Ints | None = None, name=None):
    return _backward(input_tensor, fft_length, 1)

def fft2d(input: Operand, name=None):
    return _complex(input, 2)

def ifft2d(input: Operand, name=None):
    return _complex(input, 2)

def rfft2d(input_tensor: Operand, fft_length: Ints | None = None, name=None):
    return _forward(input_tensor, fft_length, 2)

def irfft2d(input_tensor: Operand, fft_length: Ints | None = None, name=None):
    return _backward(input_tensor, fft_length, 2)

def fft3d(input: Operand, name=None):
    return _complex(input, 3)

def ifft3d(input: Operand, name=None):
    return _complex(input, 3)

def rfft3d(input_tensor: Operand, fft_length: Ints | None = None, name=None):
    return _forward(input_tensor, fft_length, 3)

def irfft3d(input_tensor: Operand, fft_length: Ints | None = None, name=None):
    return _backward(input_tensor, fft_length, 3)

def fftshift(x: TensorLike, axes: Ints | None = None, name=None):
    for axis in axes or ():
        axis_in(axis, ndim_of(x))
    return like(x)

def ifftshift(x: TensorLike, axes: Ints | None = None, name=None):
    return fftshift(x, axes)

def dct(input: TensorLike, type=2, n: Int | None = None, axis=-1, norm=None, name=None):
    if axis != -1:
        raise NotImplementedError(f"`axis` must be -1, not {axis}", rule="axis")
    if isinstance(type, int) and type not in (1, 2, 3, 4):
        raise ValueError(f"`type` must be 1, 2, 3 or 4, not {type}")
    shape = shape_of(input) if n is None else shape_of(input)[:-1] + (n,)
    return tensor(shape, kernels.dct.result(input, input))

def idct(input: TensorLike, type=2, n: Int | None = None, axis=-1, norm=None, name=None):
    return dct(input, type, n, axis)

def _weights(shape, dtype):
    result = tensor(shape, dtype)
    require_kind(result, "f", "dtype", ValueError)
    return result

def hann_window(window_length: Int, periodic=True, dtype: DTypeLike = FLOAT32, name=None):
    return _weights((window_length,), dtype)

def hamming_window(window_length: Int, periodic=True, dtype: DTypeLike = FLOAT32, name=None):
    return _weights((window_length,), dtype)

def kaiser_window(window_length: Int, beta=12.0, dtype: DTypeLike = FLOAT32, name=None):
    return _weights((window_length,), dtype)

def vorbis_window(window_length: Int, dtype: DTypeLike = FLOAT32, name=None):
    return _weights((window_length,), dtype)

def frame(
    signal: TensorLike,
    frame_length: Int,
    frame_step: Int,
    pad_end=False,
    pad_value=0,
    axis: Int = -1,
    name=None,
):
    require_least_rank(signal, 1, "the signal", ValueError)
    axis = axis_in(axis, ndim_of(signal))
    length = shape_of(signal)[axis]
    if pad_end:
        count = (length + frame_step - 1) // frame_step
    else:
        count = largest((0, 1 + (length - frame_length) // frame_step))
    return tensor(spliced(shape_of(signal), axis, 1, (count, frame_length)), dtype_of(signal))

def overlap_and_add(signal: TensorLike, frame_step: Int, name=None):
    require_least_rank(signal, 2, "the frames", ValueError)
    shape = shape_of(signal)
    return tensor(shape[:-2] + ((shape[-2] - 1) * frame_step + shape[-1],), dtype_of(signal))

def _power_of_two(least):
    if known(least):
        for exponent in range(20):
            if 2**exponent >= least:
                return 2**exponent
    return some_int()

def stft(
    signals: TensorLike,
    frame_length: Int,
    frame_step: Int,
    fft_length: Int | None = None,
    window_fn=hann_window,
    pad_end=False,
    name=None,
):
    escape(window_fn)
    length = _power_of_two(frame_length) if fft_length is None else fft_length
    return _forward(frame(signals, frame_length, frame_step, pad_end), (length,), 1)

def inverse_stft(
    stfts: TensorLike,
    frame_length: Int,
    frame_step: Int,
    fft_length: Int | None = None,
    window_fn=hann_window,
    name=None,
):
    escape(window_fn)
    return overlap_and_add(_backward(stfts, (frame_length,), 1), frame_step)

def linear_to_mel_weight_matrix(
    num_mel_bins: Int = 20,
    num_spectrogram_bins: Int = 129,
    sample_rate=8000,
    lower_edge_hertz=125.0,
    upper_edge_hertz=3800.0,
    dtype: DTypeLike = FLOAT32,
    name=None,
):
    return _weights((num_spectrogram_bins, num_mel_bins), dtype)

def mfccs_from_log_mel_spectrograms(log_mel_spectrograms: TensorLike, name=None):
    require_least_rank(log_mel_spectrograms, 1, "the spectrogram")
    return like(log_mel_spectrograms)
