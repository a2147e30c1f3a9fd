"""`np.memmap`: an array whose elements live in a file."""

from typing import Literal

from arraylens import alter, certainly, is_array, is_scalar, new_array, some_int, unknown
from numpy._dtype_like import as_dtype
from numpy._ndarray import ndarray
from numpy._shape_like import as_shape, over_buffer
from numpy._subclasses.behaviour import DROPPING, ELEMENTWISE, IN_PLACE, among
from numpy._subclasses.stripping import (
    call_view,
    call_wrapped,
    leads,
    name_of,
    passes_subok,
    view_as,
)

# Views and copies keep the class, and what is computed or joined loses it.
_KEEPING = (
    " .T .mT .real .imag .argmax .argmin .argsort .astype .byteswap .compress .copy .__copy__ "
    ".__deepcopy__ .diagonal .flatten .ravel .repeat .reshape .squeeze .swapaxes .take .transpose "
    "argmax argmin argsort asanyarray astype atleast_1d atleast_2d diagonal empty_like "
    "expand_dims flip fliplr flipud full_like matrix_transpose moveaxis ones_like partition "
    "permute_dims ravel repeat reshape roll rollaxis rot90 sort squeeze swapaxes take tile "
    "transpose zeros_like "
)
_ALSO_DROPPING = (
    " .all .any .clip .cumprod .cumsum .max .mean .min .prod .std .sum .tobytes .tolist .var "
    "all amax amin any append clip column_stack concatenate copy cumprod cumsum hstack max mean "
    "min prod stack std sum var vstack where "
)

def _keep(a):
    return a if is_scalar(a) else view_as(a, memmap) if certainly(a.ndim > 0) else unknown()

def _drop(a):
    return a if certainly(is_scalar(a) or a.ndim > 0) else unknown()

def _is_basic(part):
    return part is None or part is ... or isinstance(part, slice) or type(part) is int

def _is_advanced(part):
    return part.ndim > 0 if is_array(part) else isinstance(part, list)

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
        sizes = (some_int(),) if shape is None else over_buffer(as_shape(shape), filename)
        return new_array(sizes, as_dtype(dtype), None, cls)
    def __intercept__(self, func, args, kwargs):
        name = name_of(func)
        if passes_subok(name, args, kwargs):
            return unknown()
        if name == ".view":
            return call_view(memmap, func, args, kwargs, _keep)
        if among(name, _KEEPING) and leads(args, memmap):
            return call_wrapped(memmap, func, args, kwargs, _keep)
        if any(among(name, group) for group in (ELEMENTWISE, IN_PLACE, DROPPING, _ALSO_DROPPING)):
            return call_wrapped(memmap, func, args, kwargs, _drop)
        return unknown()
    def __getitem__(self, index):
        item = view_as(self)[index]
        if not certainly(is_array(item)):
            return unknown()
        if is_scalar(item):
            return item
        # It stays a memmap only while it shares the file's memory.
        parts = index if isinstance(index, tuple) else (index,)
        if certainly(all(_is_basic(part) for part in parts)):
            return view_as(item, memmap) if certainly(0 not in item.shape) else unknown()
        return item if certainly(any(_is_advanced(part) for part in parts)) else unknown()
    @property
    def filename(self):
        return unknown()
    def flush(self):
        return None
    def resize(self, *shape, refcheck=True):
        alter(self, unknown(), self.dtype)
