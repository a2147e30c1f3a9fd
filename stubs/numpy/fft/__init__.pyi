from arraylens import deprecated, removed, unknown
from numpy._version import VERSION
from numpy.fft._frequencies import *

if VERSION >= (2, 0):
    from numpy.fft._transforms import *
else:
    from numpy.fft._transforms_1 import *

if VERSION >= (2, 4):
    helper = removed("use np.fft itself")
elif VERSION >= (2, 0):
    helper = deprecated("use np.fft itself", unknown())
else:
    helper = unknown()

_helper = _pocketfft = _pocketfft_umath = unknown()

def test(
    label="fast",
    verbose=1,
    extra_argv=None,
    doctests=False,
    coverage=False,
    durations=-1,
    tests=None,
) -> bool: ...
