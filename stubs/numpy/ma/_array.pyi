"""The masked array, and the `masked` constant that any single element of one may be."""

import numpy as np
from arraylens import (
    broadcast_into,
    certainly,
    either,
    escape,
    index_shape,
    is_array,
    is_scalar,
    is_unknown,
    new_array,
    new_scalar,
    parse_dtype,
    some_dtype,
    some_float,
    some_int,
    touch,
    unknown,
)
from numpy._array_like import as_plain, coerce
from numpy._dtype_like import DTypeLike
from numpy._ndarray import ndarray
from numpy._subclasses.behaviour import DROPPING, ELEMENTWISE, IN_PLACE, KEEPING, REDUCING, among
from numpy._subclasses.stripping import (
    call_plain,
    call_view,
    call_wrapped,
    joins_rows,
    leads,
    name_of,
    passes_subok,
    view_as,
)
from numpy.generated import ufuncs

BOOL = parse_dtype("?")

_ALSO_KEEPING = (
    " .argpartition .compress argpartition atleast_3d diagonal expand_dims ravel resize tile "
)
_ALSO_DROPPING = " argmax argmin argsort copy nanargmax nanargmin "
# One masked array anywhere among the operands makes the result one.
_COMBINING = " append concat concatenate isclose kron "
# Their results are plain, and leave out the masked elements.
_LOCATING = " .nonzero argwhere flatnonzero nonzero "

def with_mask(a):
    """Its contents are not followed, since the mask may hide any of them."""
    return new_array(a.shape, a.dtype, None, MaskedArray)

def wrap(a):
    """A plain result as a masked one. Without axes, each function has its own way."""
    return with_mask(a) if certainly(a.ndim > 0) else unknown()

def wrap_element(a):
    """The same, where a result without axes is a scalar or else the constant."""
    if a.ndim > 0:
        return with_mask(a)
    if a.dtype.kind in "VOT":
        return unknown()
    return either(new_scalar(a.dtype), masked)

def data_of(value, dtype=None):
    """The plain array under `value`; unknown if a class of its own would show through the mask."""
    if is_unknown(value):
        return value
    if is_array(value) and not isinstance(value, MaskedArray) and hasattr(value, "__intercept__"):
        return unknown()
    return as_plain(value) if dtype is None else coerce(value, dtype)

def masked_of(value, dtype=None):
    data = data_of(value, dtype)
    return data if is_unknown(data) else with_mask(data)

def apply(operation, *operands):
    """An operation of `numpy.ma`. It makes arrays of Python's numbers, so they are not weak."""
    arrays = [data_of(each) for each in operands]
    if any(is_unknown(each) for each in arrays):
        return unknown()
    result = operation(*arrays)
    if is_unknown(result):
        return result
    if operation.__name__ == "power" and result.ndim == 0:
        # It alone leaves an unmasked result as a 0-d array.
        return either(with_mask(result), masked) if result.dtype.kind != "O" else unknown()
    return wrap_element(result)

def _operator(operation, a, other, left, right):
    if not certainly(is_array(other) or isinstance(other, (int, float, complex, list, tuple))):
        return unknown()
    if certainly(isinstance(a, MaskedConstant) and data_of(other).ndim == 0):
        return masked
    if certainly(not is_scalar(a)):
        return apply(operation, left, right)
    # `a` is an element, so this is either the scalar's operator or the constant's.
    return _either_way(operation(_bare(left), _bare(right)))

def _bare(value):
    return view_as(value) if is_array(value) else value

def _either_way(a):
    if is_unknown(a) or not certainly(a.dtype == parse_dtype("f8")):
        return unknown()
    return either(a, wrap(a))

def _in_place(a, other):
    if not certainly(a.ndim > 0):
        return unknown()
    if certainly(is_array(other) or isinstance(other, (list, tuple))):
        broadcast_into(coerce(other).shape, a.shape)
    touch(a)
    return a

def _reduced(a, name, axis, out, keepdims, **options):
    if out is not None:
        escape(out)
        return unknown()
    if not certainly(a.ndim > 0):
        return unknown()
    result = getattr(view_as(a), name)(axis, keepdims=keepdims, **options)
    return result if is_unknown(result) else wrap_element(result)

def _averaged(a, name, axis, dtype, out, keepdims):
    """Dividing by the count of unmasked elements widens the narrow floats, if there is a mask."""
    result = _reduced(a, name, axis, out, keepdims) if dtype is None else unknown()
    if is_unknown(result):
        return result
    is_wide = a.dtype.kind in "biu" or a.dtype == parse_dtype("f8")
    return result if certainly(is_wide) else wrap_element(new_array(result.shape, some_dtype()))

def _some_count(a):
    return new_array((some_int(), *a.shape[1:]), a.dtype)

def _set_mask(a, mask):
    touch(a)

