"""The `output` argument, and the arguments that have one entry for each axis."""

from arraylens import (
    dtype_fact,
    escape,
    is_array,
    is_unknown,
    new_array,
    parse_dtype,
    promote,
    some_dtype,
    touch,
    unknown,
)
from numpy._dtype_like import as_dtype

def result(input, output, shape, weights=None):
    """`output` is None for the dtype of `input`, a dtype, or an array to fill."""
    if is_unknown(output):
        escape(output)
        return unknown()
    if is_array(output):
        touch(output)
        return output
    is_complex = weights is not None and weights.dtype.kind == "c"
    if output is None:
        dtype = promote(input.dtype, parse_dtype("c8")) if is_complex else input.dtype
        return new_array(shape, dtype_fact(dtype, "native"))
    dtype = as_dtype(output)
    # A real dtype is overruled when the result is complex.
    if dtype.kind != "c" and (is_complex or input.dtype.kind == "c"):
        dtype = some_dtype()
    return new_array(shape, dtype)

def check_entries(input, entries, name, axes=None):
    if axes is None and isinstance(entries, (tuple, list)) and len(entries) != input.ndim:
        message = f"`{name}` has {len(entries)} entries, but {input.shape} has {input.ndim} axes"
        raise RuntimeError(message, rule="shape")

def check_kernel(input, kernel, axes=None):
    if axes is None and kernel is not None and kernel.ndim != input.ndim:
        message = f"a kernel of shape {kernel.shape} does not have the rank of {input.shape}"
        raise RuntimeError(message, rule="shape")
