"""What the checker is told of generator_runner/tensors.py, whatever the library."""

from arraylens import (
    contents_of,
    dtype_fact,
    dtype_of,
    known,
    new_array,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.tensors import is_tensor
from samples import hide as hide
from samples import hide_value as hide_value
from samples import numbers_in as numbers_in_array
from samples import sample as sample

def hide_shape(t):
    return new_array(unknown(), dtype_of(t), None, type(t)) if is_tensor(t) else unknown()

def hide_sizes(t):
    if not is_tensor(t):
        return unknown()
    return new_array(tuple([some_int() for _ in shape_of(t)]), dtype_of(t), None, type(t))

def hide_dtype(t):
    return new_array(shape_of(t), some_dtype(), None, type(t)) if is_tensor(t) else unknown()

def numbers_in(value):
    if not is_tensor(value):
        return numbers_in_array(value)
    kind = dtype_fact(dtype_of(value), "kind")
    items = contents_of(value) if known(kind) and kind in "biu" else None
    return None if items is None else numbers_in_array(items)
