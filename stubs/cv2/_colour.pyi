"""Colour spaces and channels."""

from arraylens import (
    certainly,
    escape,
    is_array,
    is_unknown,
    known,
    new_array,
    repeated,
    same_size,
    total,
    unknown,
)
from cv2._mat import UINT8, Mat, MatOrNone, alike_or_empty, check_dtype, depth, error, image, layout

_LINEAR = ("uint8", "uint16", "float32")
_CURVED = ("uint8", "float32")

# The COLOR_ codes, the channels that some release takes, the channels given, and the dtypes taken.
_CONVERSIONS = (
    ((1, 3, 4), (1, 3, 4), 3, _LINEAR),
    ((6, 7, 10, 11), (3, 4), 1, _LINEAR),
    ((8,), (1,), 3, _LINEAR),
    ((9,), (1,), 4, _LINEAR),
    ((0, 2, 5), (1, 3, 4), 4, _LINEAR),
    # To and from XYZ, YCrCb and YUV.
    ((32, 33, 36, 37, 82, 83), (3, 4), 3, _LINEAR),
    ((34, 35, 38, 39, 84, 85), (3,), 3, _LINEAR),
    # To and from HSV, HLS, Lab and Luv.
    ((40, 41, 44, 45, 50, 51, 52, 53, 66, 67, 68, 69), (3, 4), 3, _CURVED),
    ((54, 55, 56, 57, 58, 59, 60, 61, 70, 71, 72, 73), (3,), 3, _CURVED),
)

def _converted(src, taken, given, dtypes):
    height, width, channels = layout(src)
    if certainly(channels not in taken):
        counts = " or ".join([f"{count}" for count in taken])
        message = f"shape {src.shape} has {channels} channel(s), and this conversion takes {counts}"
        raise error(message, rule="shape")
    # Other dtypes may be narrowed on the way in.
    if certainly(src.dtype.name in ("int8", "int16", "uint16", "int32", "int64", "float64")):
        check_dtype(src, "cvtColor", dtypes)
    return image(height, width, given, depth(src))

def cvtColor(src: Mat, code, dst=None, dstCn=0, *rest, **options):
    escape(dst)
    if is_unknown(src):
        return unknown()
    if known(code) and certainly(dstCn == 0):
        for codes, taken, given, dtypes in _CONVERSIONS:
            if code in codes:
                return _converted(src, taken, given, dtypes)
    return new_array(unknown(), depth(src))

def applyColorMap(src: MatOrNone, *rest, **options):
    return alike_or_empty(src, (rest, options), UINT8, 3)

def split(m: MatOrNone, *rest, **options):
    escape(rest, options)
    if m is None:
        return ()
    if is_unknown(m) or not certainly(m.ndim in (2, 3)):
        return unknown()
    height, width, channels = layout(m)
    if not known(channels):
        return repeated(image(height, width, 1, depth(m)), channels)
    # Beyond some count, which differs by release, the last axis is no longer the channels.
    if channels > 128:
        return unknown()
    return tuple([image(height, width, 1, depth(m)) for _ in range(channels)])

def merge(mv, *rest, **options):
    escape(rest, options)
    if not certainly(isinstance(mv, (list, tuple)) and len(mv) > 0):
        return unknown()
    if not certainly(all([is_array(each) and each.ndim in (2, 3) for each in mv])):
        return unknown()
    height, width, _ = layout(mv[0])
    dtype = depth(mv[0])
    for each in mv[1:]:
        message = f"cannot merge shapes {mv[0].shape} and {each.shape}"
        height = same_size(height, each.shape[0], message, "shape", error)
        width = same_size(width, each.shape[1], message, "shape", error)
        if certainly(depth(each).name != dtype.name):
            message = f"cannot merge {mv[0].dtype} and {each.dtype}"
            raise error(message, rule="unsupported-dtype")
    return image(height, width, total([layout(each)[2] for each in mv]), dtype)
