"""Products of vectors, matrices and tensors."""

from arraylens import (
    broadcast,
    certainly,
    check_axis,
    gufunc,
    is_unknown,
    known,
    reduce_shape,
    same_size,
    some_dtype,
    unknown,
)
from arraylens.einsum import einsum_shape, spell_sublist
from arraylens.ordering import spliced
from jax._array import (
    ArrayLike,
    DTypeLike,
    Int,
    as_array,
    derived,
    doubted,
    make,
    promoted,
    require_kind,
    result_type,
    some_array,
)
from jax._array.arguments import OptionalInt, Out, as_int, as_ints, is_single

def _summed(shape, preferred, *arrays):
    if is_unknown(preferred):
        return make(shape, some_dtype(), doubted(True))
    if preferred is None:
        return promoted(shape, *arrays)
    return derived(make(shape, preferred), *arrays)

def matmul(
    a: ArrayLike,
    b: ArrayLike,
    *,
    precision=None,
    preferred_element_type: DTypeLike = None,
    out_sharding=None,
    reduction_order=None,
):
    signature = "(n?,k),(k,m?)->(n?,m?)"
    shape = gufunc(signature, (a.shape, b.shape), "multiply", "matmul", TypeError)[0]
    return _summed(shape, preferred_element_type, a, b)

def matvec(x1: ArrayLike, x2: ArrayLike, /):
    return promoted(gufunc("(n,k),(k)->(n)", (x1.shape, x2.shape), "multiply", "matmul")[0], x1, x2)

def vecmat(x1: ArrayLike, x2: ArrayLike, /):
    return promoted(gufunc("(k),(k,m)->(m)", (x1.shape, x2.shape), "multiply", "matmul")[0], x1, x2)

def dot(
    a: ArrayLike,
    b: ArrayLike,
    *,
    precision=None,
    preferred_element_type: DTypeLike = None,
    out_sharding=None,
    reduction_order=None,
):
    if a.ndim == 0 or b.ndim == 0:
        return _summed(a.shape + b.shape, preferred_element_type, a, b)
    axis = -1 if b.ndim == 1 else -2
    headline = f"cannot multiply {a.shape} and {b.shape}"
    same_size(a.shape[-1], b.shape[axis], headline, "matmul", TypeError)
    shape = a.shape[:-1] + b.shape[:axis] + b.shape[axis:][1:]
    return _summed(shape, preferred_element_type, a, b)

def vdot(a: ArrayLike, b: ArrayLike, *, precision=None, preferred_element_type: DTypeLike = None):
    headline = f"cannot multiply {a.shape} and {b.shape}, flattened"
    same_size(a.size, b.size, headline, "matmul", TypeError)
    return _summed((), preferred_element_type, a, b)

def vecdot(
    x1: ArrayLike,
    x2: ArrayLike,
    /,
    *,
    axis: Int = -1,
    precision=None,
    preferred_element_type: DTypeLike = None,
):
    shape = broadcast(reduce_shape(x1.shape, axis), reduce_shape(x2.shape, axis))
    headline = f"cannot multiply {x1.shape} and {x2.shape} along axis {axis}"
    same_size(x1.shape[axis], x2.shape[axis], headline, "matmul")
    return _summed(shape, preferred_element_type, x1, x2)

def inner(a: ArrayLike, b: ArrayLike, *, precision=None, preferred_element_type: DTypeLike = None):
    if a.ndim == 0 or b.ndim == 0:
        return _summed(a.shape + b.shape, preferred_element_type, a, b)
    return tensordot(a, b, (-1, -1), preferred_element_type=preferred_element_type)

def outer(a: ArrayLike, b: ArrayLike, out: Out = None):
    return promoted((a.size, b.size), a, b)

def _paired_axes(axes):
    if is_single(axes):
        count = as_int(axes, "`axes`")
        return tuple(range(-count, 0)), tuple(range(count))
    if len(axes) != 2:
        raise TypeError(f"`axes` must be a count or a pair, not {len(axes)} items", rule="axis")
    return as_ints(axes[0], "an axis"), as_ints(axes[1], "an axis")

def tensordot(
    a: ArrayLike,
    b: ArrayLike,
    axes=2,
    *,
    precision=None,
    preferred_element_type: DTypeLike = None,
    out_sharding=None,
):
    if is_unknown(axes):
        return _summed(unknown(), preferred_element_type, a, b)
    first, second = _paired_axes(axes)
    if len(first) != len(second):
        raise TypeError(f"cannot pair axes {first} with axes {second}", rule="axis")
    for i, j in zip(first, second):
        headline = f"cannot multiply axis {i} of {a.shape} and axis {j} of {b.shape}"
        x, y = a.shape[check_axis(i, a.ndim)], b.shape[check_axis(j, b.ndim)]
        same_size(x, y, headline, "matmul", TypeError)
    shape = reduce_shape(a.shape, first) + reduce_shape(b.shape, second)
    return _summed(shape, preferred_element_type, a, b)

def kron(a: ArrayLike, b: ArrayLike):
    if not known((a.ndim, b.ndim)):
        return promoted(unknown(), a, b)
    ndim = max(a.ndim, b.ndim)
    first, second = (1,) * (ndim - a.ndim) + a.shape, (1,) * (ndim - b.ndim) + b.shape
    return promoted(tuple([x * y for x, y in zip(first, second)]), a, b)

def cross(
    a: ArrayLike,
    b: ArrayLike,
    axisa: Int = -1,
    axisb: Int = -1,
    axisc: Int = -1,
    axis: OptionalInt = None,
):
    if axis is not None:
        axisa, axisb, axisc = axis, axis, axis
    shape = broadcast(reduce_shape(a.shape, axisa), reduce_shape(b.shape, axisb))
    for each, at in ((a, axisa), (b, axisb)):
        same_size(each.shape[at], 3, f"a cross product needs vectors of 3, not {each.shape}")
    dtype, weak = result_type(a, b)
    result = make(spliced(shape, check_axis(axisc, len(shape) + 1), 0, (3,)), dtype, doubted(weak))
    require_kind(result, "iufc", "cross")
    return result

def _spelled(first, operands):
    """The subscripts and the arrays, from a string and arrays or from arrays and sublists."""
    if isinstance(first, str):
        return first, operands
    items = (first, *operands)
    paired = len(items) // 2 * 2
    subscripts = ",".join([spell_sublist(each) for each in items[1:paired:2]])
    if paired < len(items):
        subscripts = subscripts + "->" + spell_sublist(items[-1])
    return subscripts, items[0:paired:2]

def einsum(
    subscripts,
    /,
    *operands,
    out: Out = None,
    optimize="auto",
    precision=None,
    preferred_element_type: DTypeLike = None,
    _dot_general=None,
    out_sharding=None,
    reduction_order=None,
):
    if is_unknown(subscripts) or not known(len(operands)):
        return some_array()
    if certainly(len(operands) > 0 and isinstance(operands[0], str)):
        raise TypeError("the subscripts come first, before the operands")
    subscripts, arrays = _spelled(subscripts, operands)
    arrays = [as_array(each) for each in arrays]
    shape, _ = einsum_shape(subscripts, [each.shape for each in arrays], True)
    return _summed(shape, preferred_element_type, *arrays)
