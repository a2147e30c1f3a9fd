"""NumPy's public names. A star import passes on what a file defines, not what it imports."""

from numpy._calculation import *
from numpy._constants import *
from numpy._creation import *
from numpy._dtype import dtype as dtype
from numpy._indexing import *
from numpy._manipulation import *
from numpy._ndarray import ndarray as ndarray
from numpy._products import *
from numpy._scalars import *
from numpy._subclasses import *
from numpy._ufunc import ufunc as ufunc
from numpy.generated.ufuncs import *

__partial__ = True
