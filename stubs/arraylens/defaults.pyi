"""The classes that the primitives use unless a rule names another."""

from numpy._dtype import dtype
from numpy._ndarray import ndarray
from numpy._scalars import generic
from numpy._scalars import scalar_class as scalar_class
from numpy._user_subclass import call_on_base as call_on_base

Array = ndarray
Scalar = generic
DType = dtype
