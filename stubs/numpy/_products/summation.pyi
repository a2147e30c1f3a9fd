"""Einstein summation."""

from typing import Literal

from arraylens import (
    broadcast_into,
    castable,
    certainly,
    either,
    escape,
    is_unknown,
    new_array,
    promote,
    some_dtype,
    some_str,
    touch,
    unknown,
    unwrap_0d,
)
from arraylens.einsum import einsum_shape, spell_sublist
from numpy._array_like import ArrayLike
from numpy._dtype_like import DTypeLike
from numpy._ndarray import ndarray
from numpy._version import VERSION

def _split(operands, optimize):
    """The subscripts and the arrays, from a string and arrays or from arrays and sublists."""
    if len(operands) < 2:
        raise ValueError("einsum needs subscripts and at least one operand", rule="call")
    if isinstance(operands[0], str):
        return operands[0], operands[1:]
    if isinstance(operands[0], bytes):
        return some_str(), operands[1:]
    if isinstance(operands[1], str):
        raise TypeError("the subscripts come first, before the operands")
    paired = len(operands) // 2 * 2
    subscripts = ",".join([spell_sublist(each) for each in operands[1:paired:2]])
    if paired < len(operands):
        subscripts = subscripts + "->" + spell_sublist(operands[-1])
    elif optimize is not False and VERSION < (2, 3) and subscripts != subscripts.upper():
        # The optimiser sorted labels from 26 up before the others.
        subscripts = some_str()
    return subscripts, operands[0:paired:2]

def _common_dtype(arrays, optimize):
    if not certainly(VERSION >= (2, 0)) and any([a.ndim == 0 for a in arrays]):
        common = promote(*arrays) if VERSION < (2, 0) else some_dtype()
    else:
        common = promote(*[a.dtype for a in arrays])
    if optimize is not False:
        # Pairs are promoted in an order that depends on their cost, and may become scalars.
        is_safe = len(arrays) <= 2 or all([a.dtype == common for a in arrays])
        if not is_safe and not (VERSION >= (2, 0) and all([a.dtype.kind in "fc" for a in arrays])):
            return some_dtype()
    return common

def _check_cast(source, target, casting):
    if not castable(source, target, casting):
        message = f'cannot cast {source} to {target} under casting="{casting}"'
        raise TypeError(message, rule="cast", help='pass casting="unsafe"')

def _einsum(subscripts, out, optimize, dtype, casting, *arrays: ArrayLike):
    shape, sums = einsum_shape(subscripts, [a.shape for a in arrays], optimize is not False)
    if out is not None:
        if not isinstance(out, ndarray):
            raise TypeError(f"`out` must be an array, not {type(out).__name__}")
        if optimize is False:
            if len(shape) != out.ndim:
                raise ValueError(f"the result is {shape}, but `out` is {out.shape}", rule="shape")
            broadcast_into(shape, out.shape)
        touch(out)
        return out
    if len(arrays) == 1 and not sums:
        # A writable view, for which `dtype` is ignored.
        touch(arrays[0])
        dtype = arrays[0].dtype
    elif dtype is None:
        dtype = _common_dtype(arrays, optimize)
        if dtype.kind in "SUmM" and optimize is False:
            raise TypeError(f"einsum does not support {dtype}", rule="unsupported-dtype")
    elif optimize is not False:
        # Steps that are handed to BLAS may not see `dtype`.
        dtype = dtype if certainly(dtype == _common_dtype(arrays, optimize)) else some_dtype()
    else:
        for a in arrays:
            if a.ndim > 0:
                _check_cast(a.dtype, dtype, casting)
        if not dtype.isnative:
            dtype = some_dtype()
    result = new_array(shape, dtype)
    return unwrap_0d(result) if optimize is False else either(result, unwrap_0d(result))

def einsum(
    *operands,
    out=None,
    optimize=False,
    dtype: DTypeLike = None,
    order="K",
    casting: Literal["no", "equiv", "safe", "same_kind", "unsafe"] = "safe",
):
    if certainly(len(operands) > 0) and is_unknown(operands[0]):
        escape(out)
        return unknown()
    subscripts, arrays = _split(operands, optimize)
    return _einsum(subscripts, out, optimize, dtype, casting, *arrays)

def _check_operands(subscripts, *arrays: ArrayLike):
    einsum_shape(subscripts, [a.shape for a in arrays], True)

def einsum_path(*operands, optimize="greedy", einsum_call=False):
    if einsum_call:
        return unknown()
    subscripts, arrays = _split(operands, False)
    _check_operands(subscripts, *arrays)
    return unknown(), some_str()
