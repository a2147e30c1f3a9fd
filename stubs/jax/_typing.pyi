"""The aliases that annotations use."""

from jax._array.dtypes import DTypeLike as DTypeLike
from jax._array.operands import ArrayLike as ArrayLike

__partial__ = True
