"""The elementwise operations, which also take ragged tensors."""

from arraylens import unknown
from tensorflow._tensor import convert, is_composite

def on_values(x, rule):
    """`rule` of the tensor `x`, or of the values of a ragged `x`, which stays ragged."""
    if not is_composite(x):
        return rule(convert(x))
    if x.__composite_kind__ != "ragged":
        return unknown()
    return x.with_flat_values(rule(convert(x.flat_values)))
