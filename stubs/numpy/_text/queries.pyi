"""Asking about each string of an array."""

from arraylens import default_int, parse_dtype
from numpy._array_like import ArrayLike
from numpy._text.results import TextUfunc, check_text, from_ufunc, joint_shape

_BOOL = parse_dtype("?")

isalnum = TextUfunc("isalnum", _BOOL)
isalpha = TextUfunc("isalpha", _BOOL)
isdecimal = TextUfunc("isdecimal", _BOOL, takes_bytes=False)
isdigit = TextUfunc("isdigit", _BOOL)
islower = TextUfunc("islower", _BOOL)
isnumeric = TextUfunc("isnumeric", _BOOL, takes_bytes=False)
isspace = TextUfunc("isspace", _BOOL)
istitle = TextUfunc("istitle", _BOOL)
isupper = TextUfunc("isupper", _BOOL)
str_len = TextUfunc("str_len", default_int())

def _search(name, dtype, a, *others):
    check_text(name, a)
    return from_ufunc(joint_shape(a, *others), dtype)

def count(a: ArrayLike, sub: ArrayLike, start: ArrayLike = 0, end: ArrayLike | None = None):
    return _search("count", default_int(), a, sub, start, end)

def find(a: ArrayLike, sub: ArrayLike, start: ArrayLike = 0, end: ArrayLike | None = None):
    return _search("find", default_int(), a, sub, start, end)

def rfind(a: ArrayLike, sub: ArrayLike, start: ArrayLike = 0, end: ArrayLike | None = None):
    return _search("rfind", default_int(), a, sub, start, end)

def index(a: ArrayLike, sub: ArrayLike, start: ArrayLike = 0, end: ArrayLike | None = None):
    return _search("index", default_int(), a, sub, start, end)

def rindex(a: ArrayLike, sub: ArrayLike, start: ArrayLike = 0, end: ArrayLike | None = None):
    return _search("rindex", default_int(), a, sub, start, end)

def startswith(a: ArrayLike, prefix: ArrayLike, start: ArrayLike = 0, end: ArrayLike | None = None):
    return _search("startswith", _BOOL, a, prefix, start, end)

def endswith(a: ArrayLike, suffix: ArrayLike, start: ArrayLike = 0, end: ArrayLike | None = None):
    return _search("endswith", _BOOL, a, suffix, start, end)
