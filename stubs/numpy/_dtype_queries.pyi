"""Questions about dtypes, and about what kind of thing a value is."""

from numbers import Number

from arraylens import (
    castable,
    certainly,
    contents_of,
    fits,
    is_array,
    is_scalar,
    is_unknown,
    known,
    parse_dtype,
    promote,
    some_bool,
    some_dtype,
    some_str,
    unknown,
    weak_scalar,
)
from numpy._array_like import ArrayLike
from numpy._dtype import dtype
from numpy._dtype_like import as_dtype
from numpy._scalars import generic, scalar_class
from numpy._ufunc import Casting
from numpy._version import VERSION

ScalarType: tuple
sctypeDict: dict
typecodes: dict[str, str]

_KINDS = {
    "bool": "b",
    "signed integer": "i",
    "unsigned integer": "u",
    "integral": "iu",
    "real floating": "f",
    "complex floating": "c",
    "numeric": "iufc",
}

def _is_scalar_class(value):
    return isinstance(value, type) and issubclass(value, generic)

def _class_of(value):
    return value if _is_scalar_class(value) else scalar_class(as_dtype(value))

def issubdtype(arg1, arg2):
    return issubclass(_class_of(arg1), _class_of(arg2))

def _exact_dtype(value, parameter):
    if callable(value) and not isinstance(value, type):
        return some_dtype()
    if not (isinstance(value, dtype) or _is_scalar_class(value)):
        message = f"`{parameter}` of isdtype must be a NumPy dtype or scalar type"
        raise TypeError(message, rule="invalid-dtype", help="wrap it in np.dtype()")
    return value if isinstance(value, dtype) else getattr(value, "__dtype__", some_dtype())

def _is_of_kind(own, kind):
    if not isinstance(kind, str):
        return scalar_class(own) is scalar_class(_exact_dtype(kind, "kind"))
    if kind not in _KINDS:
        raise ValueError(f"{kind} is not a kind of dtype", help=f"use one of {tuple(_KINDS)}")
    return own.kind in _KINDS[kind] if known(kind) else some_bool()

if VERSION >= (2, 0):
    def isdtype(dtype, kind):
        own = _exact_dtype(dtype, "dtype")
        kinds = kind if isinstance(kind, tuple) else (kind,)
        return any([_is_of_kind(own, each) for each in kinds])

def _is_python_number(value):
    return isinstance(value, (int, float, complex)) and not is_array(value)

def _promotable(value):
    if is_unknown(value) or is_array(value):
        return value
    return weak_scalar(value) if _is_python_number(value) else as_dtype(value)

def result_type(*arrays_and_dtypes):
    if len(arrays_and_dtypes) == 0:
        raise ValueError("result_type needs at least one array or dtype", rule="call")
    return promote(*[_promotable(each) for each in arrays_and_dtypes])

def promote_types(type1, type2, /):
    return promote(as_dtype(type1), as_dtype(type2))

def can_cast(from_, to, casting: Casting = "safe"):
    if _is_python_number(from_) and VERSION >= (2, 0):
        message = "can_cast does not take a Python number"
        raise TypeError(message, help="pass its dtype, or compare it with np.iinfo")
    target = as_dtype(to)
    # NumPy 1 judges a single number by its value.
    if _is_python_number(from_) or (is_array(from_) and from_.ndim == 0 and VERSION < (2, 0)):
        return some_bool()
    return castable(from_.dtype if is_array(from_) else as_dtype(from_), target, casting)

def min_scalar_type(a: ArrayLike, /):
    if a.ndim > 0 or a.dtype.kind not in "iufc":
        return a.dtype
    contents = contents_of(a)
    if a.dtype.kind in "iu" and contents is not None and known(contents):
        for size in (1, 2, 4, 8):
            candidate = parse_dtype(f"{'i' if contents[0] < 0 else 'u'}{size}")
            if fits(contents[0], candidate):
                return candidate
    return some_dtype()

def common_type(*arrays):
    found = parse_dtype("f2")
    for each in arrays:
        if isinstance(each, (list, tuple)):
            raise TypeError("common_type needs arrays", help="convert it with np.asarray")
        if not is_array(each):
            return unknown()
        if each.dtype.kind in "bSUVMO":
            raise TypeError(f"{each.dtype} is not a numeric dtype", rule="unsupported-dtype")
        found = promote(found, each.dtype if each.dtype.kind in "fc" else parse_dtype("f8"))
    return scalar_class(found)

def isscalar(element):
    if is_array(element):
        return is_scalar(element) if known(element.dtype) or element.ndim > 0 else some_bool()
    return type(element) in (str, bytes, memoryview) or isinstance(element, Number)

def iterable(y):
    if is_array(y):
        return y.ndim > 0 or (is_scalar(y) and y.dtype.kind in "SUV" and some_bool())
    if y is None or _is_python_number(y):
        return False
    return certainly(isinstance(y, (list, tuple, str, dict, set, range))) or some_bool()

def mintypecode(typechars, typeset="GDFgdf", default="d"):
    return some_str() if isinstance(default, str) else unknown()

def typename(char) -> str: ...
def isfortran(a):
    return some_bool()
