"""What the linear algebra kernels ask of a matrix, or of a stack of them."""

from arraylens import shape_of
from tensorflow._errors import InvalidArgumentError
from tensorflow._math.axes import agree, require_least_rank

def matrix_sizes(x, what="the matrix", error=InvalidArgumentError):
    """The batch shape, the rows and the columns."""
    require_least_rank(x, 2, what, error)
    shape = shape_of(x)
    return shape[:-2], shape[-2], shape[-1]

def square_sizes(x, error=InvalidArgumentError):
    """The batch shape and the side."""
    batch, rows, columns = matrix_sizes(x, "the matrix", error)
    return batch, agree(rows, columns, f"{shape_of(x)} is not square", "shape", error)
