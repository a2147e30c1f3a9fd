from typing import Any

from numpy._array_like import ArrayLike as ArrayLike
from numpy._dtype import dtype
from numpy._dtype_like import DTypeLike as DTypeLike
from numpy._ndarray import ndarray

__partial__ = True

type NDArray[T] = ndarray[Any, dtype[T]]
"""An ndarray of any shape. NDArray[np.float32] also says what its elements are."""
