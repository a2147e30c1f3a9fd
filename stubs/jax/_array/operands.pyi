"""What JAX accepts as an array, and the array that it makes of it."""

from collections.abc import Iterator
from typing import Annotated, Any, Protocol

from arraylens import (
    certainly,
    conforms,
    conversion,
    dtype_of,
    is_array,
    is_unknown,
    known,
    shape_of,
    some_dtype,
    to_array,
    unknown,
)
from arraylens.ordering import representatives
from arraylens.tensors import is_tensor
from jax._array.array import Array
from jax._array.dtypes import (
    BOOL,
    canonical,
    check_supported,
    default_complex,
    default_float,
    default_int,
    kind_of,
)
from jax._array.promotion import join_types
from jax._array.results import make, some_array, weakness
from jax._array.tracing import derived
from numpy._array_like import coerce_quietly
from numpy._ndarray import ndarray
from numpy._scalars import generic

class _SupportsJaxArray(Protocol):
    def __jax_array__(self): ...

type ArrayLike = Annotated[
    Array | ndarray | generic | complex | _SupportsJaxArray, conversion(as_array, as_array)
]
"""A JAX array, a NumPy array or scalar, or a Python number. Unlike in NumPy, a list or tuple is
not one: pass it through jnp.array first."""

# For the few functions that take nested sequences too.
type ArrayData = Annotated[Any, conversion(from_data)]

type _Numbers = complex | list[_Numbers] | tuple[_Numbers, ...]

def is_jax_array(value):
    return isinstance(value, Array)

def _from_number(value):
    if type(value) is bool:
        return make((), BOOL, False, (value,))
    if isinstance(value, int):
        return make((), default_int(), True, (value,))
    return make((), default_float() if isinstance(value, float) else default_complex(), True)

def as_array(value):
    """The JAX array for an operand."""
    if is_unknown(value):
        return some_array()
    if isinstance(value, Array):
        return value
    if is_array(value) or is_tensor(value):
        check_supported(dtype_of(value))
        return make(shape_of(value), canonical(dtype_of(value)), False, value)
    if isinstance(value, (int, float, complex)):
        return _from_number(value)
    if certainly(hasattr(value, "__jax_array__")):
        return as_array(value.__jax_array__())
    if isinstance(value, (list, tuple, range)):
        message = f"JAX needs an array or a number here, not a {type(value).__name__}"
        raise TypeError(message, help="wrap it in jnp.array(...)")
    if certainly(isinstance(value, type)):
        raise TypeError(f"JAX needs an array or a number here, not the class {value.__name__}")
    if value is None:
        raise TypeError("JAX needs an array or a number here, not None", rule="none-value")
    if isinstance(value, (str, dict, set, Iterator)):
        raise TypeError(f"JAX needs an array or a number here, not a {type(value).__name__}")
    return some_array()

def _other(value):
    if certainly(hasattr(value, "__jax_array__")):
        return as_array(value)
    if certainly(isinstance(value, (dict, set, Iterator))):
        message = f"a {type(value).__name__} cannot become a JAX array"
        raise TypeError(message, help="make a list of its numbers first")
    found = coerce_quietly(value)
    return some_array() if certainly(kind_of(dtype_of(found)) == "O") else found

def _leaves(value, depth=0):
    if not certainly(isinstance(value, (list, tuple))):
        return [value]
    if depth > 5 or not known(len(representatives(value))):
        return [unknown()]
    return [leaf for each in representatives(value) for leaf in _leaves(each, depth + 1)]

def _dtype_of_leaves(leaves):
    dtype, weak = BOOL, False
    for leaf in leaves:
        if leaf is None:
            raise ValueError("a JAX array cannot hold None", rule="none-value", help="use jnp.nan")
        is_operand = is_array(leaf) or is_tensor(leaf) or isinstance(leaf, (complex, float, int))
        a = as_array(leaf if is_operand or is_unknown(leaf) else coerce_quietly(_seen(leaf)))
        dtype, weak = join_types(dtype, weak, dtype_of(a), weakness(a))
    return dtype

def _seen(leaf):
    return leaf if isinstance(leaf, (str, range)) else _other(leaf)

def _from_sequence(value, dtype):
    found = to_array(value, None, _other)
    shape = shape_of(found)
    if certainly(conforms(value, _Numbers)):
        if dtype is None:
            return make(shape, canonical(dtype_of(found)), False, found)
        if certainly(kind_of(dtype) in "iu"):
            # Python's integers must fit.
            found = to_array(value, dtype, _other)
        return make(shape, dtype, False, found)
    leaves = _leaves(value)
    if dtype is None:
        if certainly(len(leaves) > 0 and all([kind_of(dtype_of(x)) == "k" for x in leaves])):
            dtype = dtype_of(leaves[0])
        else:
            dtype = _dtype_of_leaves(leaves)
        if not certainly(len(value) > 0 or dtype == default_float()):
            dtype = some_dtype()
    result = make(shape, dtype, False, found)
    return derived(result, *leaves) if certainly(len(value) > 0) else result

def from_data(value, dtype=None):
    """`jnp.asarray(value, dtype)`, where `dtype` is canonical."""
    if is_unknown(dtype):
        return make(shape_of(from_data(value)), some_dtype(), weakness(some_array()))
    if is_unknown(value):
        return some_array() if dtype is None else make(unknown(), dtype)
    if isinstance(value, (list, tuple)):
        return _from_sequence(value, dtype)
    if value is None:
        raise ValueError("None cannot become a JAX array", rule="none-value")
    if isinstance(value, Array) or isinstance(value, (int, float, complex)):
        a = as_array(value)
    else:
        a = value if is_array(value) or is_tensor(value) else coerce_quietly(_seen(value))
        a = as_array(a) if dtype is None else a
    return a if dtype is None else derived(make(shape_of(a), dtype, False, a), a)
