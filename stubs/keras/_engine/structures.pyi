"""Tensors nested in lists, tuples and dicts."""

from arraylens import certainly, escape, known, unknown

def is_nested(value):
    """Whether it is certainly a list, a tuple or a dict."""
    return certainly(isinstance(value, (list, tuple, dict)))

def map_leaves(function, value):
    if not is_nested(value):
        return function(value)
    if certainly(isinstance(value, dict)):
        return {key: map_leaves(function, item) for key, item in value.items()}
    if certainly(isinstance(value, list)):
        return [map_leaves(function, item) for item in value]
    if certainly(type(value) is tuple):
        return tuple([map_leaves(function, item) for item in value])
    escape(value)
    return unknown()

def leaves(value):
    """The leaves as a tuple, a dict's in the order of its keys. An unknown value is one leaf."""
    if not is_nested(value):
        return (value,)
    if certainly(isinstance(value, dict)):
        keys = list(value.keys())
        if not known(keys) or not certainly(all([isinstance(key, str) for key in keys])):
            return unknown()
        value = [value[key] for key in sorted(keys)]
    if not known(len(value)):
        return unknown()
    found = ()
    for item in value:
        found += leaves(item)
    return found
