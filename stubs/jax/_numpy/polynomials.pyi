"""Polynomials as arrays of coefficients."""

from arraylens import broadcast, certainly, largest, same_size, some_dtype, some_int, unknown
from jax._array import (
    ArrayLike,
    Int,
    as_array,
    complex_dtype,
    computed,
    default_int,
    doubted,
    inexact,
    kind_of,
    make,
    real_dtype,
    require_concrete,
    result_type,
)
from jax._numpy.checks import needs_rank, needs_vector

def _coefficients(shape, *arrays):
    dtype, weak = result_type(*arrays)
    return make(shape, inexact(dtype), doubted(weak))

def _check_order(m):
    if m < 0:
        raise ValueError(f"the order cannot be {m}")

def roots(p: ArrayLike, *, strip_zeros=True):
    if p.ndim > 1:
        needs_vector(p, "roots")
    if strip_zeros and p.size > 1:
        require_concrete(p, "`roots`", "pass strip_zeros=False")
    return make((some_int() if strip_zeros else largest((p.size - 1, 0)),), complex_dtype(p.dtype))

def poly(seq_of_zeros: ArrayLike):
    a = seq_of_zeros
    if a.ndim < 2:
        return _coefficients(() if a.size == 0 else (a.size + 1,), a)
    if a.ndim > 2:
        raise ValueError(f"`poly` needs roots or a square matrix, not {a.shape}", rule="shape")
    size = same_size(a.shape[0], a.shape[1], f"`poly` needs a square matrix, not {a.shape}")
    return make((size + 1,), complex_dtype(a.dtype))

def polyval(p: ArrayLike, x: ArrayLike, *, unroll=None):
    needs_rank(p, 1, "polyval", IndexError)
    dtype, weak = result_type(p, x)
    is_sure = certainly(kind_of(dtype) != "b")
    return make(broadcast(p.shape[1:], x.shape), dtype if is_sure else some_dtype(), doubted(weak))

def polyadd(a1: ArrayLike, a2: ArrayLike):
    needs_rank(a1, 1, "polyadd", IndexError)
    needs_rank(a2, 1, "polyadd", IndexError)
    dtype, weak = result_type(a1, a2)
    if certainly(a1.ndim == 1 and a2.ndim == 1):
        return make((largest((a1.size, a2.size)),), dtype, weak)
    return make(a1.shape if a2.shape[0] <= a1.shape[0] else a2.shape, dtype, weak)

polysub = polyadd

def polyint(p: ArrayLike, m: Int = 1, k=None):
    _check_order(m)
    k = as_array(0 if k is None else k)
    if k.ndim == 1 and k.size != 1:
        same_size(k.size, m, "there must be one constant for each order")
    if m == 0:
        return _coefficients(p.shape, p, k)
    needs_vector(p, "polyint", TypeError)
    return _coefficients((p.size + m,), p, k)

def polyder(p: ArrayLike, m: Int = 1):
    _check_order(m)
    if m == 0:
        return _coefficients(p.shape, p)
    needs_rank(p, 1, "polyder", TypeError)
    return _coefficients((largest((p.size - m, 0)),) if p.ndim == 1 else unknown(), p)

def polymul(a1: ArrayLike, a2: ArrayLike, *, trim_leading_zeros=False):
    for each in (a1, a2):
        if not trim_leading_zeros and each.size != 0:
            needs_vector(each, "polymul")
    size = largest((a1.size, 1)) + largest((a2.size, 1)) - 1
    return _coefficients((some_int() if trim_leading_zeros else size,), a1, a2)

def polydiv(u: ArrayLike, v: ArrayLike, *, trim_leading_zeros=False):
    needs_rank(u, 1, "polydiv", TypeError)
    needs_rank(v, 1, "polydiv", TypeError)
    quotient = _coefficients((largest((u.shape[0] - v.shape[0] + 1, 1)),), u, v)
    if trim_leading_zeros:
        return quotient, _coefficients((some_int(),) if u.ndim == 1 else unknown(), u, v)
    return quotient, _coefficients(u.shape, u, v)

def polyfit(x: ArrayLike, y: ArrayLike, deg, rcond=None, full=False, w=None, cov=False):
    order = int(deg) + 1
    _check_order(order - 1)
    needs_vector(x, "polyfit", TypeError)
    if not 1 <= y.ndim <= 2:
        raise TypeError(f"`y` must be 1-D or 2-D, not {y.shape}", rule="shape")
    same_size(x.size, y.shape[0], f"{x.shape} and {y.shape} differ in length", "shape", TypeError)
    if rcond is None and kind_of(x.dtype) not in "fc":
        message = f"`polyfit` needs floating `x`, not {x.dtype}"
        raise ValueError(message, rule="unsupported-dtype", help="convert it with .astype(float)")
    operands = [computed(x, (), inexact(x.dtype)), y]
    if w is not None:
        w = as_array(w)
        needs_vector(w, "polyfit", TypeError)
        same_size(w.size, x.size, "there must be one weight for each point", "shape", TypeError)
        operands = [*operands, computed(w, (), inexact(w.dtype))]
    fitted = _coefficients((order,) + y.shape[1:], *operands)
    if full:
        real = real_dtype(fitted.dtype)
        residuals = make(y.shape[1:] if y.ndim == 2 else (1,), real)
        singular = make((min(x.size, order),), real)
        return fitted, residuals, make((), default_int()), singular, make((), some_dtype(), True)
    if cov:
        is_plain = certainly(fitted.dtype == x.dtype)
        shape = (order, order) + y.shape[1:]
        return fitted, make(shape, fitted.dtype if is_plain else some_dtype())
    return fitted
