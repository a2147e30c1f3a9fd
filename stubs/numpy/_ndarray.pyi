"""The array class, put together from the methods that each topic's file defines."""

from typing import Literal

from arraylens import (
    alter,
    certainly,
    deprecated,
    dtype_fact,
    dtype_of,
    is_array,
    is_scalar,
    known,
    ndim_of,
    new_array,
    product,
    removed,
    repeated,
    reshape_shape,
    select,
    shape_of,
    some_bool,
    some_bytes,
    some_int,
    touch,
    twin,
    unknown,
    warn,
)
from numpy._array_like import coerce
from numpy._calculation.methods import CalculationMethods
from numpy._creation.options import FLOAT, Casting, Order, needs
from numpy._creation.reinterpreting import KEPT, converted, view_of, viewed
from numpy._creation.subclassing import in_class, in_form_of
from numpy._dtype_like import DTypeLike, as_dtype
from numpy._indexing.elements import item_at, only_value, to_complex, to_float, to_int, to_list
from numpy._indexing.iterators import flatiter
from numpy._indexing.storing import assign, store
from numpy._manipulation.methods import ArrayManipulationMethods, ManipulationMethods
from numpy._operators import InPlaceOperators, Operators
from numpy._products.methods import ProductMethods
from numpy._shape_like import Int, ShapeLike, as_shape, over_buffer
from numpy._version import VERSION

def _check_settable(a, name, instead):
    if is_scalar(a):
        raise AttributeError(f"the {name} of a scalar cannot be set", rule="attribute")
    if certainly(VERSION >= (2, 5)):
        warn("deprecated", f"setting the {name} of an array is deprecated", f"use {instead}")

def _set_shape(a, shape: ShapeLike):
    shape = reshape_shape(a.shape, shape)
    _check_settable(a, "shape", ".reshape")
    alter(a, shape, a.dtype)

def _set_dtype(a, dtype):
    result = viewed(a, as_dtype(dtype))
    _check_settable(a, "dtype", ".view")
    alter(a, result.shape, result.dtype)

def _part(a):
    dtype = a.dtype if certainly(a.dtype.kind != "c") else dtype_fact(a.dtype, "real")
    return in_form_of(a, new_array(a.shape, dtype))

def _real(a):
    if certainly(a.dtype.kind not in "cO"):
        return a
    return _part(a) if certainly(a.dtype.kind == "c") else twin(a, _part(a))

def _set_real(a, value):
    if VERSION < (2, 5) and certainly(isinstance(value, (complex, str, list, tuple))):
        # It becomes an array of its own dtype first, which is then cast.
        value = coerce(value)
    store(value, a.shape, dtype_fact(a.dtype, "real"), "advanced")
    touch(a)

def _set_imag(a, value):
    if a.dtype.kind not in "cO":
        raise TypeError(f"{a.dtype} has no imaginary part to set", rule="unsupported-dtype")
    _set_real(a, value)

def _set_flat(a, value):
    touch(a)

def _memory(a):
    """Another handle on the elements, through which they may change."""
    touch(a)
    return unknown()

def _copy(a):
    return in_form_of(a, new_array(a.shape, a.dtype, a))

def _tobytes(self, order: Order = None):
    return some_bytes(self.size * self.dtype.itemsize)

class flagsobj:
    __partial__ = True
    def __getitem__(self, key) -> bool: ...
    def __setitem__(self, key, value) -> None: ...

