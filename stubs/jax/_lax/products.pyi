"""The contractions, convolutions and windows of lax."""

from _windows import window_count
from arraylens import (
    certainly,
    dtype_of,
    gufunc,
    is_unknown,
    known,
    largest,
    same_dtype,
    same_size,
    shape_of,
    some_bool,
    some_dtype,
    some_int,
    unknown,
)
from jax._array import ArrayLike, DTypeLike, make, weakness
from jax._lax.operands import common_dtype

def _product(shape, lhs, rhs, preferred):
    if preferred is not None:
        return make(shape, preferred, some_bool())
    is_same = certainly(same_dtype(dtype_of(lhs), dtype_of(rhs)))
    weak = some_bool() if weakness(lhs) or weakness(rhs) else False
    return make(shape, dtype_of(lhs) if is_same else some_dtype(), weak)

def _without(shape, axes):
    return tuple([size for axis, size in enumerate(shape) if axis not in axes])

def dot_general(
    lhs: ArrayLike,
    rhs: ArrayLike,
    dimension_numbers,
    precision=None,
    preferred_element_type: DTypeLike = None,
    **options,
):
    a, b = shape_of(lhs), shape_of(rhs)
    if not known(dimension_numbers) or not known(len(a)) or not known(len(b)):
        return _product(unknown(), lhs, rhs, preferred_element_type)
    (summed_a, summed_b), (batch_a, batch_b) = dimension_numbers
    for i, j in zip([*summed_a, *batch_a], [*summed_b, *batch_b]):
        if not 0 <= i < len(a) or not 0 <= j < len(b):
            raise TypeError(f"{a} and {b} have no axes {i} and {j} to pair", rule="axis")
        same_size(a[i], b[j], f"cannot contract {a} with {b}", "matmul", TypeError)
    rest = _without(a, [*summed_a, *batch_a]) + _without(b, [*summed_b, *batch_b])
    return _product(tuple([a[i] for i in batch_a]) + rest, lhs, rhs, preferred_element_type)

def dot(
    lhs: ArrayLike,
    rhs: ArrayLike,
    *older,
    dimension_numbers=None,
    preferred_element_type: DTypeLike = None,
    **options,
):
    if older:
        return unknown()
    if dimension_numbers is not None:
        return dot_general(lhs, rhs, dimension_numbers, None, preferred_element_type)
    shapes = (shape_of(lhs), shape_of(rhs))
    if len(shapes[0]) > 2 or len(shapes[1]) > 2:
        return unknown()
    (shape,) = gufunc("(n?,k),(k,m?)->(n?,m?)", shapes, "multiply", "matmul", TypeError)
    return _product(shape, lhs, rhs, preferred_element_type)

def _windows(sizes, kernel, strides, padding, inner, dilation):
    counts = []
    for at, size in enumerate(sizes):
        if inner is not None:
            size = largest((0, (size - 1) * inner[at] + 1))
        mode = padding.lower().split("_")[0] if isinstance(padding, str) else padding[at]
        step = 1 if dilation is None else dilation[at]
        count = (
            some_int()
            if is_unknown(mode)
            else window_count(size, kernel[at], strides[at], mode, step)
        )
        counts.append(largest((count, 0)))
    return counts

def _in_order(shape, layout, leading):
    """The two leading sizes, then the spatial ones in the order that the kernel's letters have."""
    return [shape[layout.index(letter)] for letter in leading]

def conv_general_dilated(
    lhs: ArrayLike,
    rhs: ArrayLike,
    window_strides,
    padding,
    lhs_dilation=None,
    rhs_dilation=None,
    dimension_numbers=None,
    feature_group_count=1,
    batch_group_count=1,
    precision=None,
    preferred_element_type: DTypeLike = None,
    out_sharding=None,
):
    a, b = shape_of(lhs), shape_of(rhs)
    if len(a) != len(b):
        raise TypeError(f"the input {a} and the kernel {b} differ in rank", rule="shape")
    common_dtype("conv_general_dilated", lhs, rhs)
    if dimension_numbers is None and known(len(a)) and 2 <= len(a) <= 5:
        letters = "XYZ"[: len(a) - 2]
        dimension_numbers = ("NC" + letters, "OI" + letters, "NC" + letters)
    is_spelt = (
        known(dimension_numbers) and certainly(isinstance(dimension_numbers[0], str))
        if dimension_numbers is not None
        else False
    )
    if not certainly(is_spelt) or not known(len(a)) or not known(len(b)):
        return _product(tuple([some_int() for _ in a]), lhs, rhs, preferred_element_type)
    source, kernel, target = dimension_numbers
    if len(source) != len(a):
        raise TypeError(f"{source} does not name the axes of {a}", rule="shape")
    spatial = [letter for letter in kernel if letter not in "OI"]
    if len(window_strides) != len(spatial):
        raise TypeError(f"{len(spatial)} spatial axes need as many strides", rule="shape")
    batch, channels, *sizes = _in_order(a, source, ["N", "C", *spatial])
    filters, taken, *spans = _in_order(b, kernel, ["O", "I", *spatial])
    headline = f"the channels of the input {a} do not fit the kernel {b}"
    same_size(channels, taken * feature_group_count, headline)
    counts = _windows(sizes, spans, window_strides, padding, lhs_dilation, rhs_dilation)
    ordered = [batch // batch_group_count, filters, *counts]
    names = "NC" + "".join(spatial)
    return _product(tuple(_in_order(ordered, names, target)), lhs, rhs, preferred_element_type)

def conv(
    lhs: ArrayLike,
    rhs: ArrayLike,
    window_strides,
    padding,
    precision=None,
    preferred_element_type: DTypeLike = None,
):
    return conv_general_dilated(
        lhs, rhs, window_strides, padding, preferred_element_type=preferred_element_type
    )

def reduce_window(
    operand,
    init_value,
    computation,
    window_dimensions,
    window_strides=None,
    padding="VALID",
    base_dilation=None,
    window_dilation=None,
):
    if not certainly(hasattr(operand, "dtype")):
        return unknown()
    return _pooled(
        operand, window_dimensions, window_strides, padding, base_dilation, window_dilation
    )

def _pooled(operand: ArrayLike, window, strides, padding, inner, dilation):
    shape = shape_of(operand)
    if len(window) != len(shape):
        raise TypeError(f"the window {window} needs a size for each axis of {shape}", rule="shape")
    strides = [1 for _ in shape] if strides is None else strides
    if len(strides) != len(shape):
        raise TypeError(f"{strides} needs a stride for each axis of {shape}", rule="shape")
    sizes = _windows(shape, window, strides, padding, inner, dilation)
    return make(tuple(sizes), dtype_of(operand), some_bool())
