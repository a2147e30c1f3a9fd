"""Filters that keep the shape of a signal, and finding its peaks."""

from arraylens import (
    check_axis,
    dtype_fact,
    largest,
    new_array,
    parse_dtype,
    promote,
    same_size,
    some_dtype,
    some_int,
    unknown,
)
from numpy._array_like import ArrayData
from numpy._shape_like import Int
from scipy._arguments import Operand, complex_dtype, count_of, float_dtype, is_empty, resized

def _filtered_dtype(*arrays):
    dtype = promote(*[a.dtype for a in arrays if a is not None])
    return dtype if dtype.char in "fdFD" else some_dtype()

def _two_way_dtype(*arrays):
    """The initial state is worked out in single precision only by some releases."""
    dtype = _filtered_dtype(*arrays)
    return dtype if dtype.char in "dD" else some_dtype()

def _check_sections(sos):
    if sos.ndim > 0:
        same_size(sos.shape[-1], 6, f"{sos.shape} does not hold sections of 6 coefficients")

def lfilter(
    b: ArrayData, a: ArrayData, x: Operand, axis: Int = -1, zi: ArrayData | None = None, **options
):
    if is_empty(x):
        return unknown()
    check_axis(axis, x.ndim)
    y = new_array(x.shape, _filtered_dtype(b, a, x, zi))
    if zi is None:
        return y
    return y, new_array(resized(x.shape, axis, largest((a.size, b.size)) - 1), y.dtype)

def filtfilt(
    b: ArrayData,
    a: ArrayData,
    x: Operand,
    axis: Int = -1,
    padtype="odd",
    padlen=None,
    method="pad",
    irlen=None,
    **options,
):
    if method != "pad":
        return new_array(x.shape, some_dtype())
    length = x.shape[check_axis(axis, x.ndim)]
    edge = 3 * largest((a.size, b.size)) if padlen is None else count_of(padlen)
    if padtype is not None and length <= edge:
        message = f"axis {axis} of {x.shape} must be longer than the padding of {edge}"
        raise ValueError(message, rule="shape", help="check `axis`, or pass a smaller `padlen`")
    return new_array(x.shape, _two_way_dtype(b, a, x))

def sosfilt(sos: ArrayData, x: Operand, axis: Int = -1, zi: ArrayData | None = None, **options):
    _check_sections(sos)
    check_axis(axis, x.ndim)
    y = new_array(x.shape, _filtered_dtype(sos, x, zi))
    return y if zi is None else (y, new_array(zi.shape, y.dtype))

def sosfiltfilt(sos: ArrayData, x: Operand, axis: Int = -1, padtype="odd", padlen=None, **options):
    _check_sections(sos)
    check_axis(axis, x.ndim)
    return new_array(x.shape, _two_way_dtype(sos, x))

def savgol_filter(
    x: Operand,
    window_length,
    polyorder,
    deriv=0,
    delta=1.0,
    axis: Int = -1,
    mode="interp",
    cval=0.0,
    **options,
):
    length = x.shape[check_axis(axis, x.ndim)]
    if count_of(polyorder) >= count_of(window_length):
        raise ValueError(f"a window of {window_length} is too short for order {polyorder}")
    if mode == "interp" and count_of(window_length) > length:
        message = f"a window of {window_length} is longer than axis {axis} of {x.shape}"
        raise ValueError(message, rule="shape")
    return new_array(x.shape, parse_dtype("f4" if x.dtype == parse_dtype("f4") else "f8"))

def medfilt(volume: Operand, kernel_size=None, **options):
    if isinstance(kernel_size, int) and kernel_size % 2 == 0:
        raise ValueError(f"the size of the kernel must be odd, not {kernel_size}")
    return new_array(volume.shape if volume.ndim > 0 else (1,), dtype_fact(volume.dtype, "native"))

def detrend(data: Operand, axis=-1, type="linear", bp=0, overwrite_data=False, **options):
    return unknown() if data.ndim == 0 else new_array(data.shape, float_dtype(data.dtype))

def hilbert(x: Operand, N=None, axis: Int = -1, **options):
    if x.dtype.kind == "c":
        raise ValueError(f"the signal must be real, not {x.dtype}", rule="unsupported-dtype")
    shape = x.shape if N is None else resized(x.shape, axis, count_of(N))
    return new_array(shape, complex_dtype(x.dtype))

def find_peaks(x: ArrayData, *conditions, **options):
    if x.ndim != 1:
        raise ValueError(f"expected a vector, but {x.shape} is {x.ndim}-D", rule="shape")
    return new_array((some_int(),), parse_dtype("p")), unknown()
