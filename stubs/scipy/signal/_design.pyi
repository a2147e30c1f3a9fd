"""Designing filters and windows, and their frequency responses."""

from arraylens import certainly, escape, new_array, parse_dtype, some_dtype, some_int, unknown
from numpy._array_like import ArrayData
from scipy._arguments import Operand, count_of, float_dtype

def _doubles(*shape):
    return new_array(shape, parse_dtype("f8"))

def _iir(N, Wn, analog, output):
    # Two critical frequencies make a band, which doubles the order.
    order = count_of(N) * (Wn.size if certainly(Wn.size in (1, 2)) else some_int())
    if output == "sos":
        return _doubles(max((order + 1) // 2, 1), 6)
    if output == "ba":
        return _doubles(some_int() if analog else order + 1), _doubles(order + 1)
    return unknown()

def butter(N, Wn: Operand, btype="low", analog=False, output="ba", fs=None, **options):
    return _iir(N, Wn, analog, output)

def cheby1(N, rp, Wn: Operand, btype="low", analog=False, output="ba", fs=None, **options):
    return _iir(N, Wn, analog, output)

def cheby2(N, rs, Wn: Operand, btype="low", analog=False, output="ba", fs=None, **options):
    return _iir(N, Wn, analog, output)

def ellip(N, rp, rs, Wn: Operand, btype="low", analog=False, output="ba", fs=None, **options):
    return _iir(N, Wn, analog, output)

def bessel(
    N, Wn: Operand, btype="low", analog=False, output="ba", norm="phase", fs=None, **options
):
    return _iir(N, Wn, analog, output)

def iirnotch(w0: Operand, Q, fs=2.0, **options):
    return _doubles(3), _doubles(3)

def firwin(numtaps, cutoff: Operand, *flags, **options):
    return _doubles(count_of(numtaps))

def get_window(window, Nx, fftbins=True, *, xp=None, **options):
    return _doubles(count_of(Nx)) if xp is None else unknown()

def freqz(b: Operand, a: ArrayData = 1, worN=512, whole=False, plot=None, *flags, **options):
    escape(plot)
    count = 512 if worN is None else worN
    if b.ndim > 1 or a.ndim > 1 or not isinstance(count, int):
        return unknown(), unknown()
    if float_dtype(b.dtype).char not in "dD" or float_dtype(a.dtype).char not in "dD":
        return new_array((count,), some_dtype()), new_array((count,), some_dtype())
    return _doubles(count), new_array((count,), parse_dtype("c16"))
