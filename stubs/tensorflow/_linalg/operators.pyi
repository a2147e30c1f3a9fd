"""Linear operators, as far as the matrix that each stands for has a known shape."""

from arraylens import certainly, dtype_of, shape_of, some_dtype, unknown
from tensorflow._linalg.matrices import matrix_sizes, square_sizes
from tensorflow._linalg.products import matmul, matvec
from tensorflow._math.axes import require_least_rank
from tensorflow._tensor import (
    TensorLike,
    convert,
    is_dense,
    kind_of,
    public_dtype,
    public_shape,
    tensor,
)

class _Operator:
    __partial__ = True

    def _stand_for(self, shape, dtype):
        self.__sizes__ = shape
        self.__dtype__ = dtype

    @property
    def shape(self):
        return public_shape(self.__sizes__)

    @property
    def dtype(self):
        return public_dtype(self.__dtype__)

    def to_dense(self, name="to_dense"):
        return tensor(self.__sizes__, self.__dtype__)

    def matmul(self, x, adjoint=False, adjoint_arg=False, name="matmul"):
        # The product with another operator is an operator.
        if not certainly(is_dense(x) or isinstance(x, list)):
            return unknown()
        return matmul(self.to_dense(), convert(x), adjoint_a=adjoint, adjoint_b=adjoint_arg)

    def matvec(self, x: TensorLike, adjoint=False, name="matvec"):
        return matvec(self.to_dense(), x, adjoint_a=adjoint)

    def solve(self, rhs, adjoint=False, adjoint_arg=False, name="solve"):
        return self.matmul(rhs, not adjoint, adjoint_arg)

    def solvevec(self, rhs: TensorLike, adjoint=False, name="solve"):
        return self.matvec(rhs, not adjoint)

    def determinant(self, name="det"):
        return tensor(square_sizes(self.to_dense(), NotImplementedError)[0], self.__dtype__)

    def log_abs_determinant(self, name="log_abs_det"):
        result = self.determinant()
        # Some kinds of operator give a real number for a complex matrix.
        return result if kind_of(self.__dtype__) == "f" else tensor(shape_of(result), some_dtype())

    def trace(self, name="trace"):
        return tensor(self.__sizes__[:-2], self.__dtype__)

class LinearOperatorFullMatrix(_Operator):
    def __init__(self, matrix: TensorLike, *hints, **options):
        matrix_sizes(matrix, "`matrix`", ValueError)
        self._stand_for(shape_of(matrix), dtype_of(matrix))

class LinearOperatorLowerTriangular(_Operator):
    def __init__(self, tril: TensorLike, *hints, **options):
        matrix_sizes(tril, "`tril`", ValueError)
        self._stand_for(shape_of(tril), dtype_of(tril))

class LinearOperatorDiag(_Operator):
    def __init__(self, diag: TensorLike, *hints, **options):
        require_least_rank(diag, 1, "`diag`", ValueError)
        self._stand_for(shape_of(diag) + shape_of(diag)[-1:], dtype_of(diag))
