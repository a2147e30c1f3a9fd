"""`np.matrix`: always two axes, and `*` and `**` are matrix products."""

import numpy as np
from arraylens import (
    alter,
    broadcast_into,
    certainly,
    escape,
    is_array,
    is_scalar,
    is_unknown,
    known,
    new_array,
    removed,
    reshape_shape,
    same_size,
    shape_of,
    some_dtype,
    some_int,
    touch,
    unknown,
    unwrap_0d,
)
from numpy._array_like import coerce
from numpy._dtype_like import DTypeLike
from numpy._ndarray import ndarray
from numpy._shape_like import ShapeLike
from numpy._subclasses import characters
from numpy._subclasses.behaviour import DROPPING, ELEMENTWISE, IN_PLACE, KEEPING, REDUCING, among
from numpy._subclasses.stripping import (
    call_plain,
    call_view,
    call_wrapped,
    joins_rows,
    leads,
    name_of,
    passes_subok,
    strip,
    view_as,
)
from numpy._version import VERSION

_ALSO_KEEPING = " .argsort .argpartition .compress argsort argpartition isclose "
_ALSO_DROPPING = (
    " .nonzero .tolist .tobytes argwhere copy count_nonzero diag diagonal expand_dims extract "
    "flatnonzero nonzero ravel resize trace where "
)
# One matrix anywhere among the operands makes the result a matrix.
_COMBINING = " .dot dot inner kron hstack vstack "
# Their 2-D results are matrices, and the others plain.
_FACTORING = " eig eigh qr svd "

def _two_axes(shape):
    return (1, 1, *shape)[-2:] if known(len(shape)) else (some_int(), some_int())

def _wrap(a):
    if not certainly(1 <= a.ndim <= 2):
        return unknown()
    return new_array(_two_axes(a.shape), a.dtype, a, matrix)

def _wrap_factor(a):
    return _wrap(a) if a.ndim == 2 else a

def _set_shape(a, shape: ShapeLike):
    target = reshape_shape(a.shape, shape)
    alter(a, _two_axes(target) if len(target) <= 2 else unknown(), a.dtype)

def _parsed_shape(text):
    """The shape of a matrix written as "1 2; 3 4"."""
    if not known(text):
        return some_int(), some_int()
    rows = text.replace("[", "").replace("]", "").replace(",", " ").split(";")
    widths = [len(row.split()) for row in rows]
    if any(width != widths[0] for width in widths):
        raise ValueError(f"the rows of the matrix have the lengths {widths}", rule="ragged")
    return len(rows), widths[0]

def _parsed_dtype(text):
    if certainly(text.strip("0123456789-[],; ") == "" and 0 < len(text.strip("[]; "))):
        return coerce(0).dtype if all(len(word) < 19 for word in text.split()) else some_dtype()
    return some_dtype()

def _is_number(value):
    return is_scalar(value) if is_array(value) else isinstance(value, (int, float, complex))

def _product(left, right):
    if len(left.shape) == len(right.shape) == 2:
        headline = f"`*` on a matrix is the matrix product, and {left.shape} and {right.shape}"
        same_size(left.shape[1], right.shape[0], f"{headline} do not fit", "matmul")
    return _wrap(np.dot(strip(left, matrix), strip(right, matrix)))

def _reduced(a, name, axis, out, **options):
    """A scalar without an axis. With one, that axis stays, with size 1."""
    if is_unknown(axis) or out is not None:
        escape(out)
        return unknown()
    method = getattr(view_as(a), name)
    return method(**options) if axis is None else _wrap(method(axis, keepdims=True, **options))

