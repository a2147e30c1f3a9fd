"""Making masked arrays, and reading their parts."""

from arraylens import (
    certainly,
    either,
    is_array,
    is_unknown,
    known,
    new_array,
    new_scalar,
    some_bool,
    some_int,
    twin,
    unknown,
)
from numpy._array_like import coerce
from numpy._dtype_like import as_dtype
from numpy._shape_like import ShapeLike
from numpy.ma._array import BOOL, MaskedArray, data_of, masked_of

def array(
    data,
    dtype=None,
    copy=False,
    order=None,
    mask=False,
    fill_value=None,
    keep_mask=True,
    hard_mask=False,
    shrink=True,
    subok=True,
    ndmin=0,
):
    return MaskedArray(data, mask, dtype, ndmin=ndmin)

def asarray(a, dtype=None, order=None):
    return twin(a, MaskedArray(a, dtype=dtype))

def asanyarray(a, dtype=None, order=None):
    return twin(a, MaskedArray(a, dtype=dtype))

def masked_all(shape: ShapeLike, dtype=float):
    return new_array(shape, as_dtype(dtype), None, MaskedArray)

def masked_all_like(arr):
    return masked_of(arr)

def masked_where(condition, a, copy=True):
    result = masked_of(a)
    if is_unknown(result) or not certainly(result.ndim > 0):
        return unknown()
    if certainly(is_array(condition) and condition.ndim > 0):
        if condition.shape != result.shape and known((condition.shape, result.shape)):
            message = f"a condition of shape {condition.shape} cannot mask {result.shape}"
            raise IndexError(message, rule="shape")
    return result

def _hidden(x):
    result = masked_of(x)
    return result if certainly(result.ndim > 0) else unknown()

def masked_equal(x, value, copy=True):
    return _hidden(x)

def masked_not_equal(x, value, copy=True):
    return _hidden(x)

def masked_greater(x, value, copy=True):
    return _hidden(x)

def masked_greater_equal(x, value, copy=True):
    return _hidden(x)

def masked_less(x, value, copy=True):
    return _hidden(x)

def masked_less_equal(x, value, copy=True):
    return _hidden(x)

def masked_inside(x, v1, v2, copy=True):
    return _hidden(x)

def masked_outside(x, v1, v2, copy=True):
    return _hidden(x)

def masked_invalid(a, copy=True):
    return _hidden(a)

def masked_object(x, value, copy=True, shrink=True):
    return _hidden(x)

def masked_values(x, value, rtol=1e-05, atol=1e-08, copy=True, shrink=True):
    return _hidden(x)

def fix_invalid(a, mask=False, copy=True, fill_value=None):
    return _hidden(a)

def mask_rowcols(a, axis=None):
    return _hidden(a)

def mask_rows(a, axis=None):
    return _hidden(a)

def mask_cols(a, axis=None):
    return _hidden(a)

def getdata(a, subok=True):
    return data_of(a)

def filled(a, fill_value=None):
    data = data_of(a)
    return data if certainly(data.ndim > 0) else unknown()

def getmask(a):
    return a.mask if isinstance(a, MaskedArray) else new_scalar(BOOL)

def getmaskarray(arr):
    data = data_of(arr)
    is_simple = certainly(data.ndim > 0 and data.dtype.names is None)
    return new_array(data.shape, BOOL) if is_simple else unknown()

def make_mask(m, copy=False, shrink=True, dtype=None):
    if dtype is not None or not certainly(data_of(m).ndim > 0 and coerce(m).dtype.names is None):
        return unknown()
    flags = new_array(coerce(m).shape, BOOL)
    return either(flags, new_scalar(BOOL)) if shrink else flags

def make_mask_none(newshape: ShapeLike, dtype=None):
    return new_array(newshape, BOOL) if dtype is None else unknown()

def is_masked(x):
    return some_bool()

def isMaskedArray(x):
    return isinstance(x, MaskedArray)

isMA = isMaskedArray
isarray = isMaskedArray

def compressed(x):
    data = data_of(x)
    return data if is_unknown(data) else new_array((some_int(),), data.dtype)

def compress_rowcols(x, axis=None):
    """With everything masked the result is an empty 1-D array, so not even the rank is known."""
    data = data_of(x)
    if data.ndim != 2:
        raise NotImplementedError(
            f"only 2-D arrays can be compressed, not {data.shape}", rule="shape"
        )
    return unknown()

def compress_rows(a):
    return compress_rowcols(a, 0)

def compress_cols(a):
    return compress_rowcols(a, 1)
