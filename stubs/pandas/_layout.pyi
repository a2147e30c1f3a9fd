"""What is known of a frame or a series.

The kind of a column is a numeric NumPy dtype, MASK, or None for one that may be an extension dtype.
"""

from typing import Any, NamedTuple

from arraylens import (
    certainly,
    is_array,
    is_scalar,
    known,
    parse_dtype,
    promote,
    some_dtype,
    some_int,
    some_size,
)
from numpy._array_like import coerce_quietly
from numpy._dtype import dtype
from numpy._dtype_like import as_dtype
from numpy._scalars import generic

BOOL = parse_dtype("?")
INT64 = parse_dtype("i8")
FLOAT64 = parse_dtype("f8")
# Booleans, perhaps of a nullable dtype.
MASK = "mask"

_SPELLINGS = tuple(
    """bool int float int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64
    i4 i8 f4 f8""".split()
)

class Layout(NamedTuple):
    rows: Any
    # "range" for 0, 1, 2..., "file" for whatever one file gave, or None.
    index: Any
    width: Any
    # The kind of a series, or the one that all columns share.
    kind: Any
    # Whether each label names just one column: there is no duplicate and no MultiIndex.
    is_flat: Any
    names: Any
    kinds: Any
    # Whether `names` is beyond doubt. `df.columns.values[0] = "a"` renames behind our back.
    is_sealed: Any

def new_layout(rows, index=None, width=1, kind=None, is_flat=False, names=None, kinds=None):
    return Layout(rows, index, width, kind, is_flat, names, kinds, True)

class Cell:
    """Holds a layout for an object whose own attributes cannot be assigned.

    Unlike an attribute, a dict's item is not trusted when another module or function reads it.
    """

    def __init__(self):
        self.slots = {"layout": None, "on_change": None}
    def store(self, layout):
        self.slots["layout"] = layout
    def watch(self, on_change):
        self.slots["on_change"] = on_change
    def notify(self):
        if self.slots["on_change"] is not None:
            self.slots["on_change"]()
    def load(self):
        layout = self.slots["layout"]
        if certainly(isinstance(layout, Layout)):
            return layout
        return new_layout(some_int(), None, some_int())

def is_plain(kind):
    return certainly(isinstance(kind, dtype))

def is_mask(kind):
    return certainly(kind.kind == "b") if is_plain(kind) else certainly(kind == MASK)

def is_label(key):
    return known(key) and isinstance(key, (str, int)) and not isinstance(key, bool)

def is_single(value):
    """Whether it is one value, which is repeated down a column."""
    if certainly(is_array(value)):
        return certainly(is_scalar(value))
    return certainly(value is None or isinstance(value, (int, float, complex, str)))

def has_names(layout):
    return known(layout.names) and layout.names is not None

def as_names(labels):
    """The labels as a tuple, if they are known and distinct."""
    if not certainly(isinstance(labels, (list, tuple))) or not known(labels):
        return None
    names = tuple(labels)
    if len(names) > 64 or not all([is_label(name) for name in names]):
        return None
    return names if all([names.count(name) == 1 for name in names]) else None

def named(rows, index, names, kinds):
    shared = kinds[0] if len(kinds) > 0 and is_plain(kinds[0]) else None
    if shared is not None and not all([is_named(kind, shared.name) for kind in kinds]):
        shared = None
    return new_layout(rows, index, len(names), shared, True, names, kinds)

def is_named(kind, name):
    return is_plain(kind) and certainly(kind.name == name)

def with_kind(layout, kind):
    kinds = tuple([kind for _ in layout.names]) if has_names(layout) else None
    return layout._replace(kind=kind, kinds=kinds)

def with_rows(layout, rows):
    return layout._replace(rows=rows, index=None)

def fewer_rows(layout):
    return with_rows(layout, some_size())

def are_aligned(a, b):
    return certainly(a.index is not None and a.index == b.index and a.rows == b.rows)

def kind_of_dtype(own):
    return own if certainly(own.kind in "biufc" and own.isnative) else None

def asked_kind(asked):
    """The kind for a `dtype` argument, which may spell an extension dtype."""
    if certainly(isinstance(asked, type)):
        is_numpy = asked in (bool, int, float) or issubclass(asked, generic)
    else:
        is_numpy = isinstance(asked, dtype) or (isinstance(asked, str) and asked in _SPELLINGS)
    return kind_of_dtype(as_dtype(asked)) if certainly(is_numpy) else None

def kind_of_values(values):
    """Unlike NumPy, pandas keeps booleans among numbers as objects."""
    if certainly(is_array(values)):
        return kind_of_dtype(values.dtype)
    if not certainly(isinstance(values, (list, tuple, range)) and len(values) > 0):
        return None
    if isinstance(values, range):
        return INT64 if certainly(coerce_quietly(values).dtype.kind == "i") else None
    if certainly(all([isinstance(each, bool) for each in values])):
        return BOOL
    # An integer of unknown size may be kept as an object.
    numbers = [isinstance(n, float) or (type(n) is int and known(n)) for n in values]
    if not certainly(all(numbers)):
        return None
    own = coerce_quietly(values).dtype
    if certainly(own.kind == "i"):
        return INT64
    # Integers beyond int64 do not become floats on their own.
    return kind_of_dtype(own) if certainly(any([isinstance(n, float) for n in values])) else None

def array_dtype(layout):
    """The dtype of all the columns as one array."""
    if certainly(layout.width == 0):
        return some_dtype()
    if is_plain(layout.kind):
        return layout.kind
    if not has_names(layout):
        return some_dtype()
    if not all([is_plain(kind) for kind in layout.kinds]):
        return some_dtype()
    if certainly(all([kind.kind != "b" for kind in layout.kinds])):
        return promote(*layout.kinds)
    is_mixed = any([is_mask(kind) for kind in layout.kinds]) and any(
        [certainly(kind.kind != "b") for kind in layout.kinds]
    )
    return parse_dtype("O") if is_mixed else some_dtype()
