"""Products that sum over axes."""

from arraylens import (
    certainly,
    dtype_of,
    known,
    ndim_of,
    product,
    reduce_shape,
    shape_of,
    some_dtype,
    unknown,
)
from arraylens.einsum import einsum_shape
from tensorflow._math import kernels
from tensorflow._math.axes import agree, equal_shapes, require_least_rank
from tensorflow._math.elementwise import refuse_sparse
from tensorflow._tensor import (
    BFLOAT16,
    DTypeLike,
    Operand,
    TensorLike,
    as_ints,
    broadcast_shapes,
    convert,
    convert_in_order,
    convert_together,
    is_composite,
    is_dense,
    numpy_mode,
    tensor,
)

def _product_shape(a, b, flips_a, flips_b):
    left, right = shape_of(a), shape_of(b)
    require_least_rank(a, 2, "`a` of matmul", ValueError, "add an axis with a[tf.newaxis]")
    require_least_rank(b, 2, "`b` of matmul", ValueError, "use tf.linalg.matvec for a vector")
    rows, inner = (left[-1], left[-2]) if flips_a else (left[-2], left[-1])
    other, columns = (right[-1], right[-2]) if flips_b else (right[-2], right[-1])
    first = f"{left} transposed" if flips_a else f"{left}"
    second = f"{right} transposed" if flips_b else f"{right}"
    agree(inner, other, f"cannot multiply {first} and {second}", "matmul")
    return broadcast_shapes(left[:-2], right[:-2]) + (rows, columns)

def _flips(transpose, adjoint, name):
    if transpose and adjoint:
        raise ValueError(f"`transpose_{name}` and `adjoint_{name}` exclude each other")
    return bool(transpose or adjoint)

def _factors(a, b, b_rank=2):
    """The two tensors, and the dtype of their product. Beyond `b_rank` axes, `b` is a batch."""
    x = convert(a)
    y = convert(b, None, dtype_of(x))
    # A separate kernel multiplies bfloat16 by float32.
    is_mixed = certainly(BFLOAT16 in (dtype_of(x), dtype_of(y))) or numpy_mode()
    if is_mixed and not certainly(dtype_of(x) == dtype_of(y)):
        return x, y, some_dtype()
    x, y = convert_in_order(a, b, "matmul")
    is_single = certainly(ndim_of(x) <= 2 and ndim_of(y) <= b_rank)
    return x, y, (kernels.matmul if is_single else kernels.batch_matmul).result(x, a)

def matmul(
    a: Operand,
    b: Operand,
    transpose_a=False,
    transpose_b=False,
    adjoint_a=False,
    adjoint_b=False,
    a_is_sparse=False,
    b_is_sparse=False,
    output_type: DTypeLike = None,
    grad_a=False,
    grad_b=False,
    name=None,
):
    refuse_sparse(a, "sparse_dense_matmul")
    refuse_sparse(b, "sparse_dense_matmul")
    if is_composite(a) or is_composite(b):
        return unknown()
    flips = _flips(transpose_a, adjoint_a, "a"), _flips(transpose_b, adjoint_b, "b")
    x, y, dtype = _factors(a, b) if output_type is None else (convert(a), convert(b), output_type)
    return tensor(_product_shape(x, y, *flips), dtype)

def matvec(
    a: Operand,
    b: TensorLike,
    transpose_a=False,
    adjoint_a=False,
    a_is_sparse=False,
    b_is_sparse=False,
    name=None,
):
    if is_composite(a):
        return unknown()
    x, y, dtype = _factors(a, b, 1)
    left, right = shape_of(x), shape_of(y)
    require_least_rank(x, 2, "`a` of matvec", ValueError, "use tf.tensordot(a, b, 1) for vectors")
    require_least_rank(y, 1, "`b` of matvec", ValueError)
    flips = _flips(transpose_a, adjoint_a, "a")
    rows, inner = (left[-1], left[-2]) if flips else (left[-2], left[-1])
    first = f"{left} transposed" if flips else f"{left}"
    agree(inner, right[-1], f"cannot multiply {first} and the vector {right}", "matmul")
    return tensor(broadcast_shapes(left[:-2], right[:-1]) + (rows,), dtype)

