"""Arrays and numbers as text, and the options for printing them."""

from typing import Literal, SupportsFloat, SupportsIndex

from arraylens import as_integer, escape, some_str, unknown
from numpy._version import VERSION

type _FloatMode = Literal["fixed", "unique", "maxprec", "maxprec_equal"] | None
type _Sign = Literal["-", "+", " "] | bool | None
type _Number = SupportsFloat | SupportsIndex
type _Trim = Literal["k", ".", "0", "-"]

def array2string(
    a,
    max_line_width=None,
    precision=None,
    suppress_small=None,
    separator=" ",
    prefix="",
    *later,
    formatter=None,
    threshold=None,
    edgeitems=None,
    sign: _Sign = None,
    floatmode: _FloatMode = None,
    suffix="",
    legacy=None,
    style=None,
):
    if (len(later) > 0 or style is not None) and VERSION >= (2, 4):
        message = "array2string no longer takes `style`, nor later options by position"
        raise TypeError(message, rule="call")
    escape(formatter, later)
    return some_str()

def array_repr(arr, max_line_width=None, precision=None, suppress_small=None):
    if isinstance(arr, (list, tuple)):
        raise TypeError("array_repr needs an array", help="convert it with np.asarray")
    return some_str()

def array_str(a, max_line_width=None, precision=None, suppress_small=None):
    return some_str()

def base_repr(number, base=2, padding=0):
    if not 2 <= base <= 36:
        raise ValueError(f"the base must be from 2 to 36, not {base}")
    return some_str()

def binary_repr(num, width=None):
    as_integer(num, "the number")
    return some_str()

def format_float_positional(
    x: _Number,
    precision=None,
    unique=True,
    fractional=True,
    trim: _Trim = "k",
    sign=False,
    pad_left=None,
    pad_right=None,
    min_digits=None,
) -> str: ...
def format_float_scientific(
    x: _Number,
    precision=None,
    unique=True,
    trim: _Trim = "k",
    sign=False,
    pad_left=None,
    exp_digits=None,
    min_digits=None,
) -> str: ...
def get_printoptions() -> dict: ...
def set_printoptions(
    precision=None,
    threshold=None,
    edgeitems=None,
    linewidth=None,
    suppress=None,
    nanstr=None,
    infstr=None,
    formatter=None,
    sign: _Sign = None,
    floatmode: _FloatMode = None,
    *,
    legacy=None,
    override_repr=None,
):
    escape(formatter, override_repr)
    return None

class printoptions:
    def __init__(self, *args, **kwargs):
        escape(args, kwargs)
    def __enter__(self) -> dict: ...
    def __exit__(self, *details) -> None: ...
    def __call__(self, func):
        return func if callable(func) else unknown()
