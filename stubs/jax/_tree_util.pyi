"""`jax.tree_util`, which has `jax.tree`'s functions under longer names."""

from jax._tree import flatten, leaves, map, reduce, structure, unflatten

__partial__ = True

tree_flatten = flatten
tree_leaves = leaves
tree_map = map
tree_reduce = reduce
tree_structure = structure
tree_unflatten = unflatten

def register_pytree_node_class(cls):
    return cls
