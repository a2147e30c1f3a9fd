"""`np.memmap`: an array whose elements live in a file."""

from typing import Literal

from arraylens import alter, is_scalar, loosely, new_array, some_int, unknown
from numpy._dtype_like import as_dtype
from numpy._ndarray import ndarray
from numpy._shape_like import as_shape
from numpy._subclasses.stripping import call_wrapped

def _wrap(a):
    """Whether a result is still a memmap depends on the memory that it shares."""
    return a if is_scalar(a) or type(a) is not ndarray else loosely(a)

class memmap(ndarray):
    mode: str
    offset: int
    def __new__(
        cls,
        filename,
        dtype="u1",
        mode: Literal["r", "r+", "w+", "c", "readonly", "readwrite", "write", "copyonwrite"] = "r+",
        offset=0,
        shape=None,
        order="C",
    ):
        if shape is None and mode in ("w+", "write"):
            raise ValueError("a new file has no size to go by", help="pass `shape`")
        sizes = (some_int(),) if shape is None else as_shape(shape)
        return new_array(sizes, as_dtype(dtype), None, cls)
    def __intercept__(self, func, args, kwargs):
        return call_wrapped(memmap, func, args, kwargs, _wrap)
    @property
    def filename(self):
        return unknown()
    def flush(self):
        return None
    def resize(self, *shape, refcheck=True):
        alter(self, unknown(), self.dtype)
