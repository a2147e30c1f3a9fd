"""Making the array that a rule returns."""

from arraylens import (
    broadcast,
    certainly,
    dtype_of,
    new_array,
    shape_of,
    some_bool,
    some_dtype,
    unknown,
)
from jax._array.array import Array, StrongArray, WeakArray
from jax._array.tracing import derived

def make(shape, dtype, weak=False, contents=None):
    """A new array. `weak` may be undecided."""
    if certainly(not weak):
        return new_array(shape, dtype, contents, StrongArray)
    return new_array(shape, dtype, contents, WeakArray if certainly(weak) else Array)

def some_array():
    """An array of which nothing is known."""
    return new_array(unknown(), some_dtype(), None, Array)

def weakness(a):
    """Whether it yields to the other operand's dtype, as a Python number does."""
    if certainly(isinstance(a, StrongArray)):
        return False
    return True if certainly(isinstance(a, WeakArray)) else some_bool()

def doubted(weak):
    """The weakness of a result that may or may not keep that of its operands."""
    return weak and some_bool()

def like(a, shape, contents=None):
    """The elements of `a` in another shape. It is traced if `a` is."""
    return derived(make(shape, dtype_of(a), weakness(a), contents), a)

def computed(a, shape, dtype):
    """A result of `a` that is weak at most if `a` is."""
    return derived(make(shape, dtype, doubted(weakness(a))), a)

def broadcast_arrays_shape(*arrays):
    return broadcast(*[shape_of(each) for each in arrays])
