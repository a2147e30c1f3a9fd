"""What frames and series have in common. Whatever is not followed makes us forget the layout."""

from arraylens import (
    cached,
    certainly,
    escape,
    is_array,
    known,
    new_array,
    smallest,
    some_bool,
    some_dtype,
    some_size,
    touch,
    unknown,
)
from numpy._dtype_like import as_dtype
from pandas._layout import (
    FLOAT64,
    Cell,
    array_dtype,
    asked_kind,
    fewer_rows,
    is_named,
    with_kind,
    with_rows,
)
from pandas._members import QUERIES, VIEWS, is_among
from pandas._operators import Operators

def make(cls, layout):
    made = object.__new__(cls)
    made._cell.store(layout)
    return made

class Indexer:
    """`loc`, `iloc`, `at` or `iat`."""

    __partial__ = True
    def __init__(self, owner, by_position):
        self._owner = owner
        self._by_position = by_position
    def __call__(self, *args, **options):
        escape(self)
        return unknown()
    def __getitem__(self, key):
        if self._by_position:
            return self._owner._at_positions(key)
        return self._owner._at_labels(key)
    def __setitem__(self, key, value):
        # A new label adds a row or a column, and before pandas 3 any value may widen a dtype.
        if certainly(self._by_position):
            self._owner._retype()
        else:
            self._owner._assign_at_labels(key)

class Labelled(Operators):
    __partial__ = True
    __array_priority__ = 1000
    @cached
    def _cell(self):
        return Cell()
    @property
    def _layout(self):
        return self._cell.load()
    def _like(self, layout):
        return make(type(self), layout)
    def _change(self, layout):
        self._cell.store(layout)
        self._cell.notify()
    def _retype(self):
        self._change(with_kind(self._layout, None))
    def _forget(self):
        self._change(None)
    def _result(self, layout, options):
        """A new object, or with `inplace` this one changed."""
        inplace = options.get("inplace", False)
        if certainly(not inplace):
            return self._like(layout)
        self._change(layout if certainly(inplace) else None)
        return unknown()
    def _query(self, *args, **options):
        if not certainly(not options.get("inplace", False)):
            self._forget()
        escape(args, options)
        return unknown()
    def _attribute(self, name):
        if certainly(is_among(name, QUERIES)):
            return self._query
        if not certainly(is_among(name, VIEWS) or name.startswith("__array")):
            self._forget()
            escape(self)
        return unknown()
    def __getattr__(self, name):
        return self._attribute(name)
    # Its presence says that `df.a = ...` may do anything.
    def __setattr__(self, name, value): ...
    def __array_ufunc__(self, *args, **options): ...
    def __intercept__(self, func, args, kwargs):
        for each in args:
            if certainly(is_array(each)):
                touch(each)
        if "out" in kwargs:
            escape(kwargs["out"])
        return unknown()
    def __array__(self, *rest, **options):
        return new_array(self.shape, array_dtype(self._layout))
    def __len__(self):
        return self._layout.rows
    def __bool__(self):
        message = f"a {type(self).__name__} is neither true nor false"
        raise ValueError(message, rule="truth-value", help="use .empty, .any() or .all()")
    def __contains__(self, key):
        return some_bool()
    @property
    def ndim(self):
        return len(self.shape)
    @property
    def index(self):
        return unknown()
    @index.setter
    def index(self, labels):
        self._cell.store(self._layout._replace(index=None))
    @property
    def loc(self):
        return Indexer(self, False)
    @property
    def iloc(self):
        return Indexer(self, True)
    at = loc
    iat = iloc
    def to_numpy(self, dtype=None, copy=False, *rest, **options):
        if certainly(dtype is None) and not rest and not options:
            return self.__array__()
        own = some_dtype() if dtype is None else as_dtype(dtype)
        return new_array(self.shape, own if certainly(own.kind in "biufcO") else some_dtype())
    def copy(self, deep=True):
        if not certainly(deep):
            # Before pandas 3 the two share their columns.
            self._retype()
        return self._like(self._layout)
    def astype(self, dtype, *rest, **options):
        kind = None if rest or "errors" in options else asked_kind(dtype)
        return self._like(with_kind(self._layout, kind))
    def head(self, n=5):
        rows = self._layout.rows
        is_counted = known(rows) and known(n) and isinstance(n, int) and n >= 0
        return self._like(
            with_rows(self._layout, smallest([rows, n]) if is_counted else some_size())
        )
    tail = head
    def isna(self):
        # A sparse column gives a sparse mask.
        return self._like(self._compared())
    isnull = isna
    notna = isna
    notnull = isna
    def dropna(self, *args, **options):
        if args or not certainly(options.get("axis", 0) in (0, "index")):
            return self._query(*args, **options)
        return self._result(fewer_rows(self._layout), options)
    def drop_duplicates(self, *args, **options):
        return self._result(fewer_rows(self._layout), options)
    def sort_values(self, *args, **options):
        if len(args) > 1 or "key" in options or not certainly(options.get("axis", 0) == 0):
            return self._query(*args, **options)
        return self._result(with_rows(self._layout, self._layout.rows), options)
    def fillna(self, value=None, *rest, **options):
        layout = self._layout
        is_kept = is_named(layout.kind, "float64") and certainly(type(value) in (int, float))
        if rest or "downcast" in options:
            return self._query(value, *rest, **options)
        return self._result(with_kind(layout, FLOAT64 if is_kept else None), options)
    def reset_index(self, *args, **options):
        if args or "level" in options or not certainly(options.get("drop", False)):
            return self._query(*args, **options)
        return self._result(self._layout._replace(index="range"), options)
