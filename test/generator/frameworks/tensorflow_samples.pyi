from arraylens import new_array
from tensorflow._tensor import Tensor, as_dtype

def tensor(shape, dtype, fill="small"):
    return new_array(shape, as_dtype(dtype), None, Tensor)
