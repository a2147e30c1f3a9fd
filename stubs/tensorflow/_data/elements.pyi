"""An element of a dataset: a tensor, a dataset or None, or tuples and dicts of those."""

from arraylens import (
    certainly,
    dtype_of,
    is_array,
    is_unknown,
    known,
    ndim_of,
    same_dtype,
    shape_of,
    some_dtype,
    some_int,
    some_size,
    unknown,
)
from arraylens.tensors import is_tensor, substitute
from tensorflow._data.dataset import Dataset
from tensorflow._tensor import convert, is_composite, tensor

def map_leaves(change, element):
    if is_unknown(element):
        return unknown()
    if isinstance(element, dict):
        return {key: map_leaves(change, item) for key, item in element.items()}
    if isinstance(element, tuple):
        items = [map_leaves(change, item) for item in element]
        return tuple(items) if type(element) is tuple else type(element)(*items)
    return change(element)

def leaves(element):
    """The leaves in a tuple. A part whose structure is not known counts as one unknown leaf."""
    if is_unknown(element):
        return (element,)
    if not certainly(isinstance(element, (tuple, dict))):
        return (element,)
    if not known(len(element)):
        return (unknown(),)
    found = ()
    for item in element.values() if isinstance(element, dict) else element:
        found += leaves(item)
    return found

def tensors_in(element):
    return tuple([leaf for leaf in leaves(element) if certainly(is_tensor(leaf))])

def map_shapes(change, element):
    def reshaped(leaf):
        if is_tensor(leaf):
            return tensor(change(shape_of(leaf)), dtype_of(leaf))
        return leaf if leaf is None or isinstance(leaf, Dataset) else unknown()
    return map_leaves(reshaped, element)

def _is_plain_data(value, depth=0):
    if is_unknown(value):
        return False
    if isinstance(value, (list, tuple)):
        return depth < 8 and all([_is_plain_data(item, depth + 1) for item in value])
    if is_composite(value):
        return False
    is_python = isinstance(value, (int, float, complex, str, bytes, range))
    return is_python or is_array(value) or is_tensor(value)

def _as_leaf(value):
    if value is None or isinstance(value, Dataset):
        return value
    if certainly(isinstance(value, list) and any([isinstance(item, dict) for item in value])):
        message = "a list is converted to one tensor, so it cannot hold dicts"
        raise ValueError(message, help="pass one dict of lists")
    return convert(value) if certainly(_is_plain_data(value)) else unknown()

def as_element(value):
    """Converts the leaves to tensors. A list is a leaf, not a structure."""
    return map_shapes(lambda shape: shape, map_leaves(_as_leaf, value))

def anonymous(element):
    """Forgets symbolic sizes, which need not be the same in the next element."""
    return map_shapes(lambda shape: substitute(shape, (), ()), element)

def leading_size(element):
    found = tensors_in(element)
    return shape_of(found[0])[0] if found and certainly(ndim_of(found[0]) > 0) else some_int()

def placeholder(spec):
    """What a traced function is given: each size that is None there is a symbol of its own."""
    leading, shared = leading_size(spec), some_size()

    def named(size):
        return size if known(size) else shared if certainly(size == leading) else some_size()
    def name_all(shape):
        return tuple([named(size) for size in shape]) if known(len(shape)) else shape
    return map_shapes(name_all, spec)

def instantiate(result, given, actual):
    """The `result` of a trace on `given`, with the sizes that it has for the element `actual`."""
    pattern, sizes = (), ()
    formals, actuals = leaves(given), leaves(actual)
    if certainly(len(formals) == len(actuals)):
        for formal, real in zip(formals, actuals):
            if certainly(
                is_tensor(formal) and is_tensor(real) and ndim_of(formal) == ndim_of(real)
            ) and known(ndim_of(formal)):
                pattern += shape_of(formal)
                sizes += shape_of(real)
    return map_shapes(lambda shape: substitute(shape, pattern, sizes), result)

def _common_shape(a, b):
    if not certainly(len(a) == len(b)) or not known(len(a)):
        return unknown()
    return tuple([x if certainly(x == y) else some_int() for x, y in zip(a, b)])

def common(a, b):
    """An element that stands for both."""
    if is_unknown(a) or is_unknown(b):
        return unknown()
    if certainly(is_tensor(a) and is_tensor(b)):
        dtype = dtype_of(a) if certainly(same_dtype(dtype_of(a), dtype_of(b))) else some_dtype()
        return tensor(_common_shape(shape_of(a), shape_of(b)), dtype)
    if certainly(isinstance(a, tuple) and isinstance(b, tuple) and len(a) == len(b)):
        items = [common(x, y) for x, y in zip(a, b)]
        return tuple(items) if type(a) is tuple else type(a)(*items)
    if certainly(isinstance(a, dict) and isinstance(b, dict)):
        return {key: common(item, b.get(key, unknown())) for key, item in a.items()}
    return a if certainly(a is b) else unknown()

def require_alike(a, b, what):
    """Checks that two elements have one structure and the same dtypes."""
    if is_unknown(a) or is_unknown(b):
        return
    if certainly(is_tensor(a) and is_tensor(b)):
        if not same_dtype(dtype_of(a), dtype_of(b)):
            message = f"{what} differ in dtype: {dtype_of(a)} and {dtype_of(b)}"
            raise TypeError(message, rule="unsupported-dtype", help="use tf.cast on one of them")
    elif certainly(isinstance(a, tuple) and isinstance(b, tuple)):
        if len(a) != len(b):
            raise TypeError(f"{what} differ in structure: {len(a)} and {len(b)} components")
        for x, y in zip(a, b):
            require_alike(x, y, what)
    elif certainly(isinstance(a, dict) and isinstance(b, dict)):
        for key, item in a.items():
            require_alike(item, b.get(key, unknown()), what)
    elif any([certainly(isinstance(a, kind) != isinstance(b, kind)) for kind in (tuple, dict)]):
        raise TypeError(f"{what} differ in structure")

def sliced(element, verb):
    """One slice along the first axis of every tensor, and how many there are."""
    count = some_int()
    for leaf in tensors_in(element):
        if ndim_of(leaf) == 0:
            message = f"cannot {verb} a scalar: every component needs a first axis"
            raise ValueError(message, rule="shape", help="a tuple is a structure; use a list")
        size = shape_of(leaf)[0]
        if known(size) and known(count) and size != count:
            message = f"cannot {verb} components of {count} and {size} rows together"
            raise ValueError(message, rule="shape", help="all must have the same first size")
        if known(size):
            count = size
    return map_shapes(lambda shape: shape[1:], element), count
