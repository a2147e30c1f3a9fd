"""One column."""

from arraylens import (
    certainly,
    escape,
    index_shape,
    is_array,
    known,
    new_scalar,
    some_float,
    some_int,
    some_size,
    touch,
    unknown,
)
from numpy._ndarray import ndarray
from pandas._labelled import Labelled, make
from pandas._layout import (
    are_aligned,
    asked_kind,
    fewer_rows,
    is_mask,
    is_plain,
    is_single,
    kind_of_values,
    new_layout,
    with_kind,
    with_rows,
)

def is_series(value):
    return certainly(isinstance(value, Series))

def is_vector(value):
    """Whether it gives a column its values in order, without labels."""
    if certainly(is_array(value)):
        return certainly(value.ndim == 1)
    return certainly(isinstance(value, (list, tuple, range)))

def column_kind(value):
    if is_single(value):
        return kind_of_values(value if is_array(value) else [value])
    # A masked array brings NaN with it.
    if certainly(is_array(value)) and not certainly(type(value) is ndarray):
        return None
    return kind_of_values(value)

def count_of(labels):
    """The length of an `index` or `columns` argument. A list of lists is a MultiIndex."""
    if certainly(isinstance(labels, (list, tuple))):
        if not certainly(all([is_single(each) for each in labels])):
            return some_size()
    return len(labels) if is_vector(labels) else some_size()

def is_row_mask(key):
    if is_series(key):
        return is_mask(key._layout.kind)
    return certainly(is_array(key) and key.ndim == 1 and key.dtype.kind == "b")

def count_at(key, size):
    """How many positions `key` picks along an axis, or None if it may be a single one."""
    if certainly(isinstance(key, slice)):
        bounds = [key.start, key.stop, key.step]
        if certainly(all([each is None or isinstance(each, int) for each in bounds])):
            return index_shape((size,), key)[0]
        return some_size()
    if is_row_mask(key):
        return some_size()
    if certainly(isinstance(key, tuple)) or not is_vector(key):
        return None
    kind = kind_of_values(key)
    return len(key) if is_plain(kind) and certainly(kind.kind in "iu") else some_size()

def is_everything(key):
    if not certainly(isinstance(key, slice)):
        return False
    return certainly(key.start is None and key.stop is None and key.step is None)

def check_position(key, size, what):
    if known(key) and known(size) and not -size <= key < size:
        raise IndexError(f"position {key} is out of range for {size} {what}")

def _layout_for(data, index):
    if certainly(is_array(data) and data.ndim > 1):
        message = f"a Series has one axis, not shape {data.shape}"
        raise ValueError(message, rule="shape", help="flatten it with .ravel()")
    if certainly(is_array(data)):
        touch(data)
    if not certainly(index is None):
        rows = count_of(index)
        # Some releases repeat a single value.
        if is_vector(data) and known(rows) and certainly(len(data) > 1 and len(data) != rows):
            raise ValueError(f"there are {len(data)} values but {rows} labels", rule="shape")
        return new_layout(rows, kind=column_kind(data) if certainly(rows > 0) else None)
    if is_vector(data):
        return new_layout(len(data), "range", kind=column_kind(data))
    return new_layout(some_size())

class Series(Labelled):
    __partial__ = True
    def __new__(cls, data=None, index=None, dtype=None, *rest, **options):
        if cls is not Series:
            escape(data)
            return unknown()
        layout = _layout_for(data, index)
        if not is_vector(data):
            escape(data)
        return make(Series, layout if dtype is None else with_kind(layout, asked_kind(dtype)))
    def _meet(self, other):
        layout = self._layout
        if is_series(other):
            if are_aligned(layout, other._layout):
                return layout, other._layout.kind
            # Labels that one side lacks bring NaN, which a mask turns into False.
            kind = other._layout.kind
            return fewer_rows(layout), kind if is_mask(kind) else None
        return (layout, column_kind(other)) if is_single(other) or is_vector(other) else None
    def _at_positions(self, key):
        layout = self._layout
        if certainly(type(key) is int):
            check_position(key, layout.rows, "rows")
            return new_scalar(layout.kind) if is_plain(layout.kind) else unknown()
        rows = count_at(key, layout.rows)
        return self._query(key) if rows is None else self._like(with_rows(layout, rows))
    def _at_labels(self, key):
        layout = self._layout
        if is_row_mask(key):
            return self._like(fewer_rows(layout))
        if certainly(type(key) is int and layout.index == "range") and is_plain(layout.kind):
            return new_scalar(layout.kind)
        return self._query(key)
    def _assign_at_labels(self, key):
        if is_row_mask(key) or is_everything(key):
            self._retype()
        else:
            self._forget()
    def __getitem__(self, key):
        if certainly(isinstance(key, slice) and self._layout.index == "range"):
            return self._at_positions(key)
        return self._at_labels(key)
    def __setitem__(self, key, value):
        self._assign_at_labels(key)
    def __iter__(self):
        return unknown()
    def __float__(self):
        return some_float()
    def __int__(self):
        return some_int()
    @property
    def shape(self):
        return (self._layout.rows,)
    @property
    def size(self):
        return self._layout.rows
    @property
    def dtype(self):
        return self._layout.kind if is_plain(self._layout.kind) else unknown()
    @property
    def values(self):
        """An extension dtype gives an array of its own class, as strings do from pandas 3."""
        return self.__array__() if is_plain(self._layout.kind) else unknown()
    def map(self, *args, **options):
        escape(args, options)
        return self._like(with_kind(self._layout, None))
    def isin(self, values):
        return self._like(self._compared())
