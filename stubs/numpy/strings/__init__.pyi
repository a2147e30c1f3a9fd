"""String operations, element by element. New in NumPy 2."""

from arraylens import dtype_fact
from numpy._array_like import ArrayLike
from numpy._text.results import check_count, check_text, from_ufunc, joint_shape, rebuilt, resized
from numpy._version import VERSION
from numpy.generated import ufuncs

if VERSION >= (2, 0):
    from numpy._text.edits import *
    from numpy._text.queries import *

    add = ufuncs.add
    equal = ufuncs.equal
    not_equal = ufuncs.not_equal
    greater = ufuncs.greater
    greater_equal = ufuncs.greater_equal
    less = ufuncs.less
    less_equal = ufuncs.less_equal

def _parts(name, a: ArrayLike, sep: ArrayLike):
    check_text(name, a)
    shape, dtype = joint_shape(a, sep), resized(a, sep)
    return rebuilt(shape, dtype), rebuilt(shape, dtype), rebuilt(shape, dtype)

if VERSION >= (2, 1):
    def partition(a, sep):
        return _parts("partition", a, sep)
    def rpartition(a: ArrayLike, sep: ArrayLike):
        return _parts("rpartition", a, sep)

if VERSION >= (2, 3):
    def slice(
        a: ArrayLike,
        start: ArrayLike | None = None,
        stop: ArrayLike | None = None,
        step: ArrayLike | None = None,
        /,
    ):
        check_text("slice", a)
        if step is not None:
            check_count("step", step)
        return from_ufunc(joint_shape(a, start, stop, step), dtype_fact(a.dtype, "native"))
