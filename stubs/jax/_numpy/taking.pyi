"""Choosing elements by position or by condition."""

from typing import Literal

from arraylens import broadcast, certainly, contents_of, is_unknown, some_int, unknown
from arraylens.ordering import spliced
from jax._array import (
    ArrayLike,
    as_array,
    computed,
    derived,
    doubted,
    kind_of,
    like,
    make,
    promoted,
    require_kind,
    result_type,
)
from jax._array.arguments import OptionalInt, Out
from jax._numpy.checks import along, flattened, found_size, members, needs_vector, resized
from jax._numpy.searching import nonzero

def take(
    a: ArrayLike,
    indices: ArrayLike,
    axis: OptionalInt = None,
    out: Out = None,
    mode: Literal["fill", "wrap", "clip"] | None = None,
    unique_indices=False,
    indices_are_sorted=False,
    fill_value=None,
    *,
    out_sharding=None,
):
    a, axis = along(a, axis)
    if indices.size != 0:
        require_kind(indices, "biu", "take", ValueError)
        if a.shape[axis] == 0:
            raise IndexError(f"cannot take from the empty axis of {a.shape}")
    return derived(like(a, spliced(a.shape, axis, 1, indices.shape)), indices)

def take_along_axis(
    arr: ArrayLike,
    indices: ArrayLike,
    axis: OptionalInt = -1,
    mode=None,
    fill_value=None,
    *,
    wrap_negative_indices=True,
    out_sharding=None,
):
    require_kind(indices, "iu", "take_along_axis")
    a, axis = along(arr, axis)
    if a.ndim != indices.ndim:
        message = f"the indices {indices.shape} must have as many axes as the array {a.shape}"
        raise ValueError(message, rule="shape", help="add the missing axis, as in idx[:, None]")
    return computed(a, broadcast(resized(a.shape, axis, 1), indices.shape), a.dtype)

def where(condition: ArrayLike, x=None, y=None, /, *, size=None, fill_value=None):
    if certainly(x is None and y is None):
        return nonzero(condition, size=size, fill_value=fill_value)
    if certainly(x is None or y is None):
        if is_unknown(x) or is_unknown(y):
            return unknown()
        raise ValueError("`where` takes either one array or three", rule="call")
    if certainly(size is not None or fill_value is not None):
        raise ValueError("`size` and `fill_value` are for `where` with one array", rule="call")
    x, y = as_array(x), as_array(y)
    return derived(promoted(broadcast(condition.shape, x.shape, y.shape), x, y), condition)

def select(condlist, choicelist, default: ArrayLike = 0):
    conditions, choices = members(condlist), members(choicelist)
    if len(conditions) != len(choices) or len(choices) == 0:
        message = f"`select` needs a choice for each of its {len(conditions)} conditions"
        raise ValueError(f"{message}, and has {len(choices)}", rule="shape")
    shape = broadcast(*[each.shape for each in (*conditions, *choices, default)])
    dtype, weak = result_type(default, *choices)
    return make(shape, dtype, doubted(weak))

def choose(
    a: ArrayLike, choices, out: Out = None, mode: Literal["raise", "wrap", "clip"] = "raise"
):
    require_kind(a, "iu", "choose", ValueError)
    choices, picks = members(choices), contents_of(a)
    if mode == "raise" and picks is not None:
        if certainly(any([not 0 <= each < len(choices) for each in picks])):
            raise ValueError(f"there are only {len(choices)} choices for {picks}", rule="index")
    if len(choices) == 0:
        raise ValueError("there is nothing to choose from", rule="shape")
    return make(broadcast(a.shape, *[each.shape for each in choices]), result_type(*choices)[0])

def compress(
    condition: ArrayLike,
    a: ArrayLike,
    axis: OptionalInt = None,
    *,
    size: OptionalInt = None,
    fill_value: ArrayLike = 0,
    out: Out = None,
):
    needs_vector(condition, "compress")
    a, axis = along(a, axis)
    if size is not None and not 0 <= size <= min(a.shape[axis], condition.size):
        raise ValueError(f"cannot keep {size} of {a.shape} under {condition.shape}", rule="shape")
    items = contents_of(condition) if certainly(kind_of(condition.dtype) == "b") else None
    count = found_size(
        size, "compress", condition, count=some_int() if items is None else sum(items)
    )
    return computed(a, resized(a.shape, axis, count), a.dtype)

def extract(condition: ArrayLike, arr: ArrayLike, *, size=None, fill_value=0):
    return compress(flattened(condition), flattened(arr), size=size, fill_value=fill_value)
