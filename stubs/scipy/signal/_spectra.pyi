"""Power spectra and spectrograms."""

from arraylens import check_axis, escape, new_array, parse_dtype, smallest, some_int, unknown
from scipy._arguments import Operand, complex_dtype, count_of, is_empty, real_dtype, resized

def _segment_length(length, window, nperseg):
    if nperseg is None and not isinstance(window, (str, tuple)):
        return len(window) if isinstance(window, list) else some_int()
    return smallest((256 if nperseg is None else count_of(nperseg), length))

def _frequencies(x, segment, nfft, is_onesided):
    points = segment if nfft is None else count_of(nfft)
    count = points // 2 + 1 if is_onesided and x.dtype.kind != "c" else points
    return new_array((count,), parse_dtype("f8"))

def _density(x, axis, segment, nfft, is_onesided):
    frequencies = _frequencies(x, segment, nfft, is_onesided)
    return frequencies, new_array(
        resized(x.shape, int(axis), frequencies.size), real_dtype(x.dtype)
    )

def periodogram(
    x: Operand,
    fs=1.0,
    window="boxcar",
    nfft=None,
    detrend="constant",
    return_onesided=True,
    scaling="density",
    axis=-1,
    **options,
):
    escape(detrend)
    if is_empty(x):
        return unknown(), unknown()
    return _density(x, axis, x.shape[check_axis(int(axis), x.ndim)], nfft, return_onesided)

def welch(
    x: Operand,
    fs=1.0,
    window="hann",
    nperseg=None,
    noverlap=None,
    nfft=None,
    detrend="constant",
    return_onesided=True,
    scaling="density",
    axis=-1,
    average="mean",
    **options,
):
    escape(detrend)
    if is_empty(x):
        return unknown(), unknown()
    segment = _segment_length(x.shape[check_axis(int(axis), x.ndim)], window, nperseg)
    return _density(x, axis, segment, nfft, return_onesided)

def spectrogram(
    x: Operand,
    fs=1.0,
    window=("tukey", 0.25),
    nperseg=None,
    noverlap=None,
    nfft=None,
    detrend="constant",
    return_onesided=True,
    scaling="density",
    axis=-1,
    mode="psd",
    **options,
):
    escape(detrend)
    if is_empty(x):
        return unknown(), unknown(), unknown()
    length = x.shape[check_axis(int(axis), x.ndim)]
    segment = _segment_length(length, window, nperseg)
    overlap = segment // 8 if noverlap is None else count_of(noverlap)
    if overlap >= segment:
        raise ValueError(f"an overlap of {overlap} needs segments longer than {segment}")
    frequencies = _frequencies(x, segment, nfft, return_onesided)
    times = new_array(((length - overlap) // (segment - overlap),), parse_dtype("f8"))
    dtype = complex_dtype(x.dtype) if mode == "complex" else real_dtype(x.dtype)
    return (
        frequencies,
        times,
        new_array(resized(x.shape, int(axis), frequencies.size) + times.shape, dtype),
    )
