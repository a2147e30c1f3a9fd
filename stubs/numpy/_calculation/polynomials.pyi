"""The older polynomial functions, which take coefficients or a `poly1d`."""

from arraylens import (
    broadcast,
    certainly,
    default_int,
    is_unknown,
    largest,
    new_array,
    new_scalar,
    parse_dtype,
    promote,
    range_length,
    same_size,
    smallest,
    some_dtype,
    some_int,
    unknown,
)
from numpy._array_like import ArrayLike, PlainLike, as_plain, takes_over
from numpy._calculation.coefficients import at_least_1d, combined, floated, multiplied, trimmed
from numpy._calculation.polynomial_class import poly1d
from numpy._calculation.results import (
    FLOAT64,
    fresh,
    loop_dtype,
    native,
    real_part,
    require_vector,
)
from numpy._version import VERSION
from numpy.generated import ufuncs

def _like(coefficients, *sources):
    """A `poly1d` among the arguments makes the result one."""
    if any([is_unknown(each) for each in (coefficients, *sources)]):
        return unknown()
    if any([isinstance(each, poly1d) for each in sources]):
        return poly1d(coefficients)
    return coefficients

def _count(value, name):
    count = int(value)
    if count < 0:
        raise ValueError(f"{name} cannot be negative, but is {count}")
    return count

def poly(seq_of_zeros: PlainLike):
    zeros = at_least_1d(seq_of_zeros)
    if zeros.ndim == 2:
        size = same_size(zeros.shape[0], zeros.shape[1], f"{zeros.shape} is not a square matrix")
        # The coefficients are real only if the eigenvalues pair up exactly.
        is_real = zeros.dtype.kind in "biu" or zeros.dtype == FLOAT64
        return new_array((size + 1,), FLOAT64 if is_real else some_dtype())
    size = require_vector(zeros, "the roots")
    if size == 0:
        return 1.0
    if zeros.dtype.kind in "biu":
        return new_array((size + 1,), FLOAT64)
    is_kept = zeros.dtype.kind == "f" and zeros.dtype.itemsize in (4, 8)
    return new_array((size + 1,), native(zeros.dtype) if is_kept else some_dtype())

def roots(p):
    if is_unknown(p):
        return unknown()
    size = trimmed(p).shape[0]
    # They are real or complex as the values have it.
    return new_array((size - 1,), some_dtype())

def polyval(p: PlainLike, x):
    if certainly(p.ndim == 0):
        raise TypeError("the coefficients must be a sequence", rule="shape")
    if is_unknown(x):
        return unknown()
    if isinstance(x, poly1d):
        return poly1d(new_array((some_int(),), some_dtype()))
    return _horner(p, x)

def _horner(p, x: ArrayLike):
    if certainly(p.shape[0] == 0):
        return new_array(x.shape, x.dtype)
    term = new_array(p.shape[1:], p.dtype)
    shape = broadcast(x.shape, term.shape)
    if certainly(p.dtype.kind in "biufc" and x.dtype.kind in "biufc"):
        return fresh(shape, loop_dtype(ufuncs.add, new_array(x.shape, x.dtype), term))
    return fresh(shape, some_dtype())

def polyadd(a1, a2):
    return _like(combined(ufuncs.add, a1, a2), a1, a2)

def polysub(a1, a2):
    return _like(combined(ufuncs.subtract, a1, a2), a1, a2)

def polymul(a1, a2):
    return _like(multiplied(trimmed(a1), trimmed(a2)), a1, a2)

def polydiv(u, v):
    if takes_over(u) or takes_over(v):
        return unknown()
    a, b = at_least_1d(u), at_least_1d(v)
    if not certainly(a.ndim == 1 and b.ndim == 1):
        return unknown(), unknown()
    own = promote(floated(a), floated(b))
    own = own if own.kind in "fc" else some_dtype()
    quotient = new_array((largest((a.shape[0] - b.shape[0] + 1, 1)),), own)
    return _like(quotient, u, v), _like(new_array((some_int(),), own), u, v)

def polyder(p, m=1):
    a, order = as_plain(p), _count(m, "the order")
    if certainly(a.ndim == 0):
        raise TypeError("the coefficients must be a sequence", rule="shape")
    if a.ndim != 1:
        return unknown()
    if order == 0:
        return _like(a, p)
    own = loop_dtype(ufuncs.multiply, a.dtype, default_int())
    return _like(new_array((range_length(order, a.shape[0], 1),), own), p)

def polyint(p, m=1, k: PlainLike | None = None):
    a, order = as_plain(p), _count(m, "the order")
    if k is not None and k.ndim == 1 and k.shape[0] != 1 and k.shape[0] < order:
        raise ValueError(f"{order} integrations need as many constants, not {k.shape[0]}")
    if order == 0:
        return _like(a, p)
    if certainly(a.ndim == 0):
        raise TypeError("the coefficients must be a sequence", rule="shape")
    if a.ndim != 1:
        return unknown()
    own = promote(a.dtype, FLOAT64) if a.dtype.kind in "biufcO" else some_dtype()
    if k is not None:
        own = promote(own, k.dtype) if k.dtype.kind in "biufc" else some_dtype()
    return _like(new_array((a.shape[0] + order,), own), p)

def polyfit(
    x: PlainLike,
    y: PlainLike,
    deg,
    rcond=None,
    full=False,
    w: PlainLike | None = None,
    cov=False,
):
    order = _count(deg, "the degree") + 1
    count = require_vector(x, "`x`", TypeError)
    if certainly(count == 0):
        raise TypeError("there are no points to fit", rule="shape")
    if certainly(y.ndim not in (1, 2)):
        raise TypeError(f"`y` must be 1-D or 2-D, but has shape {y.shape}", rule="shape")
    same_size(count, y.shape[0], "`x` and `y` differ in length", "shape", TypeError)
    if w is not None:
        size = require_vector(w, "`w`", TypeError)
        same_size(size, count, "each point needs one weight", "shape", TypeError)
    if certainly(rcond is not None and as_plain(rcond).ndim > 0):
        return unknown()
    own = promote(floated(x), floated(y), FLOAT64)
    fit = new_array((order,) + y.shape[1:], own)
    if full:
        if rcond is None:
            precision = real_part(floated(x)) if VERSION >= (2, 0) else FLOAT64
            rcond = new_scalar(precision)
        residuals = new_array((some_int(),), real_part(own))
        singular = new_array((smallest((count, order)),), real_part(own))
        return fit, residuals, new_scalar(parse_dtype("i4")), singular, rcond
    if not cov:
        return fit
    if cov == "unscaled":
        # The matrix does not depend on `y`, so one serves all of its columns.
        return fit, new_array((order, order) + (1,) * (y.ndim - 1), promote(floated(x), FLOAT64))
    if count <= order:
        raise ValueError(f"a covariance needs more than {order} points, not {count}", rule="shape")
    return fit, new_array((order, order) + y.shape[1:], promote(floated(x), FLOAT64))
