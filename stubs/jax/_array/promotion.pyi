"""JAX's promotion lattice, in which any float outranks any integer and weak types yield."""

from arraylens import certainly, dtype_fact, dtype_of, known, promote, some_bool, some_dtype
from arraylens.ordering import representatives
from jax._array.dtypes import (
    BFLOAT16,
    FLOAT32,
    canonical,
    complex_dtype,
    default_complex,
    default_float,
    default_int,
    inexact,
    kind_of,
)
from jax._array.results import make, weakness
from jax._array.tracing import derived

_RANKS = {"b": 0, "i": 1, "u": 1, "f": 2, "c": 3}

def _of_strong(a, b):
    low, high = _RANKS[kind_of(a)], _RANKS[kind_of(b)]
    if low > high:
        return _of_strong(b, a)
    if low < high and low < 2:
        return b, False
    common = promote(FLOAT32 if a == BFLOAT16 else a, FLOAT32 if b == BFLOAT16 else b)
    # No integer holds both uint64 and a signed one, so they meet in a weak float.
    return canonical(common), high == 1 and kind_of(common) == "f"

def _of_mixed(weak, strong):
    rank, other = _RANKS[kind_of(weak)], _RANKS[kind_of(strong)]
    if rank <= other:
        return strong, False
    if other == 2:
        return complex_dtype(strong), False
    return (default_int(), default_float(), default_complex())[rank - 1], True

def join_types(a, a_weak, b, b_weak):
    """The dtype in which two dtypes meet, and whether it is weak."""
    names = (dtype_fact(a, "name"), dtype_fact(b, "name"))
    kinds = (kind_of(a), kind_of(b))
    if not known(names) or not known(kinds):
        is_strong = certainly(not a_weak and kinds[0] in "fc" or not b_weak and kinds[1] in "fc")
        return some_dtype(), not is_strong and some_bool()
    if names[0] == names[1]:
        return a, a_weak and b_weak and kinds[0] != "b"
    if "k" in kinds:
        message = f"cannot combine {a} and {b}: a random key is not a number"
        help = "derive keys with jax.random.split or jax.random.fold_in"
        raise TypeError(message, rule="unsupported-dtype", help=help)
    if a_weak:
        return (_of_strong(a, b)[0], True) if b_weak else _of_mixed(a, b)
    return _of_mixed(b, a) if b_weak else _of_strong(a, b)

def result_type(*arrays):
    """The common dtype of one or more arrays, and whether it is weak."""
    arrays = representatives(arrays)
    dtype, weak = dtype_of(arrays[0]), weakness(arrays[0])
    for each in arrays[1:]:
        dtype, weak = join_types(dtype, weak, dtype_of(each), weakness(each))
    return dtype, weak and kind_of(dtype) != "b"

def promoted(shape, *arrays):
    """A result with the common dtype of the arrays."""
    dtype, weak = result_type(*arrays)
    return derived(make(shape, dtype, weak), *arrays)

def promoted_inexact(shape, *arrays):
    """A result with the common dtype of the arrays, made floating if it is not."""
    dtype, weak = result_type(*arrays)
    return derived(make(shape, inexact(dtype), weak), *arrays)
