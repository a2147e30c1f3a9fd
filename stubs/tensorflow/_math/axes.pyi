"""Checks of ranks, sizes and axes that fail as TensorFlow's kernels do."""

from arraylens import certainly, is_unknown, ndim_of, reduce_shape, same_size, shape_of
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import axis_in

def agree(a, b, headline, rule="shape", error=InvalidArgumentError):
    return same_size(a, b, headline, rule, error)

def equal_shapes(shapes, verb, error=InvalidArgumentError):
    """The one shape that all must have. The message reads "cannot VERB (2,) and (3,)"."""
    common = shapes[0]
    for shape in shapes[1:]:
        headline = f"cannot {verb} {common} and {shape}"
        if len(common) != len(shape):
            raise error(f"{headline}: their ranks differ", rule="shape")
        if certainly(len(common) == len(shape)):
            common = tuple([agree(a, b, headline, "shape", error) for a, b in zip(common, shape)])
    return common

def require_rank(x, rank, what, error=InvalidArgumentError, help=None):
    if ndim_of(x) != rank:
        raise error(f"{what} must be {rank}-D, not {shape_of(x)}", rule="shape", help=help)

def require_least_rank(x, rank, what, error=InvalidArgumentError, help=None):
    if ndim_of(x) < rank:
        message = f"{what} must be at least {rank}-D, not {shape_of(x)}"
        raise error(message, rule="shape", help=help)

def reduced_shape(x, axis, keepdims):
    if axis is not None and not is_unknown(axis):
        listed = axis if isinstance(axis, tuple) else (axis,)
        axes = [axis_in(each, ndim_of(x)) for each in listed]
        if certainly(len(axes) == 2 and axes[0] == axes[1]):
            raise InvalidArgumentError(f"axis {axes[0]} is reduced twice", rule="axis")
    return reduce_shape(shape_of(x), axis, bool(keepdims))
