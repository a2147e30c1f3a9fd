"""What happens to a value that is written into an array."""

from arraylens import (
    broadcast_into,
    certainly,
    escape,
    is_array,
    is_unknown,
    warn,
)
from arraylens.storage import loss_in
from numpy._array_like import coerce

def warn_of_loss(value, dtype):
    loss = loss_in(value, dtype)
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

def store(value, shape, dtype):
    """Checks `value` against the part of an array that it is assigned to."""
    if is_unknown(value):
        return
    if not certainly(dtype.kind != "O"):
        # An array of objects takes a sequence, at any depth, as one element.
        if certainly(is_array(value) and len(shape) > 0):
            broadcast_into(value.shape, shape, store=True)
        elif certainly(dtype.kind == "O"):
            escape(value)
        return
    broadcast_into(coerce(value, dtype).shape, shape, store=True)
    warn_of_loss(value, dtype)
