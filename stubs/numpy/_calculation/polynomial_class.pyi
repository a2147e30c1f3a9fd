"""A polynomial as an object. Leading zeros are dropped, so its length often depends on the data."""

from arraylens import (
    certainly,
    is_array,
    is_scalar,
    is_unknown,
    new_array,
    some_bool,
    some_dtype,
    some_int,
    some_size,
    some_str,
    unknown,
)
from numpy._array_like import as_plain
from numpy._calculation import polynomials
from numpy._calculation.coefficients import trimmed
from numpy._calculation.results import fresh
from numpy._ndarray import ndarray

def _is_number(value):
    return is_scalar(value) if is_array(value) else isinstance(value, (int, float, complex))

def _of_dtype(dtype):
    return poly1d(new_array((some_size(1),), dtype))

class poly1d:
    def __init__(self, c_or_r, r=False, variable=None):
        self._variable = some_str() if variable is None else variable
        if is_unknown(c_or_r):
            self._coeffs = unknown()
        elif isinstance(c_or_r, poly1d):
            self._coeffs = c_or_r.coeffs
        elif certainly(is_array(c_or_r) and not is_scalar(c_or_r)) and type(c_or_r) is not ndarray:
            # The coefficients keep their class.
            self._coeffs = unknown()
        elif r:
            # The leading coefficient is 1, so none is dropped.
            monic = as_plain(polynomials.poly(c_or_r))
            self._coeffs = new_array((monic.size,), monic.dtype)
        else:
            self._coeffs = trimmed(c_or_r)
    @property
    def coeffs(self):
        return self._coeffs
    c = coeffs
    coef = coeffs
    coefficients = coeffs
    @property
    def order(self):
        return self._coeffs.shape[0] - 1
    o = order
    @property
    def roots(self):
        return polynomials.roots(self._coeffs)
    r = roots
    @property
    def variable(self):
        return self._variable
    def __array__(self, t=None, copy=None):
        return self._coeffs
    def __len__(self):
        return self.order
    def __iter__(self):
        return unknown() if self._coeffs.dtype.kind == "V" else iter(self._coeffs)
    def __call__(self, val):
        return polynomials.polyval(self._coeffs, val)
    def __getitem__(self, val):
        return fresh((), self._coeffs.dtype) if isinstance(val, int) else unknown()
    def __setitem__(self, key, val):
        self._coeffs = new_array((some_int(),), self._coeffs.dtype)
    def __neg__(self):
        return poly1d(-self._coeffs)
    def __pos__(self):
        return self
    def __add__(self, other):
        return polynomials.polyadd(self, other)
    def __radd__(self, other):
        return polynomials.polyadd(self, other)
    def __sub__(self, other):
        return polynomials.polysub(self, other)
    def __rsub__(self, other):
        return polynomials.polysub(other, self)
    def __mul__(self, other):
        if is_unknown(other):
            return unknown()
        if not _is_number(other):
            return polynomials.polymul(self, other)
        return _of_dtype((self._coeffs * other).dtype)
    def __rmul__(self, other):
        return self * other
    def __pow__(self, val):
        if certainly(not _is_number(val) or val < 0):
            raise ValueError("a polynomial's power must be a whole number, and not negative")
        return _of_dtype(some_dtype())
    def __truediv__(self, other):
        if is_unknown(other):
            return unknown()
        if not _is_number(other):
            return polynomials.polydiv(self, other)
        return _of_dtype((self._coeffs / other).dtype)
    def __rtruediv__(self, other):
        return unknown()
    def __eq__(self, other):
        return some_bool() if isinstance(other, poly1d) else unknown()
    def __ne__(self, other):
        return some_bool() if isinstance(other, poly1d) else unknown()
    def deriv(self, m=1):
        return polynomials.polyder(self, m)
    def integ(self, m=1, k=0):
        return polynomials.polyint(self, m, k)
