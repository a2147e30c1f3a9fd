"""Calling a ufunc, and its methods. The instances are in generated/ufuncs.pyi."""

from typing import Literal

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    escape,
    fold,
    index_shape,
    is_array,
    is_scalar,
    is_unknown,
    known,
    new_array,
    repeated,
    resolve_loop,
    touch,
    unknown,
    unwrap_0d,
)
from numpy._array_like import ArrayLike, as_operand, coerce
from numpy._calculation.results import OMITTED, Omitted
from numpy._dtype_like import DTypeLike
from numpy._shape_like import Axes
from numpy._ufunc_call import (
    check_exponent,
    check_none,
    core_shape,
    mask_shape,
    signature_outputs,
    targets_of,
    wants_array,
)
from numpy._ufunc_reduction import (
    check_binary,
    check_start,
    reduced_shape,
    reduction_result,
    segment_count,
    single_axis,
)
from numpy._version import VERSION

type Casting = Literal["no", "equiv", "safe", "same_kind", "unsafe"]
type _Order = Literal["K", "A", "C", "F", "k", "a", "c", "f"] | bytes | None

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
    types: list[str]
    ntypes: int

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
        out=None,
        where=True,
        casting: Casting = "same_kind",
        order: _Order = None,
        dtype: DTypeLike = None,
        subok=None,
        signature=None,
        axes=None,
        axis=None,
        keepdims=None,
        **legacy,
    ):
        name, nin, nout = self.__name__, self.nin, self.nout
        if not known(len(args)):
            escape(args, out)
            return unknown()
        if legacy:
            signature = _legacy_signature(name, **legacy)
        if len(args) != nin:
            out = _positional_targets(self, args, out)
        inputs = args[:nin]
        if inputs[0] is None or inputs[-1] is None:
            check_none(name, inputs)
            inputs = [as_operand(each) for each in inputs]
        keeps_0d = out is not None and wants_array(out)
        targets = (None,) * nout if out is None or keeps_0d else targets_of(name, nout, out)
        if is_unknown(targets):
            escape(out)
            return unknown()

        shapes = [each.shape for each in inputs]
        if self.signature is not None:
            if where is not True:
                raise TypeError(f"{name} takes no `where`", rule="call")
            shape = core_shape(name, self.signature, shapes, axes, axis, keepdims)
        elif axes is not None or axis is not None or keepdims is not None:
            message = f"{name} works element by element, and takes no axis"
            raise TypeError(message, rule="call", help=_reduction_help(self))
        elif where is True:
            shape = broadcast(*shapes)
        else:
            shape = broadcast(*shapes, mask_shape(where))

        if signature is None:
            held = [None if each is None else each.dtype for each in targets]
            dtypes = resolve_loop(self._spec, inputs, dtype, casting, held)
        else:
            dtypes = signature_outputs(signature, inputs, nout)
        is_exact = certainly(where is True and dtype is None and signature is None)
        if is_exact and name == "power":
            check_exponent(inputs[1], shape, dtypes[0])

        if not known(len(shape)) and out is None and certainly(dtypes[0].kind in "SU"):
            # Without axes it is a scalar, which behaves as a Python string.
            return unknown()
        for target in targets:
            if target is not None:
                broadcast_into(shape, target.shape, self.signature is not None)
                shape = target.shape
                touch(target)
        results = []
        for own, target in zip(dtypes, targets):
            if target is None:
                target = fold(self._operator if is_exact else None, inputs, shape, own)
                results.append(target if keeps_0d else unwrap_0d(target))
            else:
                results.append(target)
        return results[0] if nout == 1 else tuple(results)
    def reduce(
        self,
        array: ArrayLike,
        axis: Axes = 0,
        dtype: DTypeLike = None,
        out=None,
        keepdims=False,
        initial=None,
        where=True,
    ):
        check_binary(self, "reduce")
        shape = reduced_shape(self, array, axis, keepdims)
        if where is not True:
            broadcast_into(mask_shape(where), array.shape)
        if initial is None and self.identity is None:
            check_start(self.__name__, array, axis, where)
        return reduction_result(self, array, shape, dtype, out, checks_out=True)
    def accumulate(self, array: ArrayLike, axis: Axes = 0, dtype: DTypeLike = None, out=None):
        check_binary(self, "accumulate")
        single_axis(array, axis, "accumulate")
        return reduction_result(self, array, array.shape, dtype, out)
    def reduceat(
        self, array: ArrayLike, indices, axis: Axes = 0, dtype: DTypeLike = None, out=None
    ):
        check_binary(self, "reduceat")
        axis = single_axis(array, axis, "reduceat")
        count = segment_count(indices, array.shape[axis])
        shape = array.shape[:axis] + (count,) + array.shape[axis + 1 :]
        return reduction_result(self, array, shape, dtype, out)
    def outer(self, A: ArrayLike, B: ArrayLike, /, **kwargs):
        if self.nin != 2 or self.signature is not None:
            raise ValueError(f"outer needs an elementwise ufunc of two operands: {self.__name__}")
        # Python numbers become arrays first, so they do not yield to the other dtype.
        left, right = coerce(A), coerce(B)
        if right.ndim != 0:
            left = new_array(left.shape + repeated(1, right.ndim), left.dtype)
        return self(left, right, **kwargs)
    def at(self, a, indices, b: ArrayLike | Omitted | None = OMITTED, /):
        name = self.__name__
        if self.nout != 1 or self.signature is not None:
            raise ValueError(f"`at` needs an elementwise ufunc with one output, unlike {name}")
        if isinstance(b, Omitted) != (self.nin == 1):
            needs = "takes no" if self.nin == 1 else "needs a"
            raise ValueError(f"{name}.at {needs} second operand", rule="call")
        if is_unknown(a) or (not is_array(a) and hasattr(a, "__array_ufunc__")):
            escape(a)
            return unknown()
        if not is_array(a) or is_scalar(a):
            raise TypeError(f"{name}.at changes its first argument, which must be an array")
        shape = index_shape(a.shape, indices)
        if b is None:
            check_none(name, (new_array(shape, a.dtype),))
        elif self.nin == 2:
            broadcast_into(b.shape, shape)
        touch(a)
        return None
    def resolve_dtypes(self, dtypes, *, signature=None, casting=None, reduction=False) -> tuple: ...

def _legacy_signature(name, *, sig=None, **others):
    for keyword in others:
        if keyword == "extobj" and VERSION < (2, 0):
            continue
        raise TypeError(f"`{name}` has no parameter `{keyword}`", rule="call")
    return sig

def _reduction_help(ufunc):
    return f"use {ufunc.__name__}.reduce to combine along an axis" if ufunc.nin == 2 else None

def _positional_targets(ufunc, args, out):
    name, nin = ufunc.__name__, ufunc.nin
    if not nin < len(args) <= ufunc.nargs:
        operands = "1 operand" if nin == 1 else f"{nin} operands"
        help = _reduction_help(ufunc) if len(args) == 1 else None
        raise TypeError(f"{name} takes {operands}, not {len(args)}", rule="call", help=help)
    if out is not None:
        raise TypeError(f"{name} gets `out` both by position and by name", rule="call")
    return args[nin:] + (None,) * (ufunc.nargs - len(args))
