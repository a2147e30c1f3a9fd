"""Smoothing, derivatives, morphology and thresholds: each keeps the height and the width."""

from arraylens import certainly, is_unknown, new_array, some_float, unknown
from cv2._constants import THRESH_OTSU, THRESH_TRIANGLE
from cv2._mat import (
    UINT8,
    Mat,
    MatOrNone,
    alike,
    alike_or_empty,
    as_size,
    check_dtype,
    check_grey,
    depth,
    error,
    layout,
)

_DRY_RUN = 128

def _check_odd(size, name):
    if certainly(size > 0 and size % 2 == 0):
        raise error(f"`{name}` must be odd, not {size}")

def blur(src: Mat, ksize, *rest, **options):
    as_size(ksize, "ksize")
    return alike(src, (rest, options))

def GaussianBlur(src: Mat, ksize, *rest, **options):
    across, down = as_size(ksize, "ksize")
    # Along an axis of one pixel the kernel's size is ignored.
    if not is_unknown(src) and certainly(layout(src)[1] > 1):
        _check_odd(across, "ksize")
    if not is_unknown(src) and certainly(layout(src)[0] > 1):
        _check_odd(down, "ksize")
    return alike(src, (rest, options))

def medianBlur(src: Mat, ksize, *rest, **options):
    _check_odd(ksize, "ksize")
    return alike(src, (rest, options))

def bilateralFilter(src: Mat, *rest, **options):
    return alike(src, (rest, options))

def erode(src: Mat, kernel, *rest, **options):
    return alike(src, (rest, options))

def dilate(src: Mat, kernel, *rest, **options):
    return alike(src, (rest, options))

def morphologyEx(src: Mat, op, kernel, *rest, **options):
    return alike(src, (rest, options))

def getStructuringElement(shape, ksize, *rest, **options):
    width, height = as_size(ksize, "ksize")
    return new_array((height, width), UINT8)

def filter2D(src: Mat, ddepth, *rest, **options):
    return alike(src, (rest, options), depth(src, ddepth))

sepFilter2D = filter2D
boxFilter = filter2D
Sobel = filter2D
Scharr = filter2D
Laplacian = filter2D

def Canny(image: MatOrNone = unknown(), *rest, **options):
    # `Canny(dx, dy, ...)` takes int16 derivatives.
    if certainly(image is not None and image.dtype.kind == "f"):
        check_dtype(image, "Canny", ("uint8",))
    return alike_or_empty(image, (rest, options), UINT8, 1)

def equalizeHist(src: MatOrNone, *rest, **options):
    check_grey(src, "equalizeHist")
    check_dtype(src, "equalizeHist", ("uint8",))
    return alike(src, (rest, options), UINT8, 1)

def threshold(src: MatOrNone, thresh, maxval, type, *rest, **options):
    if certainly(type & (THRESH_OTSU | THRESH_TRIANGLE) != 0):
        check_grey(src, "threshold")
        check_dtype(src, "threshold", ("uint8", "uint16"))
    result = alike_or_empty(src, (rest, options))
    return some_float(), result if certainly(type < _DRY_RUN) else unknown()

def adaptiveThreshold(
    src: MatOrNone, maxValue, adaptiveMethod, thresholdType, blockSize, *rest, **options
):
    check_grey(src, "adaptiveThreshold")
    check_dtype(src, "adaptiveThreshold", ("uint8",))
    _check_odd(blockSize, "blockSize")
    return alike_or_empty(src, (rest, options), UINT8, 1)
