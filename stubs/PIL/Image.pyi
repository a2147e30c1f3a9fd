"""An image is a mode and a size. A method that is not listed makes us forget both."""

from arraylens import (
    certainly,
    escape,
    is_array,
    is_unknown,
    known,
    some_bool,
    some_int,
    some_size,
    some_str,
    unknown,
)
from PIL._modes import MODES, is_listed, mode_of, pixels

__partial__ = True

FLIP_LEFT_RIGHT = 0
FLIP_TOP_BOTTOM = 1
ROTATE_90 = 2
ROTATE_180 = 3
ROTATE_270 = 4
TRANSPOSE = 5
TRANSVERSE = 6

def _some_size():
    return some_size(), some_size()

def _made(mode, size):
    image = Image()
    image._state["mode"] = mode if certainly(isinstance(mode, str)) else some_str()
    image._state["size"] = size
    return image

def _as_size(size):
    if not certainly(isinstance(size, (tuple, list)) and len(size) == 2):
        return _some_size()
    return tuple([each if certainly(isinstance(each, int)) else some_size() for each in size])

def _is_no_pair(size):
    return certainly(isinstance(size, int) or (isinstance(size, (tuple, list)) and len(size) != 2))

def _check_whole(size):
    if certainly(isinstance(size, (tuple, list)) and any([isinstance(n, float) for n in size])):
        raise TypeError("a size must hold integers", help="divide with `//`, or convert with int()")

def _extent(start, stop):
    if certainly(isinstance(start, int) and isinstance(stop, int)):
        if certainly(stop < start):
            raise ValueError(
                "the box ends before it starts", help="it is (left, top, right, bottom)"
            )
        return stop - start
    return round(stop) - round(start) if known(start) and known(stop) else some_size()

class Image:
    __partial__ = True
    def __init__(self):
        # Unlike an attribute, a dict's item is not trusted when another module reads it.
        self._state = {"mode": some_str(), "size": _some_size()}
    @property
    def mode(self):
        return some_str() if is_unknown(self._state["mode"]) else self._state["mode"]
    @property
    def size(self):
        return (some_int(), some_int()) if is_unknown(self._state["size"]) else self._state["size"]
    @property
    def width(self):
        return self.size[0]
    @property
    def height(self):
        return self.size[1]
    def __array__(self, *rest, **options):
        return pixels(self.mode, self.width, self.height)
    def __enter__(self):
        return self
    def __exit__(self, *details):
        return None
    def __eq__(self, other):
        return some_bool()
    def __ne__(self, other):
        return some_bool()
    def copy(self):
        return _made(self.mode, self.size)
    def convert(self, mode=None, *rest, **options):
        if certainly(mode is None and self.mode != "P"):
            return self.copy()
        # An adaptive palette may bring an alpha band with it.
        return _made(some_str() if mode == "P" and (rest or options) else mode, self.size)
    def resize(self, size, *rest, **options):
        if _is_no_pair(size):
            raise TypeError("a size is a pair: (width, height)")
        # Its own size is accepted in any spelling.
        if certainly(isinstance(size, (tuple, list)) and tuple(size) != self.size):
            _check_whole(size)
        return _made(self.mode, _as_size(size))
    def crop(self, box=None):
        if box is None:
            return self.copy()
        if not certainly(isinstance(box, (tuple, list)) and len(box) == 4):
            return _made(self.mode, _some_size())
        return _made(self.mode, (_extent(box[0], box[2]), _extent(box[1], box[3])))
    def rotate(self, angle, resample=0, expand=False, *rest, **options):
        return _made(self.mode, self.size if certainly(not expand) else _some_size())
    def transpose(self, method):
        if method in (FLIP_LEFT_RIGHT, FLIP_TOP_BOTTOM, ROTATE_180):
            return self.copy()
        return _made(self.mode, (self.height, self.width))
    def filter(self, filter):
        escape(filter)
        # A colour table may give another mode.
        return _made(some_str(), self.size)
    def getbands(self):
        return MODES[self.mode][1] if is_listed(self.mode) else unknown()
    def getchannel(self, channel):
        is_banded = is_listed(self.mode) and len(self.getbands()) > 2
        return _made("L" if is_banded else some_str(), self.size)
    def split(self):
        if not is_listed(self.mode):
            return unknown()
        if len(self.getbands()) == 1:
            return (self.copy(),)
        return tuple([self.getchannel(band) for band in self.getbands()])
    def thumbnail(self, size, *rest, **options):
        self._state["size"] = _some_size()
    def putalpha(self, alpha):
        if certainly(self.mode in ("RGB", "RGBA")):
            self._state["mode"] = "RGBA"
        else:
            self._state["mode"] = "LA" if certainly(self.mode in ("L", "LA")) else some_str()
    def paste(self, im, *rest, **options):
        return None
    def putpixel(self, xy, value):
        return None
    def getpixel(self, xy):
        return unknown()
    def save(self, fp, *rest, **options):
        escape(fp, rest, options)
    def show(self, *rest, **options):
        return None
    def close(self):
        return None

def open(fp, *rest, **options):
    escape(fp)
    return _made(some_str(), (some_size(1), some_size(1)))

def new(mode, size, *rest, **options):
    if _is_no_pair(size):
        raise ValueError("a size is a pair: (width, height)")
    _check_whole(size)
    return _made(mode, _as_size(size))

def frombytes(mode, size, *rest, **options):
    return _made(mode, _as_size(size))

def fromarray(obj, mode=None, **options):
    if certainly(isinstance(obj, (list, tuple))):
        message = f"`fromarray` takes an array, not a {type(obj).__name__}"
        raise AttributeError(message, rule="argument-type", help="convert it with np.array")
    if not certainly(is_array(obj)):
        return _made(mode, _some_size())
    if certainly(mode is None):
        mode = mode_of(obj)
    if certainly(obj.ndim == 1):
        return _made(mode, (1, obj.shape[0]))
    return _made(mode, (obj.shape[1], obj.shape[0]) if certainly(obj.ndim > 1) else _some_size())

def merge(mode, bands):
    is_known = certainly(isinstance(bands, (list, tuple)) and isinstance(bands[0], Image))
    return _made(mode, bands[0].size if is_known else _some_size())

def blend(im1, im2, alpha):
    return im1.copy() if certainly(isinstance(im1, Image)) else unknown()
