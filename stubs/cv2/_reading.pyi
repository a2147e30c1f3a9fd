"""Images from files, buffers and videos. Each is None if it cannot be read."""

from arraylens import (
    certainly,
    either,
    escape,
    is_array,
    known,
    new_array,
    some_bool,
    some_dtype,
    some_float,
    some_size,
    unknown,
)
from cv2 import _constants as flag
from cv2._mat import UINT8, image

_LOAD_GDAL = 8
_VIDEO_SUFFIXES = ("mp4", "avi", "mov", "mkv", "webm", "mpg", "mpeg", "m4v", "wmv", "flv")

def _decoded(flags):
    if not known(flags) or not isinstance(flags, int) or flags < 0 or flags & _LOAD_GDAL:
        return new_array(unknown(), some_dtype())
    dtype = some_dtype() if flags & flag.IMREAD_ANYDEPTH else UINT8
    if flags & flag.IMREAD_ANYCOLOR:
        return new_array(unknown(), dtype)
    is_colour = flags & (flag.IMREAD_COLOR | flag.IMREAD_COLOR_RGB)
    return image(some_size(1), some_size(1), 3 if is_colour else 1, dtype)

def imread(filename, flags=1, *rest, **options):
    # `imread(filename, dst, flags)`
    if rest or options or certainly(is_array(flags)):
        escape(flags, rest, options)
        return unknown()
    return either(_decoded(flags), None)

def imdecode(buf, flags, *rest, **options):
    escape(rest, options)
    return either(_decoded(flags), None)

def imwrite(filename, img, *rest, **options):
    return some_bool()

def _gives_bgr(source):
    """A camera or a video file does. A pipeline or a series of pictures may give anything."""
    if isinstance(source, int):
        return True
    return known(source) and isinstance(source, str) and source.split(".")[-1] in _VIDEO_SUFFIXES

class VideoCapture:
    __partial__ = True
    def __init__(self, *args, **options):
        is_bgr = certainly(len(args) == 1 and not options and _gives_bgr(args[0]))
        # Unlike an attribute, a dict's item is not trusted when another module reads it.
        self._state = {"is_bgr": is_bgr}
    def isOpened(self):
        return some_bool()
    def get(self, propId):
        return some_float()
    def set(self, propId, value):
        # The later properties include the pixel format.
        if not certainly(propId <= flag.CAP_PROP_FPS):
            self._state["is_bgr"] = False
        return some_bool()
    def release(self):
        return None
    def read(self, *rest, **options):
        if rest or options:
            escape(rest, options)
            return some_bool(), unknown()
        flags = flag.IMREAD_COLOR if certainly(self._state["is_bgr"]) else flag.IMREAD_UNCHANGED
        return some_bool(), either(_decoded(flags), None)
