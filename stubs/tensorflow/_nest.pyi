"""Nested tuples, lists and dicts, with anything else as a leaf."""

from arraylens import certainly, escape, is_unknown, known, some_bool, unknown
from arraylens.tensors import follows
from tensorflow._tensor import check_arity

__partial__ = True

def _is_opaque(value):
    """Whether it may be a structure that we cannot take apart."""
    if is_unknown(value):
        return True
    if isinstance(value, dict):
        return not known(list(value))
    if isinstance(value, (list, tuple)):
        return False
    return certainly(hasattr(value, "keys") or hasattr(value, "__dataclass_fields__"))

def is_nested(seq):
    return some_bool() if _is_opaque(seq) else isinstance(seq, (list, tuple, dict))

def _leaves(structure):
    if _is_opaque(structure):
        return list(unknown())
    if isinstance(structure, dict):
        return [leaf for key in sorted(structure) for leaf in _leaves(structure[key])]
    if isinstance(structure, (list, tuple)):
        return [leaf for item in structure for leaf in _leaves(item)]
    return [structure]

def flatten(structure, expand_composites=False):
    return _leaves(structure) if certainly(not expand_composites) else list(unknown())

def _rebuilt(model, items):
    if isinstance(model, list):
        return items
    return type(model)(*items) if hasattr(model, "_fields") else tuple(items)

def _check_alike(structures):
    first = structures[0]
    for other in structures[1:]:
        if certainly(is_nested(first) != is_nested(other)):
            raise ValueError(f"{first} and {other} are not nested alike", rule="unpack")
        if certainly(is_nested(first) and len(first) != len(other)):
            message = f"one structure has {len(first)} items, and another {len(other)}"
            raise ValueError(message, rule="unpack")

def _mapped(func, structures):
    if any([_is_opaque(each) for each in structures]):
        escape(func, structures)
        return unknown()
    _check_alike(structures)
    first = structures[0]
    if isinstance(first, dict):
        return {key: _mapped(func, [each[key] for each in structures]) for key in first}
    if isinstance(first, (list, tuple)):
        return _rebuilt(first, [_mapped(func, items) for items in zip(*structures)])
    return func(*structures)

def map_structure(func, *structure, **kwargs):
    if not known(len(structure)) or not certainly(not kwargs.get("expand_composites")):
        escape(func, structure)
        return unknown()
    if not structure:
        raise ValueError("`map_structure` needs a structure to map over", rule="call")
    check_arity(func, len(structure), "the function")
    follows(func)
    return _mapped(func, structure)

def _packed(structure, leaves):
    """`structure`, filled with `leaves`, of which there are just enough."""
    if not isinstance(structure, (list, tuple, dict)):
        return leaves[0]
    keys = sorted(structure) if isinstance(structure, dict) else range(len(structure))
    items, start = [], 0
    for key in keys:
        stop = start + len(_leaves(structure[key]))
        items.append(_packed(structure[key], leaves[start:stop]))
        start = stop
    if isinstance(structure, dict):
        return {key: items[keys.index(key)] for key in structure}
    return _rebuilt(structure, items)

def pack_sequence_as(structure, flat_sequence, expand_composites=False):
    count = len(flatten(structure, expand_composites))
    if not certainly(isinstance(flat_sequence, (list, tuple))) or not known(count):
        escape(flat_sequence)
        return unknown()
    if count != len(flat_sequence):
        message = f"the structure has {count} leaves, but {len(flat_sequence)} values are given"
        raise ValueError(message, rule="unpack")
    return _packed(structure, flat_sequence)

def assert_same_structure(nest1, nest2, check_types=True, expand_composites=False):
    if certainly(not expand_composites):
        _mapped(lambda a, b: None, (nest1, nest2))
