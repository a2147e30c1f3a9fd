"""The layout that the arguments of `DataFrame` give."""

from arraylens import certainly, escape, is_array, known, some_int, some_size, touch
from pandas._layout import (
    are_aligned,
    as_names,
    is_single,
    kind_of_values,
    named,
    new_layout,
    with_kind,
)
from pandas._series import column_kind, count_of, is_series, is_vector

def _of_columns(data, index):
    names = as_names(list(data.keys()))
    if names is None or len(names) == 0:
        escape(data)
        return new_layout(some_size(), None, some_int())
    columns = [data[name] for name in names]
    for name, each in zip(names, columns):
        if certainly(is_array(each) and each.ndim > 1):
            message = f"column {name} must have one axis, not shape {each.shape}"
            raise ValueError(message, rule="shape", help="flatten it with .ravel()")
    vectors = [each for each in columns if is_vector(each)]
    series = [each._layout for each in columns if is_series(each)]
    singles = [each for each in columns if is_single(each)]
    is_unlabelled = len(vectors) + len(singles) == len(columns)
    is_aligned = False
    rows, labels = some_size(), None
    if not certainly(index is None):
        rows = rows if index is None else count_of(index)
    elif len(singles) == len(columns):
        raise ValueError("single values need an index", rule="shape", help="wrap each in a list")
    elif vectors:
        rows, labels = len(vectors[0]), "range" if is_unlabelled else None
        for each in vectors[1:]:
            if known(rows) and known(len(each)) and len(each) != rows:
                raise ValueError(f"the columns have {rows} and {len(each)} values", rule="shape")
    elif len(series) + len(singles) == len(columns):
        is_aligned = all([are_aligned(series[0], each) for each in series])
        if is_aligned:
            rows, labels = series[0].rows, series[0].index
    kinds = [
        each._layout.kind if is_aligned and is_series(each) else column_kind(each)
        for each in columns
    ]
    return named(rows, labels, names, tuple(kinds))

def _labelled(rows, width, kinds, shared, index, columns):
    """A table of values that has no labels of its own."""
    names = as_names(list(range(width))) if known(width) and width <= 16 else None
    if not certainly(columns is None):
        names, count = as_names(columns), count_of(columns)
        if known(width) and known(count) and width != count:
            raise ValueError(f"there are {width} columns but {count} names", rule="shape")
        width = count if known(count) else width
    labels = "range"
    if not certainly(index is None):
        labels, count = None, count_of(index)
        if known(rows) and known(count) and rows > 1 and rows != count:
            raise ValueError(f"there are {rows} rows but {count} labels", rule="shape")
        # A single row may be repeated.
        rows = rows if certainly(rows > 1) else count
    if names is None:
        return new_layout(rows, labels, width, shared, certainly(columns is None))
    return named(rows, labels, names, kinds or tuple([shared for _ in names]))

def _of_array(data, index, columns):
    touch(data)
    if certainly(data.ndim > 2):
        raise ValueError(f"a DataFrame has two axes, not shape {data.shape}", rule="shape")
    # The fields of a structured array become columns.
    if certainly(data.ndim == 2 and data.dtype.kind != "V"):
        return _labelled(data.shape[0], data.shape[1], None, column_kind(data), index, columns)
    if certainly(data.ndim == 1 and data.dtype.kind in "biufc"):
        return _labelled(len(data), 1, None, column_kind(data), index, columns)
    return None

def _of_rows(data, index, columns):
    if certainly(all([is_single(each) for each in data])):
        return _labelled(len(data), 1, None, kind_of_values(data), index, columns)
    # A named tuple names the columns.
    if not certainly(all([type(row) in (list, tuple) for row in data])):
        return None
    width = len(data[0])
    if not known(width) or not certainly(0 < width <= 16 and all([len(r) == width for r in data])):
        return None
    kinds = tuple([kind_of_values([row[at] for row in data]) for at in range(width)])
    return _labelled(len(data), width, kinds, None, index, columns)

def layout_for(data, index, columns):
    layout = None
    if certainly(is_array(data)):
        layout = _of_array(data, index, columns)
    elif certainly(type(data) is dict and columns is None):
        layout = _of_columns(data, index)
    elif certainly(type(data) is list and len(data) > 0):
        layout = _of_rows(data, index, columns)
    if layout is not None:
        return layout
    escape(data)
    names = as_names(columns)
    if names is None:
        return new_layout(some_size(), None, some_int())
    return with_kind(new_layout(some_size(), None, len(names), None, True, names), None)
