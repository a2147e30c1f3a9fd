"""Calling a ufunc. The instances, with their loops, are in generated/ufuncs.pyi."""

from typing import Literal

from arraylens import (
    broadcast,
    broadcast_into,
    fold,
    gufunc,
    resolve_loop,
    touch,
    unwrap_0d,
)
from numpy._array_like import ArrayLike, as_operand
from numpy._dtype_like import DTypeLike

type Casting = Literal["no", "equiv", "safe", "same_kind", "unsafe"]

# The operator by which the contents of small arrays are followed through a ufunc.
_OPERATORS = {
    "add": "+",
    "subtract": "-",
    "multiply": "*",
    "divide": "/",
    "floor_divide": "//",
    "remainder": "%",
    "power": "**",
    "negative": "negate",
    "absolute": "abs",
    "sqrt": "sqrt",
    "floor": "floor",
    "ceil": "ceil",
    "maximum": "max",
    "minimum": "min",
    "equal": "==",
    "not_equal": "!=",
    "less": "<",
    "less_equal": "<=",
    "greater": ">",
    "greater_equal": ">=",
    "bitwise_and": "&",
    "bitwise_or": "|",
    "bitwise_xor": "^",
    "invert": "~",
    "logical_and": "and",
    "logical_or": "or",
    "logical_not": "not",
}

class ufunc:
    def __init__(self, name, *, nin, nout, loops, resolver, signature, identity, reorderable):
        self.__name__ = name
        self.nin = nin
        self.nout = nout
        self.nargs = nin + nout
        self.signature = signature
        self.identity = identity
        self._spec = (name, loops, resolver)
        self._operator = _OPERATORS.get(name)
        self._reorderable = reorderable
    def __call__(
        self,
        *args: ArrayLike | None,
        out: tuple | ArrayLike | None = None,
        where: ArrayLike | None = None,
        casting: Casting = "same_kind",
        order="K",
        dtype: DTypeLike = None,
        subok=True,
    ):
        inputs = [as_operand(each) for each in args[: self.nin]]
        outs = args[self.nin :] if out is None else out if isinstance(out, tuple) else (out,)
        outs = outs + (None,) * (self.nout - len(outs))
        shapes = [each.shape for each in inputs]
        if self.signature is None:
            shapes = [broadcast(*shapes)] * self.nout
        else:
            shapes = gufunc(self.signature, shapes, "multiply", "matmul")
        held = [None if each is None else each.dtype for each in outs]
        dtypes = resolve_loop(self._spec, inputs, dtype, casting, held)
        results = []
        for shape, own, target in zip(shapes, dtypes, outs):
            if target is None:
                results.append(unwrap_0d(fold(self._operator, inputs, shape, own)))
            else:
                broadcast_into(shape, target.shape)
                touch(target)
                results.append(target)
        return results[0] if self.nout == 1 else tuple(results)
