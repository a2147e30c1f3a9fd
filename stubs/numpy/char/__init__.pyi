"""The older string operations, most of which NumPy 2 shares with `numpy.strings`."""

from arraylens import (
    certainly,
    deprecated,
    dtype_fact,
    new_array,
    parse_dtype,
    some_dtype,
    text_dtype,
    unknown,
)
from numpy._array_like import ArrayLike, PlainLike, coerce
from numpy._subclasses import characters
from numpy._text.edits import *
from numpy._text.queries import *
from numpy._text.results import check_text, joint_shape, rebuilt, resized
from numpy._version import VERSION
from numpy.generated import ufuncs

# NumPy 1 leaks the names that its module imports.
__partial__ = True

if VERSION >= (2, 0):
    add = ufuncs.add
else:
    def add(x1: PlainLike, x2: PlainLike):
        check_text("add", x1)
        check_text("add", x2)
        if not certainly(x1.dtype.kind == x2.dtype.kind and x1.dtype.kind in "SU"):
            return new_array(joint_shape(x1, x2), some_dtype())
        width = dtype_fact(x1.dtype, "width") + dtype_fact(x2.dtype, "width")
        return new_array(joint_shape(x1, x2), text_dtype(x1.dtype.kind, width))

if VERSION >= (2, 5):
    _ADVICE = "use an ordinary array of strings, with the functions of `np.strings`"
    chararray = deprecated(_ADVICE, characters.chararray)
    array = deprecated(_ADVICE, characters.array)
    asarray = deprecated(_ADVICE, characters.asarray)
else:
    chararray = characters.chararray
    array = characters.array
    asarray = characters.asarray

def _compared(name, x1, x2):
    check_text(name, x1)
    check_text(name, x2)
    # Bytes beside str give NotImplemented.
    if not certainly(x1.dtype.kind == x2.dtype.kind):
        return unknown()
    return new_array(joint_shape(x1, x2), parse_dtype("?"))

def compare_chararrays(a1: ArrayLike, a2: ArrayLike, cmp, rstrip):
    return _compared("compare_chararrays", a1, a2)

def equal(x1: ArrayLike, x2: ArrayLike):
    return _compared("equal", x1, x2)

def not_equal(x1: ArrayLike, x2: ArrayLike):
    return _compared("not_equal", x1, x2)

def greater(x1: ArrayLike, x2: ArrayLike):
    return _compared("greater", x1, x2)

def greater_equal(x1: ArrayLike, x2: ArrayLike):
    return _compared("greater_equal", x1, x2)

def less(x1: ArrayLike, x2: ArrayLike):
    return _compared("less", x1, x2)

def less_equal(x1: ArrayLike, x2: ArrayLike):
    return _compared("less_equal", x1, x2)

def join(sep: PlainLike, seq: PlainLike):
    check_text("join", sep)
    dtype = resized(seq) if seq.dtype.kind in "SUT" else some_dtype()
    return rebuilt(joint_shape(sep, seq), dtype)

def _lists(name, a: PlainLike, *options):
    """An array whose elements are lists."""
    check_text(name, a)
    given = [coerce(each) for each in options if each is not None]
    return new_array(joint_shape(a, *given), parse_dtype("O"))

def split(a, sep=None, maxsplit=None):
    return _lists("split", a, sep, maxsplit)

def rsplit(a, sep=None, maxsplit=None):
    return _lists("rsplit", a, sep, maxsplit)

def splitlines(a, keepends=None):
    return _lists("splitlines", a, keepends)

def _thirds(name, a: ArrayLike, sep: ArrayLike):
    check_text(name, a)
    return rebuilt((*joint_shape(a, sep), 3), resized(a, sep))

# Operands are converted further in, or a subclass would take these for `np.split` and its kin.
def partition(a, sep):
    return _thirds("partition", a, sep)

def rpartition(a, sep):
    return _thirds("rpartition", a, sep)
