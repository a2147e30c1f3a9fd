"""Functions that move pixels. Their sizes are a width and then a height."""

from arraylens import (
    certainly,
    escape,
    is_array,
    is_unknown,
    known,
    new_array,
    parse_dtype,
    some_int,
    unknown,
)
from cv2._constants import ROTATE_180
from cv2._mat import Mat, MatOrNone, alike_or_empty, as_size, depth, error, image, layout

def _sized(src, width, height):
    return unknown() if is_unknown(src) else image(height, width, layout(src)[2], depth(src))

def _scaled(size, factor):
    return round(size * factor) if known(size) and known(factor) else some_int()

def resize(src: Mat, dsize, dst=None, fx=0, fy=0, *rest, **options):
    escape(dst)
    width, height = (0, 0) if dsize is None else as_size(dsize, "dsize")
    if certainly(fx == 0 or fy == 0):
        if certainly(width <= 0 or height <= 0):
            raise error("`resize` needs a positive `dsize`, or both `fx` and `fy`")
    elif not certainly(width > 0 and height > 0):
        if certainly(width <= 0 or height <= 0) and not is_unknown(src):
            return _sized(src, _scaled(layout(src)[1], fx), _scaled(layout(src)[0], fy))
        return _sized(src, some_int(), some_int())
    return _sized(src, width, height)

def flip(src: MatOrNone, flipCode, *rest, **options):
    return alike_or_empty(src, (rest, options))

def transpose(src: MatOrNone, *rest, **options):
    escape(rest, options)
    if is_unknown(src) or src is None:
        return src
    height, width, _ = layout(src)
    return _sized(src, height, width) if certainly(src.ndim in (2, 3)) else unknown()

def rotate(src: MatOrNone, rotateCode, *rest, **options):
    if rotateCode == ROTATE_180:
        return alike_or_empty(src, (rest, options))
    if certainly(rotateCode not in (0, 1, 2)):
        return unknown()
    return transpose(src, *rest, **options)

def _warped(src, matrix, rows, dsize):
    if certainly(is_array(matrix) and matrix.ndim == 2 and matrix.shape != (rows, 3)):
        raise error(f"the matrix must have shape ({rows}, 3), not {matrix.shape}", rule="shape")
    width, height = (0, 0) if dsize is None else as_size(dsize, "dsize")
    if is_unknown(src):
        return unknown()
    if width > 0 and height > 0:
        return _sized(src, width, height)
    return _sized(src, layout(src)[1], layout(src)[0])

def warpAffine(src: Mat, M, dsize, *rest, **options):
    escape(rest, options)
    return _warped(src, M, 2, dsize)

def warpPerspective(src: Mat, M, dsize, *rest, **options):
    escape(rest, options)
    return _warped(src, M, 3, dsize)

def getRotationMatrix2D(center, angle, scale, **options):
    return new_array((2, 3), parse_dtype("f8"))

def getAffineTransform(src, dst, **options):
    return new_array((2, 3), parse_dtype("f8"))

def getPerspectiveTransform(src, dst, *rest, **options):
    return new_array((3, 3), parse_dtype("f8"))

def copyMakeBorder(src: MatOrNone, top, bottom, left, right, *rest, **options):
    escape(rest, options)
    if is_unknown(src) or not certainly(src is not None and src.ndim in (2, 3)):
        return unknown()
    height, width, _ = layout(src)
    across, down = as_size((left + right, top + bottom), "the border")
    return _sized(src, width + across, height + down)

def pyrDown(src: Mat, dst=None, dstsize=None, *rest, **options):
    escape(dst)
    if is_unknown(src) or dstsize is not None:
        return _sized(src, some_int(), some_int())
    height, width, _ = layout(src)
    return _sized(src, (width + 1) // 2, (height + 1) // 2)

def pyrUp(src: MatOrNone, dst=None, dstsize=None, *rest, **options):
    escape(dst)
    if src is None:
        return unknown()
    if is_unknown(src) or dstsize is not None:
        return _sized(src, some_int(), some_int())
    height, width, _ = layout(src)
    return _sized(src, width * 2, height * 2)
