"""The divisions that tf.math does not have."""

from arraylens import broadcast, dtype_of, shape_of, unknown
from tensorflow._tensor import Operand, convert_together, is_composite, require_kind, tensor

def _divided(x, y, kinds, op):
    if is_composite(x) or is_composite(y):
        return unknown()
    x, y = convert_together((x, y), op)
    require_kind(x, kinds, op)
    return tensor(broadcast(shape_of(x), shape_of(y)), dtype_of(x))

def realdiv(x: Operand, y: Operand, name=None):
    return _divided(x, y, "iufc", "realdiv")

def truncatediv(x: Operand, y: Operand, name=None):
    return _divided(x, y, "iufc", "truncatediv")

def truncatemod(x: Operand, y: Operand, name=None):
    return _divided(x, y, "iuf", "truncatemod")
