from arraylens import certainly, escape, is_array, unknown

__partial__ = True

_IMMUTABLE = (int, float, complex, str, bytes, range)

def copy(x):
    if certainly(is_array(x) or isinstance(x, (list, dict))):
        return x.copy()
    if certainly(x is None or isinstance(x, (tuple, *_IMMUTABLE))):
        return x
    escape(x)
    return unknown()

def deepcopy(x, memo=None):
    # Items that are one object stay one object in the copy, so only what cannot change is followed.
    if certainly(type(x) is list or type(x) is tuple):
        items = [deepcopy(item) if _is_leaf(item) else unknown() for item in x]
        return items if isinstance(x, list) else tuple(items)
    if certainly(type(x) is dict):
        return {key: deepcopy(item) if _is_leaf(item) else unknown() for key, item in x.items()}
    return copy(x) if _is_leaf(x) else unknown()

def _is_leaf(x):
    return certainly(is_array(x) or x is None or isinstance(x, _IMMUTABLE))
