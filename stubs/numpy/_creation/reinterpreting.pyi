"""The same data under another dtype: converted by `astype`, or read anew by `view`."""

from arraylens import (
    castable,
    certainly,
    is_scalar,
    is_unknown,
    known,
    new_array,
    parse_dtype,
    same_dtype,
    some_dtype,
    twin,
    unknown,
)
from numpy._array_like import coerce
from numpy._creation.subclassing import in_class, in_form_of
from numpy._dtype_like import as_dtype
from numpy._indexing.storing import warn_of_loss
from numpy._ndarray import ndarray

# `view()` keeps the dtype, while `view(None)` asks for float64.
KEPT = NotImplemented

def converted(a, dtype, casting, subok, copy):
    if casting not in ("unsafe", "same_value") or certainly(a.dtype.kind == "V"):
        if not castable(a.dtype, dtype, "unsafe" if casting == "same_value" else casting):
            raise TypeError(
                f'cannot cast {a.dtype} to {dtype} with casting="{casting}"', rule="cast"
            )
    if certainly(a.dtype.kind == "c"):
        warn_of_loss(a, dtype)
    result = coerce(a, dtype)
    if subok or is_scalar(a):
        result = in_form_of(a, result)
    if certainly(copy) or certainly(dtype.kind in "biufc" and not same_dtype(a.dtype, dtype)):
        return result
    return twin(a, result)

def viewed(a, dtype):
    """A plain array over the bytes of `a`. Its last axis makes up for another item size."""
    old, new = a.dtype.itemsize, dtype.itemsize
    if certainly((a.dtype.kind == "O") != (dtype.kind == "O")) and "V" not in (
        a.dtype.kind,
        dtype.kind,
    ):
        raise TypeError(f"{a.dtype} cannot be viewed as {dtype}", rule="cast", help="use .astype")
    if certainly(dtype.kind == "V" and new == 0 and dtype.names is None):
        return new_array(a.shape, parse_dtype(f"V{old}") if known(old) else some_dtype())
    if certainly(old == new or same_dtype(a.dtype, dtype)):
        return new_array(a.shape, dtype)
    if not known(new) and not certainly(dtype.kind != "V"):
        return new_array(unknown(), dtype)
    headline = f"cannot view {a.dtype} of shape {a.shape} as {dtype}"
    if a.ndim == 0 or dtype.shape != ():
        if old != new:
            raise ValueError(f"{headline}: items of {old} bytes cannot become {new}", rule="shape")
        return new_array(a.shape, dtype)
    if new == 0 and old != 0 or (new < old and old % new != 0):
        raise ValueError(f"{headline}: {new} bytes do not divide {old}", rule="shape")
    if certainly(new < old):
        return new_array(a.shape[:-1] + (a.shape[-1] * (old // new),), dtype)
    count = a.shape[-1] * old
    if count % new != 0:
        message = f"{headline}: the last axis has {count} bytes, not a multiple of {new}"
        raise ValueError(message, rule="shape", help="to convert the values, use .astype")
    return new_array(a.shape[:-1] + (count // new,), dtype)

def view_of(a, dtype, cls):
    if cls is not None and not (isinstance(cls, type) and issubclass(cls, ndarray)):
        raise ValueError(f"`type` must be a subclass of ndarray, not {cls}")
    if cls is None and is_unknown(dtype):
        return unknown()
    if certainly(isinstance(dtype, type) and issubclass(dtype, ndarray)):
        dtype, cls = KEPT, dtype
    elif cls is None and isinstance(dtype, type) and not certainly(not issubclass(dtype, ndarray)):
        return unknown()
    result = (
        new_array(a.shape, a.dtype, a) if certainly(dtype is KEPT) else viewed(a, as_dtype(dtype))
    )
    return in_form_of(a, result) if cls is None or is_scalar(a) else in_class(result, cls, a)
