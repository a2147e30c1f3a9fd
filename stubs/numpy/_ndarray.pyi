"""The array class, put together from the methods that each topic's file defines."""

from arraylens import (
    alter,
    broadcast_into,
    dtype_of,
    index_shape,
    ndim_of,
    is_scalar,
    new_array,
    unwrap_0d,
    product,
    reshape_shape,
    select,
    shape_of,
    touch,
)
from numpy._array_like import coerce
from numpy._calculation.methods import CalculationMethods
from numpy._manipulation.methods import ManipulationMethods
from numpy._operators import InPlaceOperators, Operators
from numpy._products.methods import ProductMethods
from numpy._dtype_like import DTypeLike
from numpy._shape_like import ShapeLike

def _set_shape(a, shape: ShapeLike):
    alter(a, reshape_shape(a.shape, shape), a.dtype)

class ArrayOrScalar(Operators, CalculationMethods, ManipulationMethods):
    __partial__ = True
    shape = property(shape_of, _set_shape)
    dtype = property(dtype_of)
    ndim = property(ndim_of)
    @property
    def size(self):
        return product(self.shape)
    def __getitem__(self, index):
        return select(self, index)
    def copy(self, order="C"):
        return self if is_scalar(self) else new_array(self.shape, self.dtype, self, type(self))
    def astype(self, dtype: DTypeLike, order="K", casting="unsafe", subok=True, copy=True):
        result = coerce(self, "f8" if dtype is None else dtype)
        return unwrap_0d(result) if is_scalar(self) else result

class ndarray(ArrayOrScalar, InPlaceOperators, ProductMethods):
    # Its type is written without the class's name.
    __plain__ = True
    def __len__(self) -> int: ...
    def __iter__(self): ...
    def __contains__(self, item) -> bool: ...
    def __setitem__(self, index, value):
        broadcast_into(coerce(value, self.dtype).shape, index_shape(self.shape, index), store=True)
        touch(self)
