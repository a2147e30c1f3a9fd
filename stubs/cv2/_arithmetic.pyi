"""Pixel by pixel arithmetic. Releases differ in what they broadcast, so operands must agree."""

from arraylens import certainly, escape, is_unknown, some_dtype, unknown
from cv2._mat import UINT8, MatOrNone, alike, depth

def _combined(a, b, others, code=-1):
    if a is None or b is None or is_unknown(a) or is_unknown(b):
        escape(others)
        return unknown()
    # A short vector is read as one colour.
    if not certainly(a.shape == b.shape and a.ndim > 1):
        escape(others)
        return unknown()
    is_decided = certainly(code >= 0) or certainly(a.dtype.name == b.dtype.name)
    return alike(a, others, depth(a, code) if is_decided else some_dtype())

def add(src1: MatOrNone, src2: MatOrNone, dst=None, mask=None, dtype=-1, **options):
    return _combined(src1, src2, dst, dtype)

subtract = add

def addWeighted(
    src1: MatOrNone, alpha, src2: MatOrNone, beta, gamma, dst=None, dtype=-1, **options
):
    return _combined(src1, src2, dst, dtype)

def absdiff(src1: MatOrNone, src2: MatOrNone, dst=None, **options):
    # The difference of signed integers is unsigned in some releases.
    is_signed = not certainly(src1 is None or src1.dtype.kind in "uf")
    return _combined(src1, src2, dst, unknown() if is_signed else -1)

def bitwise_and(src1: MatOrNone, src2: MatOrNone, dst=None, mask=None, **options):
    return _combined(src1, src2, dst)

bitwise_or = bitwise_and
bitwise_xor = bitwise_and

def bitwise_not(src: MatOrNone, dst=None, mask=None, **options):
    return alike(src, dst)

def convertScaleAbs(src: MatOrNone, *rest, **options):
    return alike(src, (rest, options), UINT8)

def inRange(src: MatOrNone, lowerb, upperb, dst=None, **options):
    return alike(src, dst, UINT8, 1)

def normalize(src: MatOrNone, dst, alpha=1, beta=0, norm_type=4, dtype=-1, mask=None, **options):
    if src is None or is_unknown(src):
        return alike(src, dst)
    # A destination may lend the result its dtype.
    is_decided = certainly(dtype >= 0) or certainly(dst is None)
    return alike(src, dst, depth(src, dtype) if is_decided else some_dtype())
