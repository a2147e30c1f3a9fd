"""The checks that pyplot's functions share with the methods of Axes.

Drawing only reads its data, so no list that is passed here escapes.
"""

from arraylens import (
    broadcast,
    certainly,
    is_array,
    is_scalar,
    is_unknown,
    known,
    label,
    new_array,
    parse_dtype,
    product,
    repeated,
    same_size,
    some_dtype,
    some_int,
    some_size,
    unknown,
)
from numpy._array_like import coerce_quietly

def reads(*args, **options): ...
def _is_data(value):
    if certainly(is_array(value) or isinstance(value, (list, tuple, range, int, float))):
        return True
    return certainly(hasattr(value, "__array__"))

def _data(value):
    """A string may name a column of `data=`, and another object may have a unit converter."""
    return coerce_quietly(value) if _is_data(value) else new_array(unknown(), some_dtype())

def _loose_data(value):
    """For colours and for several data sets, whose items need not have one shape."""
    if certainly(isinstance(value, (list, tuple))):
        if not certainly(all(isinstance(item, (int, float)) or is_scalar(item) for item in value)):
            return _data(unknown())
    return _data(value)

def _is_flat(options):
    """pyplot draws on the current axes, and these keywords say that they have three dimensions."""
    return certainly("zs" not in options and "zdir" not in options)

def _length(value):
    if certainly(isinstance(value, (list, tuple))):
        return len(value)
    shape = _data(value).shape
    return shape[0] if len(shape) > 0 else 1

def _line_shape(value):
    shape = _data(value).shape
    if len(shape) > 2:
        message = f"a line's data has at most 2 axes, but {label(value, 'this')} has shape {shape}"
        raise ValueError(message, rule="shape")
    return shape

def _check_line(x, y):
    across, up = _line_shape(x), _line_shape(y)
    same_size(_length(x), _length(y), f"x and y differ in length: {_length(x)} and {_length(y)}")
    if certainly(len(across) == 2 and len(up) == 2 and across[1] > 1 and up[1] > 1):
        same_size(across[1], up[1], f"x {across} and y {up} differ in their number of columns")

def _check_lines(args):
    """The arguments come in groups of `[x], y, [format]`."""
    if len(args) == 0 or not _is_data(args[0]):
        return
    if len(args) == 1 or not _is_data(args[1]):
        _line_shape(args[0])
        if len(args) > 2 and certainly(isinstance(args[1], str)):
            _check_lines(args[2:])
        return
    _check_line(args[0], args[1])
    if len(args) > 2:
        _check_lines(args[3:] if certainly(isinstance(args[2], str)) else args[2:])

def plot(*args, **options):
    if known(len(args)) and _is_flat(options):
        _check_lines(args)
    return list(repeated(unknown(), some_int()))

def scatter(x, y, s=None, c=None, *args, **options):
    if not _is_flat(options):
        return unknown()
    across, up = _data(x).shape, _data(y).shape
    count = same_size(product(across), product(up), f"x {across} and y {up} differ in size")
    areas, colours = _data(s), _loose_data(c)
    if certainly(areas.size != 1) and known(areas.size):
        same_size(areas.size, count, f"`s` has {areas.size} sizes for {count} points")
    # Three or four numbers may be one colour.
    if certainly(colours.ndim == 1 and colours.dtype.kind in "iuf"):
        if certainly(colours.size == 2 or colours.size > 4):
            same_size(colours.size, count, f"`c` has {colours.size} values for {count} points")
    return unknown()

def _check_bars(parts, options):
    if _is_flat(options):
        broadcast(*[_data(part).shape for part in parts if _is_data(part)])
    return unknown()

def bar(x, height, width=0.8, bottom=None, *args, **options):
    return _check_bars((x, height, width, bottom), options)

def barh(y, width, height=0.8, left=None, *args, **options):
    return _check_bars((y, width, height, left), options)

def imshow(X, *args, **options):
    # A Pillow image of any mode is converted first.
    if not certainly(is_array(X) or isinstance(X, (list, tuple))):
        return unknown()
    image = _data(X)
    if image.ndim != 2 and (image.ndim != 3 or image.shape[2] not in (1, 3, 4)):
        message = f"an array of shape {image.shape} is not an image"
        advice = "an image is (rows, columns), perhaps with a last axis of 1, 3 or 4 channels"
        raise TypeError(message, rule="shape", help=advice)
    if image.dtype.kind == "c":
        message = f"an image cannot be {image.dtype}"
        raise TypeError(message, rule="unsupported-dtype", help="show its np.abs or its .real")
    return unknown()

def hist(x, bins=None, *args, **options):
    data = _loose_data(x)
    # Several data sets give a row of counts each.
    if is_unknown(bins) or not certainly(data.ndim == 1 and data.dtype.kind in "iuf"):
        return unknown(), unknown(), unknown()
    if certainly(isinstance(bins, int)):
        count = bins
    elif certainly(_data(bins).ndim == 1):
        count = _length(bins) - 1
        if certainly(count < 0):
            return unknown(), unknown(), unknown()
    else:
        count = some_size()
    return new_array((count,), parse_dtype("f8")), new_array((count + 1,), some_dtype()), unknown()
