"""Frames from text files. What the file decides stays unknown."""

from arraylens import certainly, escape, some_size, unknown
from pandas._frame import DataFrame
from pandas._labelled import make
from pandas._layout import as_names, asked_kind, new_layout, with_kind

def _lacks(options, names):
    return certainly(all([options.get(name) is None for name in names]))

def read_csv(filepath_or_buffer, *rest, **options):
    layout = None
    if not rest and _lacks(options, ("chunksize", "iterator", "squeeze")):
        layout = _layout_for(options)
    escape(filepath_or_buffer, options.get("converters"), options.get("skiprows"))
    return unknown() if layout is None else make(DataFrame, layout)

read_table = read_csv

def _layout_for(options):
    header, given, used = options.get("header"), options.get("names"), options.get("usecols")
    names, chosen = as_names(given), as_names(used)
    # Repeated names are numbered, except by the pyarrow engine.
    is_flat = certainly(
        (header is None or isinstance(header, (int, str)))
        and (given is None or names is not None)
        and options.get("engine") != "pyarrow"
    )
    index = "file" if _lacks(options, ("index_col",)) else None
    layout = new_layout(some_size(), index, some_size(), None, is_flat)
    if not is_flat or not _lacks(options, ("index_col", "parse_dates")):
        return layout
    if chosen is not None:
        layout = layout._replace(width=len(chosen))
    elif names is not None and certainly(used is None):
        layout = layout._replace(width=len(names), names=names)
    is_typed = _lacks(options, ("converters", "dtype_backend"))
    return with_kind(layout, asked_kind(options.get("dtype")) if is_typed else None)
