"""Making record arrays."""

from arraylens import (
    certainly,
    escape,
    is_array,
    is_unknown,
    new_array,
    same_shape,
    some_int,
    structured_dtype,
    unknown,
)
from numpy._array_like import coerce
from numpy._dtype_like import as_dtype
from numpy._shape_like import as_shape
from numpy._subclasses.records import as_records, record_dtype
from numpy._subclasses.records import recarray as recarray
from numpy._subclasses.records import record as record
from numpy._version import VERSION

__partial__ = True

def _described(dtype, formats, *details):
    """The dtype that the arguments state, or None if they leave it to the data."""
    if dtype is not None:
        return as_records(as_dtype(dtype))
    return None if formats is None else record_dtype(formats, *details)

def _records(shape, dtype):
    return new_array(shape, structured_dtype(unknown()) if dtype is None else dtype, None, recarray)

def fromarrays(
    arrayList,
    dtype=None,
    shape=None,
    formats=None,
    names=None,
    titles=None,
    aligned=False,
    byteorder=None,
):
    own = _described(dtype, formats, names, titles, aligned, byteorder)
    if not certainly(isinstance(arrayList, (list, tuple)) and len(arrayList) > 0):
        escape(arrayList)
        return _records(unknown(), own)
    columns = [coerce(each) for each in arrayList]
    if own is None:
        own = record_dtype([each.dtype for each in columns], names, titles, aligned, byteorder)
    elif own.names is not None and len(own.names) != len(columns):
        message = f"there are {len(own.names)} fields but {len(columns)} arrays"
        raise ValueError(message, rule="shape")
    if shape is not None:
        return _records(as_shape(shape), own)
    if not certainly(all(own[name].shape == () for name in own.names or ())):
        return _records(unknown(), own)
    return _records(same_shape([each.shape for each in columns], "make records of"), own)

def fromrecords(
    recList,
    dtype=None,
    shape=None,
    formats=None,
    names=None,
    titles=None,
    aligned=False,
    byteorder=None,
):
    if VERSION < (2, 0) and certainly(isinstance(dtype, int)):
        # It is taken as the size of raw records.
        return unknown()
    own = _described(dtype, formats, names, titles, aligned, byteorder)
    is_table = certainly(
        isinstance(recList, list)
        and len(recList) > 0
        and all(isinstance(row, tuple) and len(row) == len(recList[0]) for row in recList)
    )
    if not is_table or (own is not None and not certainly(own.names is not None)):
        return _records(unknown(), own)
    if own is None:
        if not certainly(all(isinstance(x, (int, float, str, bytes)) for r in recList for x in r)):
            return _records(unknown(), None)
        members = [coerce([row[at] for row in recList]).dtype for at in range(len(recList[0]))]
        own = record_dtype(members, names, titles, aligned, byteorder)
    return _records((len(recList),) if shape is None else as_shape(shape), own)

def _from_bytes(shape, dtype):
    if shape is None:
        return _records((some_int(),), dtype)
    return _records(tuple([size if size > 0 else some_int() for size in as_shape(shape)]), dtype)

def fromstring(
    datastring,
    dtype=None,
    shape=None,
    offset=0,
    formats=None,
    names=None,
    titles=None,
    aligned=False,
    byteorder=None,
):
    return _from_bytes(shape, _described(dtype, formats, names, titles, aligned, byteorder))

def fromfile(
    fd,
    dtype=None,
    shape=None,
    offset=0,
    formats=None,
    names=None,
    titles=None,
    aligned=False,
    byteorder=None,
):
    return _from_bytes(shape, _described(dtype, formats, names, titles, aligned, byteorder))

def array(
    obj,
    dtype=None,
    shape=None,
    offset=0,
    strides=None,
    formats=None,
    names=None,
    titles=None,
    aligned=False,
    byteorder=None,
    copy=True,
):
    details = (formats, names, titles, aligned, byteorder)
    own = _described(dtype, *details)
    if is_unknown(obj):
        return unknown()
    if obj is None:
        return unknown() if shape is None else _records(as_shape(shape), own)
    if isinstance(obj, bytes):
        return _from_bytes(shape, own)
    if isinstance(obj, (list, tuple)) and len(obj) > 0:
        make = fromrecords if isinstance(obj[0], (list, tuple)) else fromarrays
        return make(obj, dtype, shape, *details)
    if is_array(obj) and obj.ndim > 0:
        return _records(obj.shape, obj.dtype) if own is None else _records(unknown(), own)
    return unknown()
