from numpy.random._bit_generators import BitGenerator as BitGenerator
from numpy.random._bit_generators import SeedSequence as SeedSequence

__partial__ = True
