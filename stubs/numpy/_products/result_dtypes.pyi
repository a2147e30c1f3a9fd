"""The dtypes of products. A Python number counts as a full int64 or float64 in all of them."""

from arraylens import known, new_array, parse_dtype, promote, some_dtype
from numpy.generated.ufuncs import multiply

def summed_dtype(a, b, refusal=ValueError):
    """The dtype of a sum of products of these two dtypes."""
    if not known((a.kind, b.kind)):
        return some_dtype()
    if a.kind in "biufc" and b.kind in "biufc":
        return promote(a, b)
    if a.kind == "O" or b.kind == "O":
        return parse_dtype("O")
    if a.kind in "biufcSU" and b.kind in "biufcSU":
        raise refusal(f"cannot multiply {a} by {b}", rule="unsupported-dtype")
    return some_dtype()

def multiplied_dtype(a, b):
    """The dtype of single products of these two dtypes."""
    if a.kind in "biufc" and b.kind in "biufc":
        return promote(a, b)
    return multiply(new_array((1,), a), new_array((1,), b)).dtype
