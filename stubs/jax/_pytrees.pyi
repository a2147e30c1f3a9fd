"""Walking pytrees: tuples, lists, dicts and None, with anything else as a leaf."""

from arraylens import certainly, escape, is_array, is_unknown, known, unknown
from arraylens.tensors import is_tensor

def is_numeric(leaf):
    """Whether JAX would take the leaf as an array."""
    return is_tensor(leaf) or is_array(leaf) or isinstance(leaf, (int, float, complex))

def node_kind(tree):
    """ "None", "tuple", "list", "dict", "leaf", or "opaque" for what may be a registered node."""
    if is_unknown(tree):
        return "opaque"
    if tree is None:
        return "None"
    if certainly(is_numeric(tree) or isinstance(tree, (str, bytes))):
        return "leaf"
    for cls in (tuple, list, dict):
        if certainly(isinstance(tree, cls)):
            return cls.__name__ if certainly(cls is tuple or type(tree) is cls) else "opaque"
    return "opaque"

def node_text(tree):
    kind = node_kind(tree)
    if kind in ("tuple", "list"):
        return f"a {kind} of {len(tree)}"
    return (
        f"a dict with the keys {', '.join([str(key) for key in tree])}"
        if kind == "dict"
        else f"{tree}"
    )

def _keys(tree):
    keys = list(tree)
    return sorted(keys) if known(keys) and known(sorted(keys)) else keys

def children(tree):
    return [tree[key] for key in _keys(tree)] if isinstance(tree, dict) else list(tree)

def rebuilt(tree, items):
    """A node like `tree` with other children."""
    if isinstance(tree, dict):
        return {key: item for key, item in zip(_keys(tree), items)}
    if isinstance(tree, list):
        return items
    return type(tree)(*items) if certainly(hasattr(tree, "_fields")) else tuple(items)

def nodes_differ(a, b):
    """Whether the two certainly differ at their top."""
    kind, other = node_kind(a), node_kind(b)
    if kind == "opaque" or other == "opaque":
        return False
    if kind != other:
        return True
    if kind == "dict" and known(list(a)) and known(list(b)):
        return certainly(len(a) != len(b) or any([key not in b for key in a]))
    return kind in ("tuple", "list") and certainly(len(a) != len(b))

def matching_children(tree, other):
    """The children of `other`, in the order of those of `tree`."""
    if node_kind(other) == "opaque":
        return [unknown() for _ in children(tree)]
    return [other[key] for key in _keys(tree)] if isinstance(tree, dict) else list(other)

def lose(value):
    escape(value)
    return unknown()

def map_leaves(change, tree, opaque=lose):
    kind = node_kind(tree)
    if kind == "leaf":
        return change(tree)
    if kind == "opaque":
        return opaque(tree)
    if kind == "None":
        return None
    return rebuilt(tree, [map_leaves(change, child, opaque) for child in children(tree)])

def map_pairs(change, tree, other, complain):
    """`change` on the leaves of two trees. `complain(a, b)` raises where they differ."""
    kind = node_kind(tree)
    if nodes_differ(tree, other):
        complain(tree, other)
    if kind == "opaque":
        return lose((tree, other))
    if kind == "leaf":
        return change(tree, other if node_kind(other) == "leaf" else unknown())
    if kind == "None":
        return None
    pairs = zip(children(tree), matching_children(tree, other))
    return rebuilt(tree, [map_pairs(change, a, b, complain) for a, b in pairs])

def map_prefix(change, prefix, tree, name):
    """`change(option, part)` for each option of `prefix`, and the branch that it covers."""
    if node_kind(prefix) in ("None", "leaf", "opaque"):
        return change(prefix, tree)
    if nodes_differ(prefix, tree):
        message = f"`{name}` has {node_text(prefix)} where the value is {node_text(tree)}"
        raise ValueError(message, help=f"give `{name}` one entry for each part, or one for all")
    if node_kind(tree) == "opaque":
        return change(unknown(), tree)
    pairs = zip(matching_children(tree, prefix), children(tree))
    return rebuilt(tree, [map_prefix(change, option, child, name) for option, child in pairs])

def leaves_of(tree):
    """None if an opaque part hides some."""
    kind = node_kind(tree)
    if kind in ("leaf", "None"):
        return [tree] if kind == "leaf" else []
    if kind == "opaque" or not known(len(tree)):
        return None
    found = []
    for child in children(tree):
        more = leaves_of(child)
        if more is None:
            return None
        found += more
    return found
