from arraylens import certainly, library_version, unknown
from tensorflow._sparse.entries import SparseTensor as SparseTensor
from tensorflow._sparse.operations import *

__partial__ = True

# In TensorFlow 1 the parameters differ.
if certainly(library_version("tensorflow") < (2, 0)):
    concat = unknown()
    reduce_max = unknown()
    reduce_sum = unknown()
    add = unknown()
