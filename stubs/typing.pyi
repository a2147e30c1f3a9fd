from collections.abc import Callable as Callable
from collections.abc import Collection as Collection
from collections.abc import Iterable as Iterable
from collections.abc import Iterator as Iterator
from collections.abc import Mapping as Mapping
from collections.abc import Sequence as Sequence
from collections.abc import Sized as Sized

from arraylens import builtin_class, special_form, type_variable, unknown

__partial__ = True

TYPE_CHECKING = False

Annotated = special_form("Annotated")
Any = special_form("Any")
ClassVar = special_form("ClassVar")
Final = special_form("Final")
Literal = special_form("Literal")
Never = special_form("Never")
NoReturn = special_form("NoReturn")
Optional = special_form("Optional")
Union = special_form("Union")
Unpack = special_form("Unpack")

Generic = object
Protocol = builtin_class("Protocol")
NamedTuple = builtin_class("NamedTuple")
Dict = dict
List = list
Set = set
Tuple = tuple
Type = type

class SupportsIndex(Protocol):
    def __index__(self) -> int: ...

class SupportsFloat(Protocol):
    def __float__(self) -> float: ...

def TypeVar(name, *constraints, bound=None, **options):
    if constraints:
        return type_variable(name, constraints, "constrained")
    return type_variable(name, [] if bound is None else [bound], "bound")

def TypeVarTuple(name, **options):
    return type_variable(name, [], "variadic")

def NewType(name, tp):
    # A new kind of int names a size, as a type variable does.
    return type_variable(name, [int], "fixed") if tp is int else unknown()

def runtime_checkable(cls):
    return cls

def cast(typ, val):
    return val

def overload(func):
    return func

def final(f):
    return f

def override(method, /):
    return method