class matrix(ndarray):
    shape = property(shape_of, _set_shape)
    def __new__(cls, data, dtype: DTypeLike = None, copy=True):
        if is_unknown(data):
            own = some_dtype() if dtype is None else dtype
            return new_array((some_int(), some_int()), own, None, cls)
        if isinstance(data, str):
            own = _parsed_dtype(data) if dtype is None else dtype
            return new_array(_parsed_shape(data), own, None, cls)
        a = coerce(data, dtype)
        shape = a.shape
        if certainly(a.ndim > 2):
            # An array, unlike a list, first loses its axes of size 1.
            if is_array(data) and not known(shape):
                return new_array((some_int(), some_int()), a.dtype, None, cls)
            shape = tuple([size for size in shape if size > 1]) if is_array(data) else shape
            if len(shape) > 2:
                raise ValueError(
                    f"a matrix has two axes, so it cannot hold {a.shape}", rule="shape"
                )
        return new_array(_two_axes(shape), a.dtype, a, cls)
    def __intercept__(self, func, args, kwargs):
        name = name_of(func)
        # Rounding to some decimals keeps the class for some dtypes only.
        is_rounding = name in ("round", "around", ".round") and len(args) + len(kwargs) > 1
        if is_rounding or passes_subok(name, args, kwargs) or joins_rows(name, args):
            return unknown()
        if among(name, ELEMENTWISE) or among(name, IN_PLACE) or among(name, _COMBINING):
            return call_wrapped(matrix, func, args, kwargs, _wrap)
        if among(name, DROPPING) or among(name, _ALSO_DROPPING):
            return call_plain(matrix, func, args, kwargs)
        if name == ".view":
            return call_view(matrix, func, args, kwargs, _wrap)
        if name in ("concatenate", "concat"):
            is_flat = (args[1] if len(args) > 1 else kwargs.get("axis", 0)) is None
            return unknown() if is_flat else call_wrapped(matrix, func, args, kwargs, _wrap)
        if name == "solve" and len(args) == 2:
            wrap = _wrap if isinstance(args[1], matrix) else view_as
            return call_wrapped(matrix, func, args, kwargs, wrap)
        if not leads(args, matrix):
            return unknown()
        if among(name, KEEPING) or among(name, _ALSO_KEEPING):
            return call_wrapped(matrix, func, args, kwargs, _wrap)
        if among(name, _FACTORING):
            return call_wrapped(matrix, func, args, kwargs, _wrap_factor)
        if among(name, REDUCING) and len(args) <= 2 and all(key == "axis" for key in kwargs):
            return getattr(args[0], {"amax": "max", "amin": "min"}.get(name, name))(
                *args[1:], **kwargs
            )
        return unknown()
    def __getitem__(self, index):
        item = view_as(self)[index]
        if not certainly(is_array(item) and item.ndim <= 2):
            return unknown()
        if item.ndim == 0:
            return unwrap_0d(item)
        if item.ndim == 1 and isinstance(index, tuple) and len(index) > 1 and _is_number(index[1]):
            return new_array((item.shape[0], 1), item.dtype, item, matrix)
        return _wrap(item)
    def __setitem__(self, index, value):
        parts = index if isinstance(index, tuple) else (index,)
        if not all(isinstance(part, (int, slice)) or _is_number(part) for part in parts):
            touch(self)
        elif all(_is_number(part) for part in parts) and len(parts) == 2:
            view_as(self)[index] = value
        else:
            # The target is a matrix too, so a column takes (n, 1) and refuses (n,).
            target = self[index]
            if not is_unknown(target) and not is_unknown(value):
                broadcast_into(coerce(value, self.dtype).shape, target.shape, store=True)
            touch(self)
    def __mul__(self, other):
        if _is_number(other):
            return _wrap(view_as(self) * other if is_array(other) else np.dot(view_as(self), other))
        if not isinstance(other, (ndarray, list, tuple)):
            return NotImplemented
        return _product(self, matrix(other))
    def __rmul__(self, other):
        if _is_number(other):
            return _wrap(np.dot(other, view_as(self)))
        return _product(coerce(other), self) if isinstance(other, (ndarray, list)) else unknown()
    def __imul__(self, other):
        self[:] = self * other
        return self
    def __pow__(self, other):
        rows, columns = self.shape
        same_size(rows, columns, f"`**` on a matrix needs a square one, not {self.shape}")
        return _wrap(np.linalg.matrix_power(view_as(self), other))
    def __ipow__(self, other):
        self[:] = self**other
        return self
    def __rpow__(self, other):
        return unknown()
    @property
    def A(self):
        return view_as(self)
    @property
    def A1(self):
        return view_as(self).ravel()
    @property
    def H(self):
        return self.T
    @property
    def I(self):
        rows, columns = self.shape
        return new_array((columns, rows), np.linalg.pinv(view_as(self)).dtype, None, matrix)
    def getA(self):
        return self.A
    def getA1(self):
        return self.A1
    def getH(self):
        return self.H
    def getI(self):
        return self.I
    def getT(self):
        return self.T
    def resize(self, *shape, refcheck=True):
        alter(self, unknown(), self.dtype)
    def sum(self, axis=None, dtype=None, out=None):
        return _reduced(self, "sum", axis, out, dtype=dtype)
    def prod(self, axis=None, dtype=None, out=None):
        return _reduced(self, "prod", axis, out, dtype=dtype)
    def mean(self, axis=None, dtype=None, out=None):
        return _reduced(self, "mean", axis, out, dtype=dtype)
    def std(self, axis=None, dtype=None, out=None, ddof=0):
        return _reduced(self, "std", axis, out, dtype=dtype)
    def var(self, axis=None, dtype=None, out=None, ddof=0):
        return _reduced(self, "var", axis, out, dtype=dtype)
    def any(self, axis=None, out=None):
        return _reduced(self, "any", axis, out)
    def all(self, axis=None, out=None):
        return _reduced(self, "all", axis, out)
    def max(self, axis=None, out=None):
        return _reduced(self, "max", axis, out)
    def min(self, axis=None, out=None):
        return _reduced(self, "min", axis, out)
    def argmax(self, axis=None, out=None):
        return _reduced(self, "argmax", axis, out)
    def argmin(self, axis=None, out=None):
        return _reduced(self, "argmin", axis, out)
    def ptp(self, axis=None, out=None):
        return self.max(axis, out) - self.min(axis) if out is None else unknown()

def asmatrix(data, dtype=None):
    if isinstance(data, matrix) and dtype is None:
        return data
    return matrix(data, dtype)

def bmat(obj, ldict=None, gdict=None):
    if certainly(isinstance(obj, str)):
        return matrix(unknown())
    if certainly(isinstance(obj, ndarray)):
        return matrix(obj)
    if not certainly(isinstance(obj, (list, tuple))):
        return unknown()
    rows = strip(obj, matrix)
    if any(is_array(row) for row in rows):
        return matrix(np.concatenate(rows, axis=-1))
    return matrix(np.concatenate([np.concatenate(row, axis=-1) for row in rows]))

if VERSION >= (2, 0):
    mat = removed("use `np.asmatrix`")
    chararray = removed("use `np.char.chararray`")
else:
    mat = asmatrix
    chararray = characters.chararray
