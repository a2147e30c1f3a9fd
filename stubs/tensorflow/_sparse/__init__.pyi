from tensorflow._sparse.entries import SparseTensor as SparseTensor
from tensorflow._sparse.operations import *

__partial__ = True
