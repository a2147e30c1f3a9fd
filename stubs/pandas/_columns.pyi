"""Choosing, adding and dropping columns, as changes to a layout."""

from arraylens import certainly, known, nearest, some_size
from pandas._layout import (
    are_aligned,
    as_names,
    has_names,
    is_label,
    is_single,
    named,
    new_layout,
    with_kind,
)
from pandas._series import (
    check_position,
    column_kind,
    count_at,
    is_everything,
    is_series,
    is_vector,
)

def _is_listed(layout):
    return has_names(layout) and certainly(layout.is_sealed)

def _check_present(layout, name):
    if _is_listed(layout) and name not in layout.names:
        spelled = [each for each in layout.names if isinstance(each, str)]
        close = nearest(name, spelled) if isinstance(name, str) else None
        help = None if close is None else f"did you mean {close}?"
        raise KeyError(f"the frame has no column {name}", rule="index", help=help)

def _kind_of(layout, name):
    _check_present(layout, name)
    if has_names(layout) and name in layout.names:
        return layout.kinds[layout.names.index(name)]
    return layout.kind

def _keeping(layout, names, kinds):
    return named(layout.rows, layout.index, names, kinds)._replace(is_sealed=layout.is_sealed)

def one_column(layout, key):
    """None unless `key` names a single column."""
    if not certainly(layout.is_flat and type(key) in (str, int)):
        return None
    return new_layout(
        layout.rows, layout.index, 1, _kind_of(layout, key) if known(key) else layout.kind
    )

def some_columns(layout, keys):
    """None unless `keys` is a list of labels."""
    if not certainly(layout.is_flat and isinstance(keys, list)):
        return None
    names = as_names(keys)
    if names is not None:
        return named(layout.rows, layout.index, names, tuple([_kind_of(layout, n) for n in names]))
    if certainly(all([isinstance(each, str) for each in keys])):
        kind = layout.kind if certainly(len(keys) > 0) else None
        return new_layout(layout.rows, layout.index, len(keys), kind)
    return None

def column_at(layout, position):
    check_position(position, layout.width, "columns")
    kind = layout.kinds[position] if has_names(layout) and known(position) else layout.kind
    return new_layout(layout.rows, layout.index, 1, kind)

def columns_at(layout, key):
    """None unless `key` is a slice, a mask or several positions."""
    if is_everything(key):
        return layout
    width = count_at(key, layout.width)
    if width is None:
        return None
    is_slice = certainly(isinstance(key, slice))
    if is_slice and has_names(layout) and known(width):
        if known(layout.names[key]):
            return _keeping(layout, layout.names[key], layout.kinds[key])
    kind = None if certainly(width == 0) else layout.kind
    return new_layout(layout.rows, layout.index, width, kind, is_slice and layout.is_flat)

def without(layout, labels):
    """None unless the labels are known to name one column each."""
    names = (labels,) if is_label(labels) else None
    if certainly(isinstance(labels, list)):
        names = as_names(labels)
    if names is None or not certainly(layout.is_flat):
        return None
    for name in names:
        _check_present(layout, name)
    if has_names(layout) and all([name in layout.names for name in names]):
        kept = tuple([name for name in layout.names if name not in names])
        return _keeping(layout, kept, tuple([_kind_of(layout, name) for name in kept]))
    width = layout.width - len(names) if known(layout.width) else some_size()
    return new_layout(layout.rows, layout.index, width, None, True)

def _check_length(layout, value):
    if not known(layout.rows) or layout.rows == 0 or not is_vector(value):
        return
    # Some releases repeat a single value.
    if known(len(value)) and len(value) not in (1, layout.rows):
        message = f"cannot assign {len(value)} values to a column of {layout.rows} rows"
        raise ValueError(message, rule="shape")

def with_column(layout, key, value):
    """None unless `key` names a single column."""
    if not certainly(layout.is_flat and type(key) in (str, int)):
        return None
    _check_length(layout, value)
    is_aligned = is_series(value) and are_aligned(layout, value._layout)
    kind = value._layout.kind if is_aligned else column_kind(value)
    fits = (
        is_aligned
        or is_single(value)
        or (is_vector(value) and certainly(len(value) == layout.rows))
    )
    if not fits and not certainly(layout.rows > 0):
        # An empty frame takes its rows from the value, and fills its other columns with NaN.
        layout = with_kind(layout._replace(rows=some_size(), index=None), None)
    if not known(key) or not has_names(layout):
        return new_layout(layout.rows, layout.index, some_size(1), None, True)
    if key not in layout.names:
        return _keeping(layout, layout.names + (key,), layout.kinds + (kind,))
    kinds = [kind if name == key else own for name, own in zip(layout.names, layout.kinds)]
    return _keeping(layout, layout.names, tuple(kinds))

def retyped(layout, name):
    """The layout after that column, or any if it is not known which, may have changed its dtype."""
    if has_names(layout) and certainly(name in layout.names):
        return with_column(layout, name, None)
    return with_kind(layout, None)