def _mask_of(a):
    if not certainly(a.dtype.names is None and a.ndim > 0):
        return unknown()
    return either(new_array(a.shape, BOOL), new_scalar(BOOL))

class MaskedArray(ndarray):
    __partial__ = True
    hardmask: bool
    sharedmask: bool
    mask = property(_mask_of, _set_mask)
    # Unlike a plain array it converts with any number of axes, so long as it has one element.
    def __int__(self):
        return int(view_as(self).reshape(()))
    def __new__(
        cls,
        data=None,
        mask=False,
        dtype: DTypeLike = None,
        copy=False,
        subok=True,
        ndmin=0,
        fill_value=None,
        keep_mask=True,
        hard_mask=None,
        shrink=True,
        order=None,
    ):
        a = data_of(data, dtype)
        if is_unknown(a):
            return a
        shape = (1,) * (ndmin - a.ndim) + a.shape if ndmin > a.ndim else a.shape
        if certainly(a.dtype.names is None and (is_array(mask) or isinstance(mask, list))):
            flags = coerce(mask)
            if flags.size != 1 and flags.size != a.size:
                message = f"a mask of shape {flags.shape} does not cover data of shape {a.shape}"
                raise MaskError(message, rule="shape")
        if isinstance(data, MaskedConstant):
            return unknown()
        return new_array(shape, a.dtype, None, cls)
    def __intercept__(self, func, args, kwargs):
        name = name_of(func)
        if passes_subok(name, args, kwargs) or joins_rows(name, args):
            return unknown()
        if name == ".compress" and (len(args) > 3 or "out" in kwargs):
            escape(args, kwargs)
            return unknown()
        if name == "sort" and certainly(self.ndim == 0):
            return unknown()
        if name == "isclose" and not (leads(args, MaskedArray) or leads(args[1:], MaskedArray)):
            return unknown()
        if among(name, IN_PLACE):
            return call_wrapped(MaskedArray, func, args, kwargs, wrap)
        if among(name, ELEMENTWISE) or among(name, _COMBINING):
            chosen = wrap if certainly(not is_scalar(self)) else _either_way
            return call_wrapped(MaskedArray, func, args, kwargs, chosen)
        if among(name, DROPPING) or among(name, _ALSO_DROPPING):
            return call_plain(MaskedArray, func, args, kwargs)
        if not leads(args, MaskedArray) or (
            isinstance(self, MaskedConstant) and name in ("real", ".real", "squeeze", ".squeeze")
        ):
            return unknown()
        if among(name, KEEPING) or among(name, _ALSO_KEEPING):
            return call_wrapped(MaskedArray, func, args, kwargs, wrap)
        if among(name, _LOCATING):
            return call_wrapped(MaskedArray, func, args, kwargs, _some_count)
        if name == ".view":
            return call_view(MaskedArray, func, args, kwargs, wrap)
        is_simple = len(args) <= 2 and all(key in ("axis", "keepdims") for key in kwargs)
        if among(name, REDUCING) and is_simple:
            method = getattr(args[0], {"amax": "max", "amin": "min"}.get(name, name))
            return method(*args[1:], **kwargs)
        return unknown()
    def __getitem__(self, index):
        item = view_as(self)[index]
        if not certainly(is_array(item)):
            return unknown()
        return wrap_element(item) if is_scalar(item) else wrap(item)
    def __setitem__(self, index, value):
        if certainly(not isinstance(value, MaskedConstant) and self.dtype.names is None):
            view_as(self)[index] = _bare(value)
        elif certainly(self.dtype.names is None):
            index_shape(self.shape, index)
        touch(self)
    def __add__(self, other):
        return _operator(ufuncs.add, self, other, self, other)
    def __radd__(self, other):
        return _operator(ufuncs.add, self, other, other, self)
    def __sub__(self, other):
        return _operator(ufuncs.subtract, self, other, self, other)
    def __rsub__(self, other):
        return _operator(ufuncs.subtract, self, other, other, self)
    def __mul__(self, other):
        return _operator(ufuncs.multiply, self, other, self, other)
    def __rmul__(self, other):
        return _operator(ufuncs.multiply, self, other, other, self)
    def __truediv__(self, other):
        return _operator(ufuncs.divide, self, other, self, other)
    def __rtruediv__(self, other):
        return _operator(ufuncs.divide, self, other, other, self)
    def __floordiv__(self, other):
        return _operator(ufuncs.floor_divide, self, other, self, other)
    def __rfloordiv__(self, other):
        return _operator(ufuncs.floor_divide, self, other, other, self)
    def __pow__(self, other):
        return _operator(ufuncs.power, self, other, self, other)
    def __rpow__(self, other):
        return _operator(ufuncs.power, self, other, other, self)
    def __iadd__(self, other):
        return _in_place(self, other)
    __isub__ = __imul__ = __itruediv__ = __ifloordiv__ = __ipow__ = __iadd__
    @property
    def data(self):
        return view_as(self) if certainly(not is_scalar(self)) else unknown()
    @property
    def _data(self):
        return view_as(self)
    def filled(self, fill_value=None):
        return view_as(self) if certainly(self.ndim > 0) else unknown()
    def compressed(self):
        return new_array((some_int(),), self.dtype)
    def count(self, axis=None, keepdims=False):
        if not certainly(self.ndim > 0 and (axis is not None or keepdims)):
            return unknown()
        # `keepdims=1` counts as true only when there is no mask.
        if not isinstance(keepdims, bool):
            return unknown()
        axis = tuple(axis) if isinstance(axis, list) else axis
        counts = new_array(self.shape, BOOL).sum(axis, keepdims=keepdims)
        return counts if certainly(counts.ndim > 0) else unknown()
    def __float__(self):
        # A masked element is NaN, whatever its dtype.
        return float(view_as(self)) if certainly(self.size != 1) else some_float()
    def harden_mask(self):
        return self
    def soften_mask(self):
        return self
    def shrink_mask(self):
        return self
    def unshare_mask(self):
        return self
    def sum(self, axis=None, dtype=None, out=None, keepdims=False):
        return _reduced(self, "sum", axis, out, keepdims, dtype=dtype)
    def prod(self, axis=None, dtype=None, out=None, keepdims=False):
        return _reduced(self, "prod", axis, out, keepdims, dtype=dtype)
    product = prod
    def all(self, axis=None, out=None, keepdims=False):
        return _reduced(self, "all", axis, out, keepdims)
    def any(self, axis=None, out=None, keepdims=False):
        return _reduced(self, "any", axis, out, keepdims)
    def min(self, axis=None, out=None, fill_value=None, keepdims=False):
        return _reduced(self, "min", axis, out, keepdims)
    def max(self, axis=None, out=None, fill_value=None, keepdims=False):
        return _reduced(self, "max", axis, out, keepdims)
    def ptp(self, axis=None, out=None, fill_value=None, keepdims=False):
        highest = self.max(axis, out, keepdims=keepdims)
        return highest if certainly(self.dtype.kind in "iuf") else unknown()
    def mean(self, axis=None, dtype=None, out=None, keepdims=False):
        return _averaged(self, "mean", axis, dtype, out, keepdims)
    def var(self, axis=None, dtype=None, out=None, ddof=0, keepdims=False, mean=None):
        return _averaged(self, "var", axis, dtype, out, keepdims)
    def std(self, axis=None, dtype=None, out=None, ddof=0, keepdims=False, mean=None):
        return _averaged(self, "std", axis, dtype, out, keepdims)
    def anom(self, axis=None, dtype=None):
        return self - self.mean(axis, dtype, keepdims=True)
    def argmin(self, axis=None, fill_value=None, out=None, *, keepdims=False):
        return view_as(self).argmin(axis, out, keepdims=keepdims)
    def argmax(self, axis=None, fill_value=None, out=None, *, keepdims=False):
        return view_as(self).argmax(axis, out, keepdims=keepdims)
    def argsort(self, axis=..., kind=None, order=None, endwith=True, fill_value=None, **options):
        if is_unknown(axis):
            return view_as(self).argsort() if certainly(self.ndim == 1) else unknown()
        return view_as(self).argsort(axis)
    def sort(self, axis=-1, kind=None, order=None, endwith=True, fill_value=None, **options):
        touch(self)
    def ravel(self, order="C"):
        # It searches these letters for the order, so any run of them will do.
        if certainly(isinstance(order, str)) and order in "kKaA":
            order = "C"
        return wrap(view_as(self).ravel(order))
    def take(self, indices, axis=None, out=None, mode="raise"):
        if out is not None or not certainly(not isinstance(indices, MaskedArray)):
            return unknown()
        return wrap(view_as(self).take(indices, axis, mode=mode))
    def dot(self, b, out=None, strict=False):
        result = apply(np.dot, self, b) if out is None else unknown()
        return result if certainly(result.ndim > 0) else unknown()
    def view(self, dtype=None, type=None, fill_value=None):
        if dtype is None:
            return with_mask(self) if type is None else unknown()
        return ndarray.view(self, dtype) if type is None else ndarray.view(self, dtype, type)
    def tolist(self, fill_value=None): ...
    def tobytes(self, fill_value=None, order="C") -> bytes: ...
    def resize(self, newshape, refcheck=True, order=False):
        raise ValueError("a masked array cannot be resized in place", help="use `np.ma.resize`")

class MaskedConstant(MaskedArray):
    def __new__(cls):
        return masked

class MAError(Exception): ...
class MaskError(MAError): ...

masked = new_array((), parse_dtype("f8"), None, MaskedConstant)
