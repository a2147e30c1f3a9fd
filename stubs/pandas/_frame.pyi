"""A table of columns."""

from arraylens import certainly, escape, known, unknown
from pandas._columns import (
    column_at,
    columns_at,
    one_column,
    retyped,
    some_columns,
    with_column,
    without,
)
from pandas._construction import layout_for
from pandas._labelled import Labelled, make
from pandas._layout import (
    as_names,
    asked_kind,
    fewer_rows,
    has_names,
    is_plain,
    is_single,
    named,
    new_layout,
    with_kind,
    with_rows,
)
from pandas._members import OTHERS, QUERIES, VIEWS, is_among
from pandas._series import Series, check_position, column_kind, count_at, is_everything, is_row_mask

def _axes(key):
    """The keys for the rows and for the columns."""
    if certainly(isinstance(key, tuple) and len(key) == 2):
        return key
    return key, slice(None)

class DataFrame(Labelled):
    __partial__ = True
    def __new__(cls, data=None, index=None, columns=None, dtype=None, *rest, **options):
        if cls is not DataFrame:
            escape(data)
            return unknown()
        layout = layout_for(data, index, columns)
        return make(DataFrame, layout if dtype is None else with_kind(layout, asked_kind(dtype)))
    def _column(self, layout, name=None):
        column = make(Series, layout)
        # Before pandas 3, `df["a"].replace(0, np.nan, inplace=True)` changes the frame.
        column._cell.watch(lambda: self._change(retyped(self._layout, name)))
        return column
    def _meet(self, other):
        return (self._layout, column_kind(other)) if is_single(other) else None
    def _labelled_columns(self, layout, key):
        if is_everything(key):
            return self._like(layout)
        chosen = one_column(layout, key)
        if chosen is not None:
            return self._column(chosen, key)
        chosen = some_columns(layout, key)
        return self._query(key) if chosen is None else self._like(chosen)
    def _at_labels(self, key):
        rows, columns = _axes(key)
        if is_everything(rows):
            # With a MultiIndex, `df.loc[:, "a"]` may choose by the second level of the rows.
            if certainly(self._layout.index is not None) or has_names(self._layout):
                return self._labelled_columns(self._layout, columns)
        elif is_row_mask(rows):
            return self._labelled_columns(fewer_rows(self._layout), columns)
        return self._query(key)
    def _at_positions(self, key):
        rows, columns = _axes(key)
        layout = self._layout
        is_one_row = certainly(type(rows) is int)
        if is_one_row:
            check_position(rows, layout.rows, "rows")
        elif not is_everything(rows):
            count = count_at(rows, layout.rows)
            if count is None:
                return self._query(key)
            layout = with_rows(layout, count)
        if certainly(type(columns) is int):
            column = self._column(column_at(layout, columns))
            return column._at_positions(rows) if is_one_row else column
        layout = columns_at(layout, columns)
        if layout is None:
            return self._query(key)
        if is_one_row:
            return make(Series, new_layout(layout.width, kind=layout.kind))
        return self._like(layout)
    def _assign_at_labels(self, key):
        rows, columns = _axes(key)
        layout = self._layout
        is_present = is_everything(columns) or (
            has_names(layout) and certainly(type(columns) is str and columns in layout.names)
        )
        if is_present and (is_row_mask(rows) or is_everything(rows)) and certainly(layout.rows > 0):
            self._retype()
        else:
            self._forget()
    def __getitem__(self, key):
        layout = self._layout
        if is_row_mask(key):
            return self._like(fewer_rows(layout))
        if certainly(isinstance(key, slice)):
            if certainly(layout.index == "range"):
                return self._at_positions(key)
            return self._like(fewer_rows(layout))
        return self._labelled_columns(layout, key)
    def __setitem__(self, key, value):
        self._change(with_column(self._layout, key, value))
    def __getattr__(self, name):
        if known(name) and has_names(self._layout) and name in self._layout.names:
            if not any([is_among(name, names) for names in (QUERIES, VIEWS, OTHERS)]):
                return self[name]
        return self._attribute(name)
    def __iter__(self):
        return unknown()
    @property
    def shape(self):
        layout = self._layout
        return layout.rows, layout.width
    @property
    def size(self):
        return self._layout.rows * self._layout.width
    @property
    def values(self):
        return self.__array__()
    @property
    def T(self):
        layout = self._layout
        kind = layout.kind if is_plain(layout.kind) and certainly(layout.rows > 0) else None
        return self._like(new_layout(layout.width, None, layout.rows, kind))
    @property
    def columns(self):
        self._cell.store(self._layout._replace(is_sealed=False))
        return unknown()
    @columns.setter
    def columns(self, labels):
        layout, names = self._layout, as_names(labels)
        if names is None:
            self._change(new_layout(layout.rows, layout.index, layout.width, layout.kind))
            return
        if known(layout.width) and layout.width != len(names):
            raise ValueError(
                f"there are {layout.width} columns but {len(names)} names", rule="shape"
            )
        kinds = layout.kinds if has_names(layout) else tuple([layout.kind for _ in names])
        self._change(named(layout.rows, layout.index, names, kinds))
    def pop(self, item):
        column = one_column(self._layout, item)
        self._change(without(self._layout, item))
        return unknown() if column is None else make(Series, column)
    def drop(self, labels=None, *rest, **options):
        is_simple = not rest and all([key in ("axis", "columns", "inplace") for key in options])
        layout = None
        if certainly(is_simple and labels is None):
            layout = without(self._layout, options.get("columns"))
        elif certainly(is_simple and options.get("axis", 0) in (1, "columns")):
            layout = without(self._layout, labels)
        elif certainly(is_simple and options.get("axis", 0) in (0, "index")):
            layout = fewer_rows(self._layout)
        if layout is None:
            return self._query(labels, *rest, **options)
        return self._result(layout, options)