class ArrayOrScalar(Operators, CalculationMethods, ManipulationMethods):
    shape = property(shape_of, _set_shape)
    dtype = property(dtype_of, _set_dtype)
    ndim = property(ndim_of)
    base = property(_memory)
    data = property(_memory)
    flags: flagsobj

    def _get_real(self):
        return _real(self)
    def _get_imag(self):
        return _part(self)
    def _get_flat(self):
        return flatiter(self)
    real = property(_get_real, _set_real)
    imag = property(_get_imag, _set_imag)
    flat = property(_get_flat, _set_flat)
    @property
    def size(self):
        return product(self.shape)
    @property
    def itemsize(self):
        return self.dtype.itemsize
    @property
    def nbytes(self):
        return self.size * self.dtype.itemsize
    @property
    def strides(self):
        return repeated(some_int(), self.ndim)
    def __int__(self):
        return to_int(self)
    def __float__(self):
        return to_float(self)
    def __complex__(self):
        return to_complex(self)
    def __getitem__(self, index):
        item = select(self, index)
        if not known(self.ndim) and certainly(self.dtype.kind in "SU") and is_scalar(item):
            # One string is only as wide as its text.
            return unknown()
        return item
    def __copy__(self):
        return _copy(self)
    def __deepcopy__(self, memo, /):
        return _copy(self)
    def __array__(self, dtype: DTypeLike = None, /, *, copy=None):
        return twin(self, new_array(self.shape, self.dtype if dtype is None else dtype))
    def astype(
        self,
        dtype: DTypeLike,
        order: Order = None,
        casting: Casting | Literal["same_value"] = "unsafe",
        subok=True,
        copy=True,
    ):
        if certainly(casting == "same_value"):
            needs((2, 4), 'casting="same_value"')
        return converted(self, FLOAT if dtype is None else dtype, casting, subok, copy)
    def byteswap(self, inplace=False):
        result = in_form_of(self, new_array(self.shape, self.dtype))
        if certainly(not inplace):
            return result
        if is_scalar(self) and inplace:
            raise ValueError("a scalar cannot be changed in place")
        touch(self)
        return twin(self, result)
    def copy(self, order: Order = None):
        return _copy(self)
    def dump(self, file) -> None: ...
    def dumps(self) -> bytes: ...
    def fill(self, value, /):
        # A masked array of one element passes for a number, and in NumPy 1 an empty one for False.
        if not certainly(
            is_array(value)
            and (hasattr(value, "__intercept__") or (value.size == 0 and VERSION < (2, 2)))
        ):
            store(value, (), self.dtype, "element")
        touch(self)
    def getfield(self, dtype: DTypeLike, offset: Int = 0):
        dtype = FLOAT if dtype is None else dtype
        if offset < 0 or offset + dtype.itemsize > self.dtype.itemsize:
            raise ValueError(f"{dtype} at offset {offset} does not lie within {self.dtype}")
        return in_form_of(self, new_array(self.shape, dtype))
    def item(self, *args):
        return item_at(self, args)
    def resize(self, *new_shape, refcheck=True):
        if is_scalar(self) or len(new_shape) == 0 or (len(new_shape) == 1 and new_shape[0] is None):
            return
        shape = as_shape(new_shape[0] if len(new_shape) == 1 else new_shape)
        if certainly(any(size == 0 for size in shape[:-1])) and not certainly(min(shape) >= 0):
            # The sizes after a 0 are not checked.
            shape = repeated(some_int(), len(shape))
        alter(self, new_array(shape, self.dtype).shape, self.dtype)
    def setfield(self, val, /, dtype: DTypeLike, offset: Int = 0):
        if is_scalar(self) and self.dtype.kind != "V":
            raise TypeError("a scalar cannot be changed in place")
        part = self.getfield(dtype, offset)
        if certainly(not is_scalar(self) and type(part) is ndarray):
            store(val, part.shape, part.dtype, "advanced")
        touch(self)
    def setflags(self, write=None, align=None, uic=None):
        return None
    def tobytes(self, order: Order = None):
        return _tobytes(self)
    def tofile(self, fid, /, sep="", format="%s") -> None: ...
    def tolist(self):
        return to_list(self)
    def view(self, dtype=KEPT, type=None):
        return view_of(self, dtype, type)

    if VERSION >= (2, 3):
        tostring = removed("use .tobytes()")
    else:
        tostring = deprecated("use .tobytes()", _tobytes)

    if VERSION >= (2, 0):
        itemset = removed("assign to an index: a[i] = value")
        newbyteorder = removed("use a.view(a.dtype.newbyteorder(order))")
        device: str
        def to_device(self, device: Literal["cpu"], /, *, stream: None = None):
            return self
        def __array_namespace__(self, *, api_version=None): ...
    else:
        def itemset(self, *args):
            touch(self)
        def newbyteorder(self, new_order="S", /):
            return in_form_of(self, new_array(self.shape, self.dtype.newbyteorder(new_order)))

class ndarray(ArrayOrScalar, ArrayManipulationMethods, InPlaceOperators, ProductMethods):
    # Its type is written without the class's name.
    __plain__ = True
    ctypes = property(_memory)

    def __new__(
        cls,
        shape: ShapeLike,
        dtype: DTypeLike = None,
        buffer=None,
        offset: Int = 0,
        strides=None,
        order: Order = None,
    ):
        shape = over_buffer(shape, buffer)
        return in_class(new_array(shape, FLOAT if dtype is None else dtype), cls)
    def __array_finalize__(self, source, /):
        return None
    def __len__(self) -> int: ...
    def __iter__(self): ...
    def __bool__(self):
        # The interpreter asks only about an empty array.
        if self.size == 0 and VERSION >= (2, 2):
            message = f"an empty array of shape {self.shape} is neither true nor false"
            raise ValueError(message, rule="truth-value", help="test .size > 0")
        return some_bool()
    def __delitem__(self, index):
        raise ValueError("an array cannot lose elements", help="np.delete makes one without them")
    def __contains__(self, item):
        return some_bool()
    def __index__(self):
        if self.ndim != 0 or self.dtype.kind not in "iu":
            raise TypeError(f"{self} cannot serve as an integer", rule="not-scalar")
        return only_value(self)
    def __setitem__(self, index, value):
        assign(self, index, value)
    def __dlpack__(self, **options): ...
    def __dlpack_device__(self): ...
