"""Distances between the rows of matrices, in square or condensed form."""

from arraylens import (
    broadcast,
    escape,
    known,
    new_array,
    parse_dtype,
    same_size,
    some_dtype,
    some_size,
    touch,
    unknown,
)
from numpy._array_like import ArrayData
from scipy._arguments import Operand

__partial__ = True

def _check_points(points):
    if points.ndim != 2:
        message = f"expected one point in each row, but {points.shape} is {points.ndim}-D"
        help = "use [:, None] for points on a line, or [None] for one point"
        raise ValueError(message, rule="shape", help=help if points.ndim == 1 else None)

def _distances(shape, operands, metric, out, options):
    escape(metric, options)
    if out is not None:
        touch(out)
        return unknown()
    # Only some metrics keep long doubles.
    is_double = all([a.dtype.char not in "gG" for a in operands])
    return new_array(shape, parse_dtype("f8") if is_double else some_dtype())

def cdist(XA: ArrayData, XB: ArrayData, metric="euclidean", *, out=None, **options):
    _check_points(XA)
    _check_points(XB)
    headline = f"the points of {XA.shape} and {XB.shape} have different lengths"
    same_size(XA.shape[1], XB.shape[1], headline)
    return _distances((XA.shape[0], XB.shape[0]), (XA, XB), metric, out, options)

def pdist(X: Operand, metric="euclidean", *, out=None, **options):
    _check_points(X)
    count = X.shape[0]
    return _distances((count * (count - 1) // 2,), (X,), metric, out, options)

def _point_count(pairs):
    if not known(pairs):
        return some_size(1)
    count = int((1 + (1 + 8 * pairs) ** 0.5) / 2)
    if count * (count - 1) != 2 * pairs:
        raise ValueError(f"no number of points has {pairs} pairs", rule="shape")
    return count

def squareform(X: ArrayData, force="no", checks=True, **options):
    if X.ndim == 1:
        count = _point_count(X.shape[0])
        return new_array((count, count), X.dtype)
    if X.ndim == 0:
        return unknown()
    if X.ndim != 2:
        raise ValueError(f"expected a vector or a matrix, not {X.shape}", rule="shape")
    count = same_size(X.shape[0], X.shape[1], f"{X.shape} is not square")
    return new_array((count * (count - 1) // 2,), X.dtype)

def _between(u, v):
    """The result is a Python float or a NumPy scalar, according to the release."""
    broadcast(u.shape, v.shape)
    return unknown()

def euclidean(u: Operand, v: Operand, w=None, **options):
    return _between(u, v)

def sqeuclidean(u: Operand, v: Operand, w=None, **options):
    return _between(u, v)

def cityblock(u: Operand, v: Operand, w=None, **options):
    return _between(u, v)

def chebyshev(u: Operand, v: Operand, w=None, **options):
    return _between(u, v)

def minkowski(u: Operand, v: Operand, p=2, w=None, **options):
    return _between(u, v)

def cosine(u: Operand, v: Operand, w=None, **options):
    return _between(u, v)
