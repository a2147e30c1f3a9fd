"""`chararray`: an array of strings that has the string methods, and ignores trailing spaces."""

from arraylens import (
    alter,
    certainly,
    dtype_fact,
    is_array,
    is_scalar,
    new_array,
    some_dtype,
    text_dtype,
    unknown,
)
from numpy._array_like import coerce
from numpy._ndarray import ndarray
from numpy._shape_like import ShapeLike, over_buffer
from numpy._subclasses.stripping import call_plain, name_of, view_as

class chararray(ndarray):
    __partial__ = True
    def __new__(
        cls,
        shape: ShapeLike,
        itemsize=1,
        unicode=False,
        buffer=None,
        offset=0,
        strides=None,
        order="C",
    ):
        itemsize = int(itemsize)
        dtype = text_dtype("U" if unicode else "S", itemsize) if itemsize > 0 else some_dtype()
        return new_array(over_buffer(shape, buffer), dtype, None, cls)
    def __intercept__(self, func, args, kwargs):
        if name_of(func) in (".size", ".__len__", ".__setitem__", ".tolist", "shape", "size"):
            return call_plain(chararray, func, args, kwargs)
        return unknown()
    def __getitem__(self, index):
        item = view_as(self)[index]
        is_view = certainly(is_array(item) and not is_scalar(item))
        return view_as(item, chararray) if is_view else unknown()
    def resize(self, *shape, refcheck=True):
        alter(self, unknown(), self.dtype)
    # It shadows the method of arrays, which takes other arguments.
    def partition(self, sep): ...

def array(obj, itemsize=None, copy=True, unicode=None, order=None):
    if order is not None:
        # Reordering an array may hand back a plain one.
        return unknown()
    if isinstance(obj, (str, bytes)):
        return new_array(unknown(), some_dtype(), None, chararray)
    a = coerce(obj)
    if not certainly(a.dtype.kind in "SU"):
        # Other data goes through a list, which may lose axes or gain one.
        return new_array(unknown(), some_dtype(), None, chararray)
    dtype = some_dtype()
    if certainly(itemsize is None and unicode is None):
        dtype = dtype_fact(a.dtype, "native") if a.dtype.isnative else dtype
    return new_array(unknown() if certainly(a.size == 0) else a.shape, dtype, None, chararray)

def asarray(obj, itemsize=None, unicode=None, order=None):
    return array(obj, itemsize, False, unicode, order)
