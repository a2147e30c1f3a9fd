"""Making a new string of each string of an array."""

from arraylens import certainly, dtype_fact, is_array, new_array, parse_dtype, text_dtype, unknown
from numpy._array_like import ArrayLike, PlainLike, coerce
from numpy._text.results import check_count, check_text, from_ufunc, joint_shape, rebuilt, resized
from numpy._version import VERSION

def _mapped(name, a):
    check_text(name, a)
    return new_array(a.shape, a.dtype)

def _stripped(name, a, chars):
    check_text(name, a)
    dtype = dtype_fact(a.dtype, "native") if VERSION >= (2, 0) else a.dtype
    if chars is not None and chars.dtype.kind == "T":
        dtype = chars.dtype
    return from_ufunc(joint_shape(a, chars), dtype)

def _padded(name, a, width, fillchar=None):
    check_text(name, a)
    check_count("width", width)
    dtype = resized(a, fillchar)
    if VERSION < (2, 0) and a.dtype.kind == "S":
        # The text of the whole argument is the fill, so it does not broadcast.
        fillchar = None
    if certainly(width.ndim == 0 and width.dtype.kind in "iu" and dtype.kind in "SU"):
        if certainly(int(width) >= dtype_fact(a.dtype, "width") > 0):
            dtype = text_dtype(dtype.kind, int(width))
    return rebuilt(joint_shape(a, width, fillchar), dtype)

def _recoded(a, kind, *options):
    shape = a.shape if all(each is None or isinstance(each, str) for each in options) else unknown()
    return rebuilt(shape, dtype_fact(parse_dtype(f"{kind}1"), "vague"))

def capitalize(a: PlainLike):
    return _mapped("capitalize", a)

def lower(a: PlainLike):
    return _mapped("lower", a)

def swapcase(a: PlainLike):
    return _mapped("swapcase", a)

def title(a: PlainLike):
    return _mapped("title", a)

def upper(a: PlainLike):
    return _mapped("upper", a)

def translate(a: PlainLike, table, deletechars=None):
    result = _mapped("translate", a)
    return (
        result if isinstance(table, (dict, bytes, str)) and not is_array(deletechars) else unknown()
    )

def strip(a: ArrayLike, chars: ArrayLike | None = None):
    return _stripped("strip", a, chars)

def lstrip(a: ArrayLike, chars: ArrayLike | None = None):
    return _stripped("lstrip", a, chars)

def rstrip(a: ArrayLike, chars: ArrayLike | None = None):
    return _stripped("rstrip", a, chars)

def center(a: ArrayLike, width: ArrayLike, fillchar: ArrayLike = " "):
    return _padded("center", a, width, fillchar)

def ljust(a: ArrayLike, width: ArrayLike, fillchar: ArrayLike = " "):
    return _padded("ljust", a, width, fillchar)

def rjust(a: ArrayLike, width: ArrayLike, fillchar: ArrayLike = " "):
    return _padded("rjust", a, width, fillchar)

def zfill(a: ArrayLike, width: ArrayLike):
    return _padded("zfill", a, width)

def expandtabs(a: ArrayLike, tabsize: ArrayLike = 8):
    check_text("expandtabs", a)
    return rebuilt(joint_shape(a, tabsize), resized(a))

def replace(a: ArrayLike, old: ArrayLike, new: ArrayLike, count: ArrayLike | None = -1):
    check_text("replace", a)
    return rebuilt(joint_shape(a, old, new, count), resized(a, old, new))

def multiply(a: ArrayLike, i: ArrayLike):
    check_text("multiply", a)
    if i.dtype.kind in "fcSU":
        raise TypeError(f"strings cannot be repeated a {i.dtype} number of times")
    return rebuilt(joint_shape(a, i), resized(a))

def mod(a: PlainLike, values):
    check_text("mod", a)
    if not certainly(is_array(values) or isinstance(values, (str, int, float, list, tuple))):
        return unknown()
    return rebuilt(joint_shape(a, coerce(values)), resized(a))

def encode(a: PlainLike, encoding=None, errors=None):
    check_text("encode", a)
    if a.dtype.kind == "S" and a.size > 0:
        raise AttributeError("bytes are already encoded", rule="unsupported-dtype")
    return _recoded(a, "S", encoding, errors)

def decode(a: PlainLike, encoding=None, errors=None):
    check_text("decode", a)
    if a.dtype.kind == "U" and a.size > 0:
        raise AttributeError("only bytes can be decoded, not str", rule="unsupported-dtype")
    return _recoded(a, "U", encoding, errors)
