"""Arrays from buffers, iterators and files, and back to files."""

from typing import Literal

from arraylens import (
    certainly,
    dtype_fact,
    either,
    escape,
    is_array,
    known,
    loosely,
    new_array,
    some_dtype,
    some_int,
    some_size,
    structured_dtype,
    unknown,
    warn,
)
from numpy._array_like import coerce, coerce_quietly
from numpy._creation.options import FLOAT, Like
from numpy._dtype_like import DTypeLike, as_dtype
from numpy._shape_like import Int
from numpy._version import VERSION

def _run(count, dtype):
    """A 1-D array, but for the axes of a sub-array dtype."""
    return new_array((count,), FLOAT if dtype is None else dtype)

def _byte_count(buffer):
    if is_array(buffer):
        return buffer.nbytes
    if isinstance(buffer, (str, list, tuple, dict, int, float)):
        raise TypeError(f"{buffer} is not a buffer of bytes")
    return len(buffer) if isinstance(buffer, (bytes, bytearray)) else some_int()

def frombuffer(
    buffer, dtype: DTypeLike = None, count: Int = -1, offset: Int = 0, *, like: Like = None
):
    dtype = FLOAT if dtype is None else dtype
    if dtype.kind == "O" or (dtype.itemsize == 0 and count < 0):
        raise ValueError(f"{dtype} cannot be read from bytes", rule="unsupported-dtype")
    size, width = _byte_count(buffer) - offset, dtype.itemsize
    if offset < 0 or size < 0:
        raise ValueError(f"the offset {offset} lies outside the buffer")
    if count >= 0:
        if count * width > size:
            raise ValueError(f"{size} bytes do not hold {count} items of {dtype}", rule="shape")
        return _run(count, dtype)
    if size % width != 0:
        message = f"{size} bytes are not a multiple of {width}, the size of {dtype}"
        raise ValueError(message, rule="shape")
    return _run(size // width, dtype)

def fromiter(iter, dtype: DTypeLike, count: Int = -1, *, like: Like = None):
    dtype = FLOAT if dtype is None else dtype
    if dtype.kind in "SU" and dtype.itemsize == 0:
        raise ValueError("`fromiter` needs the width of a string dtype", rule="invalid-dtype")
    if certainly(is_array(iter) and iter.ndim > 1 and iter.size > 1 and dtype.kind in "iufc"):
        if (count > 0 or count == -1) and iter.size != iter.shape[0]:
            message = f"each row of {iter.shape} is more than one number"
            raise ValueError(message, rule="not-scalar", help="iterate over .flat")
    if certainly(count == -1):
        return _run(len(list(iter)), dtype)
    if certainly(isinstance(iter, (list, tuple, range)) and known(len(iter))) and len(iter) < count:
        raise ValueError(f"cannot take {count} of {len(iter)} items", rule="shape")
    escape(iter)
    return _run(count if count >= 0 else some_int(), dtype)

def fromfile(
    file, dtype: DTypeLike = None, count: Int = -1, sep="", offset: Int = 0, *, like: Like = None
):
    # A short file gives fewer than `count` items.
    return _run(some_int(), dtype)

def fromstring(string, dtype: DTypeLike = None, count: Int = -1, sep="", *, like: Like = None):
    if sep == "":
        message = "`fromstring` no longer reads binary data"
        if VERSION >= (2, 3):
            raise ValueError(message, rule="removed", help="use np.frombuffer, or pass sep")
        warn(
            "deprecated", "reading binary data with `fromstring` is deprecated", "use np.frombuffer"
        )
    return _run(some_int(), dtype)

def fromregex(file, regexp, dtype: DTypeLike, encoding=None):
    if dtype is None or dtype.names is None:
        raise TypeError("`fromregex` needs a structured dtype", rule="invalid-dtype")
    return _run(some_int(), dtype)

def _column_count(usecols):
    if certainly(isinstance(usecols, int)):
        return 1
    return len(usecols) if certainly(isinstance(usecols, (tuple, list, range))) else some_int()

def _is_complete(dtype):
    return dtype.itemsize > 0 if dtype.kind in "SU" else dtype.name.endswith("]")

def _table(dtype, columns, ndmin, unpack):
    """What a text file gives. Axes of length 1 are dropped, so the rank may depend on the rows."""
    if not certainly(dtype.names is None):
        if certainly(not unpack):
            is_flat = certainly(ndmin == 1 and dtype.names is not None)
            return new_array((some_int(),) if is_flat else unknown(), dtype)
        if not certainly(unpack) or not known(dtype.names):
            return unknown()
        return [new_array(unknown(), dtype[name]) for name in dtype.names]
    # A width or a unit that is left open comes from the text.
    if certainly(dtype.kind in "SUmM") and not certainly(_is_complete(dtype)):
        dtype = dtype_fact(dtype, "vague")
    if certainly(ndmin == 2):
        return new_array((columns, some_size()) if unpack else (some_size(), columns), dtype)
    if certainly(ndmin == 1 and columns == 1):
        return new_array((some_int(),), dtype)
    table = (columns, some_int()) if unpack else (some_int(), columns)
    return either(new_array(table, dtype), new_array((some_int(),), dtype), new_array((), dtype))

def loadtxt(
    fname,
    dtype: DTypeLike = None,
    comments="#",
    delimiter=None,
    converters=None,
    skiprows: Int = 0,
    usecols=None,
    unpack=False,
    ndmin: Literal[0, 1, 2] = 0,
    encoding=None,
    max_rows: None | Int = None,
    *,
    quotechar=None,
    like: Like = None,
):
    escape(fname, converters)
    return _table(FLOAT if dtype is None else dtype, _column_count(usecols), ndmin, unpack)

def _spells_records(dtype):
    if isinstance(dtype, str):
        return as_dtype(dtype).names is not None
    return isinstance(dtype, list) and len(dtype) > 1 and isinstance(dtype[0], tuple)

def genfromtxt(
    fname,
    dtype=float,
    comments="#",
    delimiter=None,
    skip_header=0,
    skip_footer=0,
    converters=None,
    missing_values=None,
    filling_values=None,
    usecols=None,
    names=None,
    excludelist=None,
    deletechars=None,
    replace_space="_",
    autostrip=False,
    case_sensitive=True,
    defaultfmt="f%i",
    unpack=None,
    usemask=False,
    loose=True,
    invalid_raise=True,
    max_rows=None,
    encoding=None,
    *,
    ndmin: Literal[0, 1, 2] = 0,
    like: Like = None,
):
    escape(fname, converters)
    # Names, converters and a sequence of types each make the records' dtype from the data.
    is_plain = names is None and converters is None and isinstance(dtype, (type, str))
    if certainly(is_plain and as_dtype(dtype).kind in "biufcSU"):
        result = _table(as_dtype(dtype), some_int(), ndmin, False)
    elif certainly(not unpack and converters is None and _spells_records(dtype)):
        result = new_array(unknown(), structured_dtype(unknown()))
    elif certainly(not unpack):
        result = new_array(unknown(), some_dtype())
    else:
        return unknown()
    return result if certainly(not usemask) else unknown()

def load(
    file,
    mmap_mode: Literal["r", "r+", "w+", "c", "readonly", "readwrite", "write", "copyonwrite"]
    | None = None,
    allow_pickle=False,
    fix_imports=True,
    encoding: Literal["ASCII", "latin1", "bytes"] = "ASCII",
    *,
    max_header_size=10000,
):
    # Any other file may be an archive or a pickle.
    if certainly(isinstance(file, str) and file.endswith(".npy") and not allow_pickle):
        result = new_array(unknown(), some_dtype())
        return result if mmap_mode is None else loosely(result)
    return unknown()

def _check_file(file):
    if certainly(is_array(file) and file.ndim > 0):
        raise TypeError(f"expected a file or a path, not {file}", help="the file comes first")

def save(file, arr, allow_pickle=True, fix_imports=None):
    if fix_imports is not None and VERSION >= (2, 4):
        raise TypeError("`save` no longer takes `fix_imports`", rule="call")
    _check_file(file)
    coerce_quietly(arr)

def savez(file, *args, allow_pickle=True, **kwds):
    _check_file(file)
    for value in (*args, *kwds.values()):
        coerce_quietly(value)

def savez_compressed(file, *args, allow_pickle=True, **kwds):
    savez(file, *args, **kwds)

def savetxt(
    fname,
    X,
    fmt="%.18e",
    delimiter=" ",
    newline="\n",
    header="",
    footer="",
    comments="# ",
    encoding=None,
):
    _check_file(fname)
    a = coerce(X)
    if a.ndim == 0 or a.ndim > 2:
        raise ValueError(f"`savetxt` needs a 1-D or 2-D array, not {a.shape}", rule="shape")
    if certainly(isinstance(fmt, (list, tuple)) and a.ndim == 2) and len(fmt) != a.shape[1]:
        message = f"{len(fmt)} formats do not fit the columns of {a.shape}"
        raise AttributeError(message, rule="shape")
