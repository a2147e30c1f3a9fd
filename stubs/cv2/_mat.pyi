"""How OpenCV sees an array: as a height, a width and a number of channels."""

from typing import Annotated, Any

from arraylens import (
    certainly,
    conversion,
    either,
    escape,
    is_array,
    is_scalar,
    is_unknown,
    known,
    new_array,
    parse_dtype,
    some_dtype,
    some_int,
    unknown,
)

class error(Exception):
    __partial__ = True

# An array with elements, or unknown: a UMat gives a UMat, and a number is read as a column.
type Mat = Annotated[Any, conversion(as_mat)]
# The same for the functions that let None through.
type MatOrNone = Annotated[Any, conversion(as_optional_mat)]

UINT8 = parse_dtype("u1")
# In the order of CV_8U to CV_64F. What becomes of any other dtype differs by release.
_DEPTHS = ("uint8", "int8", "uint16", "int16", "int32", "float32", "float64")

def as_optional_mat(value):
    if is_unknown(value) or value is None:
        return value
    if certainly(isinstance(value, list)):
        message = "OpenCV takes an array, not a list"
        raise error(message, rule="argument-type", help="convert it with np.array")
    if not certainly(is_array(value)) or certainly(is_scalar(value) or value.size == 0):
        return unknown()
    return value

def as_mat(value):
    if value is None:
        raise error("the image is None", rule="none-value")
    return as_optional_mat(value)

def layout(src):
    """The height, the width and the channels."""
    if certainly(src.ndim == 2):
        return src.shape + (1,)
    return src.shape if certainly(src.ndim == 3) else (some_int(), some_int(), some_int())

def depth(src, code=-1):
    """The dtype that a `ddepth` argument asks for."""
    if not known(code) or not isinstance(code, int):
        return some_dtype()
    if code >= 0:
        return parse_dtype(_DEPTHS[code]) if code < len(_DEPTHS) else some_dtype()
    return src.dtype if certainly(src.dtype.name in _DEPTHS) else some_dtype()

def image(height, width, channels, dtype):
    """A single channel has no axis."""
    return new_array((height, width) if channels == 1 else (height, width, channels), dtype)

def alike(src, others, dtype=None, channels=None):
    """An image of the size of `src`. Any array among `others` may be the destination."""
    escape(others)
    if is_unknown(src) or src is None:
        return src
    dtype = depth(src) if dtype is None else dtype
    if not certainly(src.ndim in (2, 3)):
        return new_array(unknown(), dtype)
    height, width, own = layout(src)
    return image(height, width, own if channels is None else channels, dtype)

def alike_or_empty(src, others, dtype=None, channels=None):
    """`alike`, for the functions whose answer to None is an empty array in some releases."""
    if src is None:
        return either(None, new_array((0, 0), UINT8))
    return alike(src, others, dtype, channels)

def as_size(size, name):
    """A width and a height."""
    if not certainly(isinstance(size, (tuple, list))):
        return some_int(), some_int()
    if len(size) != 2:
        raise error(f"`{name}` is a width and a height, not {len(size)} numbers")
    if certainly(isinstance(size[0], float) or isinstance(size[1], float)):
        help = "divide with `//`, or convert with int()"
        raise error(f"`{name}` must hold integers", rule="argument-type", help=help)
    return tuple([each if certainly(isinstance(each, int)) else some_int() for each in size])

def check_grey(src, name):
    if certainly(src is not None and layout(src)[2] != 1):
        message = f"`{name}` takes one channel, not shape {src.shape}"
        raise error(message, rule="shape", help="convert it with cv2.COLOR_BGR2GRAY")

def check_dtype(src, name, allowed):
    if certainly(src is not None and src.dtype.name not in allowed):
        message = f"`{name}` takes {' or '.join(allowed)}, not {src.dtype}"
        raise error(message, rule="unsupported-dtype")
