"""How SciPy takes its arguments, and the dtypes on which its releases agree."""

from typing import Annotated

from arraylens import (
    certainly,
    check_axis,
    conversion,
    dtype_fact,
    parse_dtype,
    some_dtype,
    some_int,
)
from numpy._array_like import ArrayLike, as_plain

# Under the array API, an array of another library gives a result of that library.
type Operand = Annotated[ArrayLike, conversion(as_plain, as_plain, ("__array_namespace__",))]

def float_dtype(dtype):
    """Narrow integers, half floats and long doubles go to either precision, by routine."""
    if dtype.kind in "iu" and dtype.itemsize >= 4:
        return parse_dtype("f8")
    return dtype_fact(dtype, "native") if dtype.char in "fdFD" else some_dtype()

def real_dtype(dtype):
    return dtype_fact(float_dtype(dtype), "real")

def complex_dtype(dtype):
    return dtype_fact(float_dtype(dtype), "complex")

def is_empty(*arrays):
    """Many routines return early for an empty array, before their checks and in any dtype."""
    return certainly(any([0 in a.shape for a in arrays]))

def count_of(value):
    """A count that SciPy may also take as a float or a NumPy scalar."""
    return value if certainly(isinstance(value, int)) else some_int()

def resized(shape, axis, size):
    axis = check_axis(axis, len(shape))
    return shape[:axis] + (size,) + shape[axis + 1 :]
