"""How NumPy's functions treat an array subclass. Methods start with a dot.

Each group is one string of words, to keep it short. `among` searches it.
"""

def among(name, group):
    return f" {name} " in group

# The result has the class of any operand that is of a subclass.
ELEMENTWISE = (
    " ufunc.__call__ .__add__ .__radd__ .__sub__ .__rsub__ .__mul__ .__rmul__ .__truediv__ "
    ".__rtruediv__ .__floordiv__ .__rfloordiv__ .__mod__ .__rmod__ .__pow__ .__rpow__ "
    ".__matmul__ .__rmatmul__ .__and__ .__rand__ .__or__ .__ror__ .__xor__ .__rxor__ "
    ".__lshift__ .__rlshift__ .__rshift__ .__rrshift__ .__divmod__ .__rdivmod__ .__neg__ "
    ".__pos__ .__abs__ .__invert__ .__eq__ .__ne__ .__lt__ .__le__ .__gt__ .__ge__ "
)

# The result is the left operand.
IN_PLACE = (
    " .__iadd__ .__isub__ .__imul__ .__itruediv__ .__ifloordiv__ .__imod__ .__ipow__ "
    ".__imatmul__ .__iand__ .__ior__ .__ixor__ .__ilshift__ .__irshift__ "
)

# The result has the class of the first argument.
KEEPING = (
    " .T .mT .real .imag .astype .byteswap .clip .conj .conjugate .copy .__copy__ .__deepcopy__ "
    ".cumprod .cumsum .diagonal .flatten .ravel .repeat .reshape .round .squeeze .swapaxes "
    ".transpose angle around array_split asanyarray astype atleast_1d atleast_2d clip cumprod "
    "cumsum delete diagflat diff empty_like fix flip fliplr flipud full_like hsplit imag insert "
    "isneginf isposinf matrix_transpose moveaxis nan_to_num nancumprod nancumsum ones_like "
    "partition permute_dims real repeat reshape roll rollaxis rot90 round sort split squeeze "
    "swapaxes take_along_axis transpose vsplit zeros_like cholesky inv matrix_power pinv "
)

# The result is as for plain arrays.
DROPPING = (
    " .size .nbytes .itemsize .strides .__len__ .__bool__ .__int__ .__float__ .__complex__ "
    ".__index__ .__contains__ .__setitem__ .fill .item .put .sort .partition .searchsorted "
    "allclose array_equal array_equiv bincount broadcast_arrays broadcast_to convolve copyto "
    "corrcoef cov cross digitize einsum fill_diagonal histogram histogram_bin_edges interp "
    "iscomplexobj isin isrealobj ndim outer pad place put putmask searchsorted shape "
    "size sort_complex tensordot tril triu unravel_index unwrap vander cond det eigvals "
    "eigvalsh matrix_norm matrix_rank norm slogdet svdvals tensorinv fft fft2 fftn fftshift "
    "hfft ifft ifft2 ifftn ifftshift ihfft irfft irfft2 irfftn rfft rfft2 rfftn "
    "histogram2d histogramdd arccos arcsin arctanh log log10 log2 logn power sqrt "
)

# These functions call the method of the same name.
REDUCING = " all any argmax argmin max mean min prod std sum var amax amin "
