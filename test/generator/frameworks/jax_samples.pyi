from jax._array import as_dtype, make
from tensor_samples import *

def tensor(shape, dtype, fill="small"):
    return make(shape, as_dtype(dtype))
