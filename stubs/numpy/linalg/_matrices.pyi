"""What the LAPACK routines ask of their operands, and the dtypes that they compute in."""

from arraylens import builtin_class, dtype_fact, parse_dtype, promote, same_size

LinAlgError = builtin_class("LinAlgError")

def matrix_sizes(a):
    """The rows and columns of a matrix, or of a stack of them."""
    if a.ndim < 2:
        raise LinAlgError(f"expected a matrix, but {a.shape} is {a.ndim}-D", rule="shape")
    return a.shape[-2], a.shape[-1]

def check_single(a):
    if a.ndim != 2:
        raise LinAlgError(f"expected one matrix, but {a.shape} is {a.ndim}-D", rule="shape")

def square_size(a):
    rows, columns = matrix_sizes(a)
    return same_size(rows, columns, f"{a.shape} is not square", "shape", LinAlgError)

def lapack_dtype(dtype):
    if dtype.kind in "biu":
        return parse_dtype("f8")
    if dtype.char not in "fdFD":
        help = "convert it with .astype(np.float32) or .astype(np.float64)"
        raise TypeError(f"linalg does not support {dtype}", rule="unsupported-dtype", help=help)
    return dtype_fact(dtype, "native")

def common_dtype(a, b):
    return promote(lapack_dtype(a.dtype), lapack_dtype(b.dtype))

def real_dtype(dtype):
    return dtype_fact(dtype, "real")
