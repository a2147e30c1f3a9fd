"""Packing bits into bytes."""

from typing import Literal

from arraylens import check_axis, new_array, parse_dtype
from numpy._array_like import ArrayLike
from numpy._shape_like import Int

_BYTE = parse_dtype("u1")

def _resized(a, axis, resize):
    shape = (a.size,) if axis is None or a.ndim == 0 else a.shape
    axis = check_axis(0 if axis is None else axis, len(shape))
    return new_array(shape[:axis] + (resize(shape[axis]),) + shape[axis + 1 :], _BYTE)

def packbits(a: ArrayLike, /, axis: None | Int = None, bitorder: Literal["big", "little"] = "big"):
    if a.dtype.kind not in "biu":
        raise TypeError(
            f"cannot pack {a.dtype}: it needs integers or booleans", rule="unsupported-dtype"
        )
    return _resized(a, axis, lambda size: (size + 7) // 8)

def _unpacked(size, count):
    if count is None:
        return size * 8
    if -count > size * 8:
        raise ValueError(f"cannot drop {-count} of {size * 8} bits", rule="shape")
    return size * 8 + count if count < 0 else count

def unpackbits(
    a: ArrayLike, /, axis: None | Int = None, count: None | Int = None, bitorder: str = "big"
):
    if a.dtype.kind != "u" or a.dtype.itemsize != 1:
        message = f"cannot unpack {a.dtype}: it needs uint8"
        raise TypeError(message, rule="unsupported-dtype", help="use .astype or .view(np.uint8)")
    if not bitorder.startswith(("b", "l")):
        raise ValueError(f'`bitorder` cannot be "{bitorder}"', help="use one of big, little")
    return _resized(a, axis, lambda size: _unpacked(size, count))