def _paired_axes(a, axes):
    if isinstance(axes, (list, tuple)):
        if len(axes) != 2:
            raise ValueError(f"`axes` must be a count or a pair, not {axes}", rule="axis")
        first, second = as_ints(axes[0]), as_ints(axes[1])
        if len(first) != len(second):
            raise ValueError(f"cannot pair axes {first} with axes {second}", rule="axis")
        return first, second
    if axes < 0 or axes > ndim_of(a):
        raise ValueError(f"cannot sum over {axes} axes of {shape_of(a)}", rule="axis")
    return tuple(range(-axes, 0)), tuple(range(axes))

def _summed_sizes(x, axes):
    for axis in axes:
        if axis >= ndim_of(x) or axis < -2 * ndim_of(x):
            raise IndexError(f"{shape_of(x)} has no axis {axis}", rule="axis")
    return tuple([shape_of(x)[axis] for axis in axes])

def tensordot(a: TensorLike, b: TensorLike, axes, name=None):
    dtype = _factors(a, b)[2]
    if not certainly(isinstance(axes, (int, list, tuple))):
        return tensor(unknown(), dtype)
    first, second = _paired_axes(a, axes)
    headline = f"cannot multiply axes {first} of {shape_of(a)} and axes {second} of {shape_of(b)}"
    # Each side is flattened to a matrix, so only the products of the sizes must agree.
    agree(product(_summed_sizes(a, first)), product(_summed_sizes(b, second)), headline, "matmul")
    return tensor(reduce_shape(shape_of(a), first) + reduce_shape(shape_of(b), second), dtype)

def _labelled(term, shape):
    """Each letter of a term, with the size of its axis."""
    parts = term.split("...")
    front, back = parts[0], parts[1] if len(parts) > 1 else ""
    if len(front) + len(back) > len(shape):
        return []
    sizes = shape[: len(front)] + shape[len(shape) - len(back) :]
    return [((front + back)[at], sizes[at]) for at in range(len(sizes))]

def _check_labels(equation, left, right):
    """Unlike in NumPy, a labelled axis of size 1 does not stretch."""
    first, second = equation.split("->")[0].split(",")
    for letter, size in _labelled(first, left):
        for other, its_size in _labelled(second, right):
            if certainly(letter == other):
                headline = f"cannot multiply {left} and {right} along `{letter}`"
                agree(size, its_size, headline, "matmul")

def einsum(equation, *inputs: Operand, name=None, optimize="greedy"):
    if not known(len(inputs)):
        return tensor(unknown(), some_dtype())
    if len(inputs) == 0:
        raise ValueError("einsum needs an equation and at least one operand", rule="call")
    if len(inputs) > 2 and not all([certainly(is_dense(each)) for each in inputs]):
        # The order in which pairs are multiplied decides the dtype of a NumPy array.
        operands, dtype = [convert(each) for each in inputs], some_dtype()
    else:
        operands = convert_together(inputs, "einsum")
        dtype = dtype_of(operands[0])
    shapes = tuple([shape_of(each) for each in operands])
    if not known(equation):
        return tensor(unknown(), dtype)
    equation = "".join(equation.split())
    result = tensor(einsum_shape(equation, shapes, False)[0], dtype)
    if len(inputs) == 2 and all([known(len(shape)) for shape in shapes]):
        _check_labels(equation, *shapes)
    return result

def cross(a: Operand, b: Operand, name=None):
    x, y = convert_together((a, b), "cross")
    shape = equal_shapes((shape_of(x), shape_of(y)), "take the cross product of")
    require_least_rank(x, 1, "`a`")
    agree(shape[-1], 3, f"a cross product needs vectors of 3 elements, not {shape}")
    return tensor(shape, kernels.cross.result(x, a))
