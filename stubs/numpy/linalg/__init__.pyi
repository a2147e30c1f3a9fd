from arraylens import deprecated, removed, unknown
from numpy._version import VERSION
from numpy.linalg._decompositions import *
from numpy.linalg._matrices import LinAlgError as LinAlgError
from numpy.linalg._norms import *
from numpy.linalg._products import *
from numpy.linalg._solving import *

if VERSION >= (2, 4):
    linalg = removed("use np.linalg itself")
elif VERSION >= (2, 0):
    linalg = deprecated("use np.linalg itself", unknown())
else:
    linalg = unknown()

# It is an attribute once something has imported it.
lapack_lite = unknown()
_linalg = unknown()
_umath_linalg = unknown()

def test(
    label="fast",
    verbose=1,
    extra_argv=None,
    doctests=False,
    coverage=False,
    durations=-1,
    tests=None,
) -> bool: ...
