"""lax neither promotes dtypes nor adds axes."""

from arraylens import broadcast, certainly, dtype_of, same_dtype, shape_of
from jax._array import weakness

def common_dtype(name, first, *others):
    for other in others:
        if not same_dtype(dtype_of(first), dtype_of(other)):
            message = f"`{name}` needs one dtype, not {dtype_of(first)} and {dtype_of(other)}"
            help = "lax does not promote: convert one, or use jax.numpy"
            raise TypeError(message, rule="unsupported-dtype", help=help)
    return dtype_of(first), all([weakness(each) for each in (first, *others)])

def common_shape(name, *arrays):
    shapes = [shape_of(each) for each in arrays if not certainly(len(shape_of(each)) == 0)]
    for shape in shapes[1:]:
        if len(shape) != len(shapes[0]) and len(shape) > 0 and len(shapes[0]) > 0:
            message = f"`{name}` needs one rank, not {shapes[0]} and {shape}"
            raise TypeError(message, rule="broadcast", help="lax adds no axes: use jax.numpy")
    return broadcast((), *shapes)
