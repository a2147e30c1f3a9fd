"""The steps of a ufunc call: its targets, its core axes, and what its operands may not be."""

from arraylens import (
    certainly,
    check_axes,
    contents_of,
    gufunc,
    is_array,
    is_scalar,
    is_unknown,
    is_weak,
    known,
    label,
    parse_dtype,
    product,
    same_size,
    some_dtype,
    unknown,
)
from numpy._array_like import coerce
from numpy._dtype_like import as_dtype
from numpy._version import VERSION

# These take any object, since they only ask for its truth or its equality.
_TAKE_NONE = ("equal", "not_equal", "logical_and", "logical_or", "logical_xor", "logical_not")

# How many core axes each input and the output have.
_CORE_RANKS = {"matmul": (2, 2, 2), "matvec": (2, 1, 1), "vecmat": (1, 2, 1), "vecdot": (1, 1, 0)}

def check_none(name, operands):
    """None becomes an object, on which the operation then fails for every element."""
    for each in operands:
        if each is not None and certainly(each.dtype.kind in "OSUT" or 0 in each.shape):
            return
    if name not in _TAKE_NONE:
        raise TypeError(f"an operand of {name} is None", rule="none-value")

def check_exponent(exponent, shape, dtype):
    powers = contents_of(exponent)
    if powers is not None and certainly(dtype.kind == "i" and product(shape) > 0):
        if any([each < 0 for each in powers]):
            message = f"{dtype} cannot be raised to a negative integer power"
            raise ValueError(message, help="make the base or the exponent a float")

def mask_shape(where):
    """A list or a Python number is converted to booleans, but an array has to hold them."""
    if is_array(where) and not is_scalar(where) and where.dtype.kind != "b":
        message = f"`where` must be boolean, not {where.dtype}"
        raise TypeError(message, rule="cast", help="compare it with 0")
    return coerce(where, parse_dtype("?")).shape

def wants_array(out):
    """Whether `out` is `...`, which asks for a 0-d array in place of a scalar."""
    if not certainly(out is Ellipsis):
        return False
    if VERSION < (2, 3):
        raise TypeError("`out=...` needs NumPy 2.3")
    return True

def targets_of(name, count, out):
    """One array or None for each output, or unknown if a target may take over the call."""
    if out is None:
        return (None,) * count
    if is_unknown(out):
        return out
    if not isinstance(out, tuple):
        if count > 1:
            raise TypeError(f"{name} has {count} outputs, so `out` must be a tuple", rule="call")
        out = (out,)
    if len(out) != count:
        raise ValueError(f"`out` of {name} needs {count} items, not {len(out)}", rule="call")
    for each in out:
        if each is None:
            continue
        if is_unknown(each) or (not is_array(each) and hasattr(each, "__array_ufunc__")):
            return unknown()
        if not is_array(each) or is_scalar(each) or is_weak(each):
            message = f"{name} writes its result to {label(each, '`out`')}, which is not an array"
            raise TypeError(message, help="an argument after the operands is taken as `out`")
    return out

def check_fit(shape, target):
    """For a result that is not broadcast to its target."""
    headline = f"a result of shape {shape} does not fit a target of shape {target}"
    if len(shape) != len(target):
        raise ValueError(headline, rule="shape")
    for own, wanted in zip(shape, target):
        same_size(own, wanted, headline)

def signature_outputs(signature, inputs, nout):
    """The output dtypes that a `signature` argument such as "ff->f" fixes."""
    nin = len(inputs)
    # The loops for times and strings may disregard it.
    if not certainly(all(each.dtype.kind in "biufc" for each in inputs)):
        return (some_dtype(),) * nout
    if isinstance(signature, str) and known(signature) and "->" in signature:
        signature = tuple(signature.replace("->", ""))
    if not certainly(isinstance(signature, tuple) and len(signature) == nin + nout):
        return (some_dtype(),) * nout
    dtypes = [some_dtype() if each is None else as_dtype(each) for each in signature[nin:]]
    return [each if certainly(each.kind in "biufc") else some_dtype() for each in dtypes]

def _to_back(shape, axes):
    axes = check_axes(axes, len(shape))
    rest = [size for axis, size in enumerate(shape) if axis not in axes]
    return (*rest, *[shape[axis] for axis in axes])

def _from_back(shape, axes):
    axes = check_axes(axes, len(shape))
    split = len(shape) - len(axes)
    sizes = list(shape[:split])
    for axis, offset in sorted([(axis, offset) for offset, axis in enumerate(axes)]):
        sizes.insert(axis, shape[split + offset])
    return tuple(sizes)

def core_shape(name, signature, shapes, axes, axis, keepdims):
    """The output shape of a generalised ufunc."""
    if axes is None and axis is None and keepdims is None:
        return gufunc(signature, shapes, "multiply", "matmul")[0]
    ranks = _CORE_RANKS[name]
    if ranks[2] > 0 and (axis is not None or keepdims is not None):
        raise TypeError(f"{name} takes neither `axis` nor `keepdims`", rule="call")
    if axes is not None and axis is not None:
        raise TypeError(f"{name} takes `axis` or `axes`, but not both", rule="call")
    if axes is None:
        axes = [-1 if axis is None else axis] * 3
    if not known(axes) or not certainly(len(shapes[0]) >= ranks[0] and len(shapes[1]) >= ranks[1]):
        return unknown()
    if len(axes) != 3 and (len(axes) != 2 or ranks[2] > 0):
        raise ValueError(f"`axes` of {name} needs 3 entries, not {len(axes)}", rule="axis")
    moved = [_to_back(shape, entry) for shape, entry in zip(shapes, axes)]
    shape = gufunc(signature, moved, "multiply", "matmul")[0]
    if keepdims:
        return _from_back((*shape, 1), axes[2] if len(axes) == 3 else -1)
    return _from_back(shape, axes[2]) if ranks[2] > 0 else shape
