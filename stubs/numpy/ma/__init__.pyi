"""Masked arrays."""

from arraylens import new_scalar, parse_dtype
from numpy.ma._array import MAError as MAError
from numpy.ma._array import MaskedArray as MaskedArray
from numpy.ma._array import MaskError as MaskError
from numpy.ma._array import masked as masked
from numpy.ma._functions import *
from numpy.ma._masking import *

__partial__ = True

masked_array = MaskedArray
masked_singleton = masked
nomask = new_scalar(parse_dtype("?"), False)
