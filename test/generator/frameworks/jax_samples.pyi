from arraylens import certainly, new_array, some_dtype
from jax._array import as_dtype, is_jax_array, make, weakness

def tensor(shape, dtype, fill="small"):
    return make(shape, as_dtype(dtype))

def weakness_of(value):
    """An array of size 1 for a weakly typed value, and of size 0 for a strongly typed one."""
    if certainly(is_jax_array(value)) and certainly(weakness(value)):
        return new_array((1,), some_dtype())
    if certainly(is_jax_array(value)) and certainly(not weakness(value)):
        return new_array((0,), some_dtype())
    return None
