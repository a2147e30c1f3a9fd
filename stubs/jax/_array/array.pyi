"""The array class. Its methods are mostly the functions of jax.numpy."""

from _tensors import as_numpy
from arraylens import (
    certainly,
    dtype_of,
    ndim_of,
    product,
    shape_of,
    some_bool,
    some_bytes,
    unknown,
)
from jax._array.indexing import Indexer, selected
from jax._array.operators import Operators
from jax._array.results import computed, like
from jax._array.tracing import require_concrete
from jax._numpy import (
    axes,
    creation,
    elementwise,
    generated,
    matrices,
    products,
    reductions,
    reshaping,
    searching,
    sorting,
    statistics,
    taking,
)
from numpy._indexing.elements import item_at, only_value, to_list

def _number(a, what):
    if ndim_of(a) != 0:
        message = f"{what} needs a 0-d array, not one of shape {shape_of(a)}"
        raise TypeError(message, rule="not-scalar", help="take the element with .item()")
    require_concrete(a, what, "keep it as an array, and convert it with .astype")
    if certainly(dtype_of(a).kind == "c") and what != "complex()":
        raise TypeError(f"{what} cannot take {dtype_of(a)}", help="take .real or abs() first")
    return only_value(a)

class Array(Operators):
    __plain__ = True
    shape = property(shape_of)
    dtype = property(dtype_of)
    ndim = property(ndim_of)
    weak_type: bool
    committed: bool
    is_fully_addressable: bool
    is_fully_replicated: bool
    addressable_shards: list
    global_shards: list

    @property
    def size(self):
        return product(self.shape)
    @property
    def itemsize(self):
        return self.dtype.itemsize
    @property
    def nbytes(self):
        return self.size * self.dtype.itemsize
    @property
    def at(self):
        return Indexer(self)
    @property
    def T(self):
        return axes.transpose(self)
    @property
    def mT(self):
        return axes.matrix_transpose(self)
    @property
    def real(self):
        return generated.real(self)
    @property
    def imag(self):
        return generated.imag(self)
    @property
    def flat(self):
        raise NotImplementedError(
            "a JAX array has no `.flat`", rule="attribute", help="use .ravel()"
        )
    def _opaque(self):
        return unknown()
    # The last four are those of tracers.
    aval = property(_opaque)
    device = property(_opaque)
    format = property(_opaque)
    sharding = property(_opaque)
    traceback = property(_opaque)
    _value = property(_opaque)
    _trace = property(_opaque)
    val = property(_opaque)
    primal = property(_opaque)
    tangent = property(_opaque)

    def __getitem__(self, index):
        return selected(self, index)
    def __setitem__(self, index, value):
        help = "write x = x.at[index].set(value), or use .add, .multiply and the like"
        raise TypeError("a JAX array is immutable, so it cannot be assigned to", help=help)
    def __len__(self) -> int: ...
    def __iter__(self): ...
    def __contains__(self, item):
        return some_bool()
    def __bool__(self):
        if self.size == 0:
            message = f"an empty array of shape {self.shape} is neither true nor false"
            raise ValueError(message, rule="truth-value", help="test .size > 0")
        require_concrete(self, "a Python condition", "use jnp.where or jax.lax.cond")
        return some_bool()
    def __int__(self):
        return int(_number(self, "int()"))
    def __float__(self):
        return float(_number(self, "float()"))
    def __complex__(self):
        return complex(_number(self, "complex()"))
    def __index__(self):
        if self.ndim != 0 or self.dtype.kind not in "iu":
            raise TypeError(f"{self} cannot serve as an integer", rule="not-scalar")
        require_concrete(self, "a Python integer")
        return only_value(self)
    def __round__(self, ndigits=None):
        return self.astype(int) if ndigits is None else self.round(ndigits)
    def __array_namespace__(self, *, api_version=None): ...
    def __dlpack__(self, **options): ...
    def __dlpack_device__(self): ...
    def __copy__(self):
        return self.copy()
    def __deepcopy__(self, memo, /):
        return self.copy()
    def item(self, *args):
        require_concrete(self, "item()", "keep it as an array")
        return item_at(as_numpy(self), args)
    def tolist(self):
        require_concrete(self, "tolist()", "keep it as an array")
        return to_list(as_numpy(self))
    def tobytes(self, order="C"):
        return some_bytes(self.nbytes)
    def block_until_ready(self):
        return self
    def to_device(self, device, *, stream=None):
        return self.copy()
    def copy(self):
        return like(self, self.shape, self)
    clone = copy
    def byteswap(self):
        return computed(self, self.shape, self.dtype)
    def astype(self, dtype, copy=False, device=None):
        return creation.astype(self, dtype)
    def view(self, dtype=None, type=None):
        return reshaping._viewed(self, dtype)
    def reshape(self, *args, order="C", out_sharding=None):
        return reshaping.reshape(self, args[0] if len(args) == 1 else args, order)
    def transpose(self, *args):
        if len(args) == 0:
            return axes.transpose(self)
        return axes.transpose(self, args[0] if len(args) == 1 else args)
    def compress(self, condition, axis=None, *, out=None, size=None, fill_value=0):
        return taking.compress(condition, self, axis, size=size, fill_value=fill_value, out=out)
    def clip(self, min=None, max=None):
        return elementwise.clip(self, min, max)
    def addressable_data(self, index): ...
    def copy_to_host_async(self) -> None: ...
    def delete(self) -> None: ...
    def devices(self) -> set: ...
    def is_deleted(self) -> bool: ...
    def is_ready(self) -> bool: ...
    def on_device_size_in_bytes(self) -> int: ...
    def platform(self) -> str: ...
    def unsafe_buffer_pointer(self) -> int: ...

    all = reductions.all
    any = reductions.any
    argmax = reductions.argmax
    argmin = reductions.argmin
    argpartition = sorting.argpartition
    argsort = sorting.argsort
    choose = taking.choose
    conj = generated.conj
    conjugate = generated.conjugate
    cumprod = reductions.cumprod
    cumsum = reductions.cumsum
    diagonal = matrices.diagonal
    dot = products.dot
    flatten = reshaping.ravel
    max = reductions.max
    mean = statistics.mean
    min = reductions.min
    nonzero = searching.nonzero
    prod = reductions.prod
    ptp = reductions.ptp
    ravel = reshaping.ravel
    repeat = reshaping.repeat
    round = elementwise.round
    searchsorted = searching.searchsorted
    sort = sorting.sort
    squeeze = reshaping.squeeze
    std = statistics.std
    sum = reductions.sum
    swapaxes = axes.swapaxes
    take = taking.take
    trace = matrices.trace
    var = statistics.var

# A plain `Array` may be either of these.

class StrongArray(Array):
    __plain__ = True

class WeakArray(Array):
    """It was made from Python numbers alone, and takes the dtype of what it meets."""

    __plain__ = True
