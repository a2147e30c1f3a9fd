"""What happens to a value that is written into an array."""

from arraylens import (
    broadcast_into,
    certainly,
    escape,
    index_shape,
    is_array,
    is_unknown,
    select,
    touch,
    warn,
)
from arraylens.storage import index_style, loss_in
from numpy._array_like import coerce
from numpy._version import VERSION

_ROUNDERS = ("round", "around", "rint", "floor", "ceil", "trunc", "fix", "sign", "//")

def warn_of_loss(value, dtype):
    loss = loss_in(value, dtype, _ROUNDERS)
    if loss is None:
        return
    if loss == "fraction":
        message = f"floats are stored as {dtype}, which drops their fractions"
        warn("lossy-store", message, "make the array float, or say so with int() or .astype(int)")
    elif loss == "imaginary":
        message = f"complex values become {dtype}, which drops their imaginary parts"
        warn("discarded-imaginary", message, "take .real or abs(), or use a complex dtype")
    else:
        width = dtype.itemsize // 4 if dtype.kind == "U" else dtype.itemsize
        message = f"the string is cut to the array's width of {width}"
        warn("truncated-string", message, "make the array wider, or use dtype=object")

def _store_element(value, source):
    kind = source.dtype.kind
    # A boolean takes the truth of a list, a record takes an array of one record, and a
    # StringDType takes the text of anything.
    if kind in "VT" or (kind == "b" and (not is_array(value) or source.size == 1)):
        return
    if is_array(value) and kind in "iufc" and source.size == 1 and VERSION < (2, 4):
        warn("deprecated", f"storing {source.shape} as one element is deprecated", "use .item()")
        return
    message = f"one element cannot hold a value of shape {source.shape}"
    # The class depends on the dtype and the version.
    raise (ValueError if kind == "f" else Exception)(message, rule="not-scalar")

def store(value, shape, dtype, style):
    """Checks `value` against the part of an array that it is assigned to."""
    if is_unknown(value):
        return
    if not certainly(dtype.kind != "O"):
        # An array of objects takes a sequence, at any depth, as one element.
        if certainly(is_array(value) and len(shape) > 0):
            _fit(value.shape, shape, style)
        elif certainly(dtype.kind == "O"):
            escape(value)
        return
    if certainly(style == "element" and dtype.kind == "b" and not is_array(value)):
        return
    source = coerce(value, dtype)
    if not certainly(source.ndim == 0):
        if style == "element":
            if source.ndim > 0:
                _store_element(value, source)
        elif style == "view" and isinstance(value, (list, tuple)) and source.ndim > len(shape):
            message = f"nested lists of shape {source.shape} are too deep for {shape}"
            raise ValueError(message, rule="broadcast")
        else:
            _fit(source.shape, shape, style)
    warn_of_loss(value, dtype)

def _fit(source, shape, style):
    if style == "mask" and len(source) > 1:
        message = f"a mask picks a flat run of elements, which cannot take shape {source}"
        raise TypeError(message, rule="broadcast", help="index the value with the same mask")
    # An advanced index reshapes the value, which an empty one always survives.
    if style in ("view", "mask") or not certainly(0 in source):
        broadcast_into(source, shape, store=True)

def assign(a, index, value):
    """`a[index] = value`."""
    style = index_style(a, index)
    if style == "field":
        part = select(a, index)
        if certainly(is_array(part)):
            store(value, part.shape, part.dtype, "view")
    else:
        store(value, index_shape(a.shape, index), a.dtype, style)
    touch(a)
