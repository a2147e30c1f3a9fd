"""Reading by index, and the `.at` property, which makes changed copies."""

from typing import Literal

from arraylens import (
    broadcast_into,
    certainly,
    contents_of,
    dtype_of,
    escape,
    index_shape,
    is_array,
    ndim_of,
    select,
    shape_of,
    some_dtype,
)
from jax._array.dtypes import inexact, kind_of
from jax._array.operands import ArrayData
from jax._array.promotion import result_type
from jax._array.results import computed, like, make, weakness
from jax._array.tracing import derived, is_traced

type _Mode = Literal["promise_in_bounds", "clip", "drop", "fill", "one_hot"]

def _check_item(item):
    if certainly(isinstance(item, slice)):
        if is_traced(item.start) or is_traced(item.stop) or is_traced(item.step):
            message = "the bounds of a slice must be concrete, but one is being traced"
            raise IndexError(message, help="use jax.lax.dynamic_slice, or make the bound static")
    elif is_traced(item) and certainly(kind_of(dtype_of(item)) == "b" and ndim_of(item) > 0):
        message = "a traced boolean mask selects an unknown number of elements"
        raise IndexError(message, help="keep the shape, with jnp.where(mask, x, fill)")

def selected_shape(a, index):
    """The shape of `a[index]`. An index that is out of range is clamped, and so is no error."""
    if certainly(isinstance(index, (list, range)) and not is_array(index)):
        message = f"a JAX array cannot be indexed with a {type(index).__name__}"
        raise TypeError(message, rule="index", help="wrap it in jnp.array(...)")
    for item in index if certainly(isinstance(index, tuple)) else (index,):
        _check_item(item)
    return index_shape(shape_of(a), index, False)

def selected(a, index):
    shape = selected_shape(a, index)
    result = like(a, shape, None if contents_of(a) is None else select(a, index, False))
    return derived(result, index)

def _check_mode(mode):
    if certainly(isinstance(mode, str)):
        _check_named_mode(mode)

def _check_named_mode(mode: _Mode):
    return None

class Indexer:
    """`x.at`"""

    __frozen__ = True
    def __init__(self, array):
        self.array = array
    def __getitem__(self, index):
        return Selection(self.array, index)
    def __setitem__(self, index, value):
        message = "`.at[...]` cannot be assigned to"
        raise TypeError(message, rule="index", help="write x = x.at[index].set(value)")

class Selection:
    """`x.at[index]`"""

    __frozen__ = True
    def __init__(self, array, index):
        self.array = array
        self.index = index
    def _updated(self, values, mode):
        _check_mode(mode)
        a, shape = self.array, selected_shape(self.array, self.index)
        if not certainly(0 in shape):
            result_type(a, values)
            broadcast_into(shape_of(values), shape)
        return derived(like(a, shape_of(a)), values)
    def get(
        self,
        *,
        indices_are_sorted=False,
        unique_indices=False,
        mode=None,
        fill_value=None,
        out_sharding=None,
        wrap_negative_indices=True,
        strategy="auto",
    ):
        _check_mode(mode)
        return like(self.array, selected_shape(self.array, self.index))
    def set(
        self,
        values: ArrayData,
        *,
        indices_are_sorted=False,
        unique_indices=False,
        mode=None,
        out_sharding=None,
        wrap_negative_indices=True,
    ):
        return self._updated(values, mode)
    add = set
    subtract = set
    multiply = set
    mul = set
    min = set
    max = set
    def divide(
        self,
        values: ArrayData,
        *,
        indices_are_sorted=False,
        unique_indices=False,
        mode=None,
        out_sharding=None,
        wrap_negative_indices=True,
    ):
        a = self._updated(values, mode)
        return computed(a, shape_of(a), inexact(dtype_of(a)))
    def power(
        self,
        values: ArrayData,
        *,
        indices_are_sorted=False,
        unique_indices=False,
        mode=None,
        out_sharding=None,
        wrap_negative_indices=True,
    ):
        a = self._updated(values, mode)
        is_number = certainly(kind_of(dtype_of(a)) != "b")
        return computed(a, shape_of(a), dtype_of(a) if is_number else some_dtype())
    def apply(
        self,
        func,
        *,
        indices_are_sorted=False,
        unique_indices=False,
        mode=None,
        wrap_negative_indices=True,
    ):
        escape(func)
        return self._updated(make((), dtype_of(self.array), weakness(self.array)), mode)
