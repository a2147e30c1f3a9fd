"""Tables of samples and their targets, as estimators and metrics take them."""

from arraylens import (
    certainly,
    is_array,
    is_scalar,
    label,
    new_array,
    parse_dtype,
    same_size,
    some_dtype,
    some_int,
    unknown,
)
from numpy._array_like import coerce_quietly

FLOAT = parse_dtype("f8")

def is_dense(value):
    """Anything else may be a sparse matrix, for which many results are sparse too."""
    if certainly(is_array(value) or isinstance(value, (list, tuple, range))):
        return True
    return certainly(hasattr(value, "__array__"))

def dense(value):
    return coerce_quietly(value) if is_dense(value) else new_array(unknown(), some_dtype())

def count_of(value):
    if certainly(isinstance(value, (list, tuple, range))):
        return len(value)
    if certainly(is_array(value) and not is_scalar(value) and value.ndim > 0):
        return value.shape[0]
    shape = dense(value).shape
    return shape[0] if certainly(len(shape) > 0) else some_int()

def same_count(count, value):
    other = count_of(value)
    return same_size(count, other, f"the numbers of samples differ: {count} and {other}")

def table(X):
    """`X` as an array with a row for each sample and a column for each feature."""
    a = dense(X)
    if a.ndim != 2:
        message = f"{label(X, 'X')} must be (samples, features), but has shape {a.shape}"
        if a.ndim > 2:
            raise ValueError(message, rule="shape", help="flatten each sample: .reshape(n, -1)")
        advice = "use .reshape(-1, 1) for one feature, or .reshape(1, -1) for one sample"
        raise ValueError(message, rule="shape", help=advice)
    return new_array((count_of(X), a.shape[1]), a.dtype)

def check_column(y):
    shape = dense(y).shape
    if len(shape) > 2 or (len(shape) == 2 and shape[1] != 1):
        message = f"{label(y, 'y')} must have one value for each sample, but has shape {shape}"
        raise ValueError(message, rule="shape")

def is_double(a):
    """Which routines keep a narrower float differs by solver and by release."""
    return certainly(a.dtype == FLOAT or a.dtype.kind in "iu")

def computed_dtype(*arrays):
    return FLOAT if all([is_double(a) for a in arrays]) else some_dtype()
