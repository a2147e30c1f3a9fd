from arraylens import unknown
from numpy.random._bit_generators import MT19937 as MT19937
from numpy.random._bit_generators import PCG64 as PCG64
from numpy.random._bit_generators import PCG64DXSM as PCG64DXSM
from numpy.random._bit_generators import SFC64 as SFC64
from numpy.random._bit_generators import BitGenerator as BitGenerator
from numpy.random._bit_generators import Philox as Philox
from numpy.random._bit_generators import SeedSequence as SeedSequence
from numpy.random._generator import *
from numpy.random.mtrand import *

_bounded_integers = _common = _mt19937 = _pcg64 = _philox = _pickle = _sfc64 = unknown()

def test(
    label="fast",
    verbose=1,
    extra_argv=None,
    doctests=False,
    coverage=False,
    durations=-1,
    tests=None,
) -> bool: ...
