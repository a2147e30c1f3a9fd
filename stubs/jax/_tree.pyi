"""`jax.tree`."""

from arraylens import certainly, escape, known, unknown
from arraylens.tensors import follows
from jax._pytrees import (
    children,
    leaves_of,
    lose,
    map_leaves,
    matching_children,
    node_kind,
    node_text,
    nodes_differ,
    rebuilt,
)

__partial__ = True

def _map(f, tree, rest):
    kind = node_kind(tree)
    if kind == "leaf":
        return f(tree, *rest)
    if kind == "opaque":
        return lose((f, tree, rest))
    for other in rest:
        if nodes_differ(tree, other):
            message = f"the trees differ: one has {node_text(tree)}, another {node_text(other)}"
            raise ValueError(message)
    if kind == "None":
        return None
    rows = zip(children(tree), *[matching_children(tree, other) for other in rest])
    return rebuilt(tree, [_map(f, row[0], row[1:]) for row in rows])

def map(f, tree, *rest, is_leaf=None):
    if not certainly(is_leaf is None) or not known(len(rest)):
        return lose((tree, rest))
    follows(f)
    return _map(f, tree, rest)

def leaves(tree, is_leaf=None):
    found = leaves_of(tree) if certainly(is_leaf is None) else None
    return list(lose(tree)) if found is None else found

class _Structure:
    __partial__ = True
    def __init__(self, tree):
        self._tree = tree
    @property
    def num_leaves(self):
        return len(leaves(self._tree))
    def unflatten(self, leaves):
        return unflatten(self, leaves)

def structure(tree, is_leaf=None):
    if not certainly(is_leaf is None) or leaves_of(tree) is None:
        return lose(tree)
    return _Structure(map_leaves(lambda leaf: 0, tree))

def flatten(tree, is_leaf=None):
    return leaves(tree, is_leaf), structure(tree, is_leaf)

def unflatten(treedef, leaves):
    items = list(leaves)
    slots = leaves_of(treedef._tree) if certainly(isinstance(treedef, _Structure)) else None
    if slots is None or not known(len(items)):
        escape(items)
        return unknown()
    if len(items) != len(slots):
        raise ValueError(f"the structure has {len(slots)} leaves, not {len(items)}")
    remaining = iter(items)
    return map_leaves(lambda slot: next(remaining), treedef._tree)

def reduce(function, tree, *initializer, is_leaf=None, **options):
    found = leaves_of(tree) if certainly(is_leaf is None) else None
    if found is None or options or not (found or initializer):
        return lose((tree, initializer))
    follows(function)
    result, *rest = [*initializer, *found]
    for leaf in rest:
        result = function(result, leaf)
    return result
