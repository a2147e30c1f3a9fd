"""Variables, and the modules that hold them."""

from _managers import Transparent
from arraylens import (
    alter,
    certainly,
    dtype_of,
    known,
    new_array,
    repeated,
    shape_of,
    some_int,
    unknown,
)
from arraylens.tensors import follows, is_tensor
from tensorflow._core.gathering import gather, gather_nd
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import (
    DTypeLike,
    Operand,
    PartialShape,
    Tensor,
    as_partial_shape,
    check_bounds,
    check_same_shape,
    check_scatter,
    convert,
    index_tensor,
    like,
    merged_shape,
)
from tensorflow._tensor.values import TensorValues

def _adjust(variable, delta, verb, read_value):
    shape, given = shape_of(variable), shape_of(convert(delta, dtype_of(variable)))
    headline = f"cannot {verb} a variable of shape {shape}: the value has shape {given}"
    check_same_shape(shape, given, headline, InvalidArgumentError, "this does not broadcast")
    return variable if read_value else unknown()

def _refuse_in_place(symbol, instead):
    message = f"`{symbol}` does not work on a variable"
    raise RuntimeError(message, rule="call", help=f"use {instead}")

class IndexedSlices:
    __partial__ = True
    __composite_kind__ = "slices"
    def __init__(self, values, indices, dense_shape=None):
        self.values = values
        self.indices = indices
        self.dense_shape = dense_shape

def _check_rows(variable, slices):
    shape, given = shape_of(variable), shape_of(convert(slices.values, dtype_of(variable)))
    indices = index_tensor(slices.indices, "scatter")
    if len(shape) == 0:
        raise InvalidArgumentError("a scalar variable has no rows", rule="shape")
    if len(given) > 0:
        lead = shape_of(indices)
        headline = f"these rows of {shape} need values of shape {lead + shape[1:]}, not {given}"
        # The sizes within a row are not checked.
        wanted = lead + repeated(some_int(), len(shape) - 1)
        check_same_shape(wanted, given, headline, InvalidArgumentError)
    check_bounds(indices, shape[:1])

class Variable(TensorValues):
    trainable: bool
    def __new__(
        cls,
        initial_value=None,
        trainable=None,
        validate_shape=True,
        caching_device=None,
        name=None,
        variable_def=None,
        dtype: DTypeLike = None,
        import_scope=None,
        constraint=None,
        synchronization=None,
        aggregation=None,
        shape=None,
        **options,
    ):
        if cls is not Variable or variable_def is not None:
            return unknown()
        if initial_value is None:
            raise ValueError("a variable needs an initial value", rule="call")
        if certainly(callable(initial_value)):
            follows(initial_value)
            initial_value = initial_value()
        value = convert(initial_value, dtype)
        if shape is None:
            return new_array(shape_of(value), dtype_of(value), None, Variable)
        shape = as_partial_shape(shape)
        headline = f"an initial value of shape {shape_of(value)} does not fit {shape}"
        check_same_shape(shape, shape_of(value), headline, ValueError)
        if known(shape):
            return new_array(shape, dtype_of(value), None, Variable)
        return new_array(_open_sizes(shape), dtype_of(value), None, Variable)
    def assign(self, value: Operand, use_locking=False, name=None, read_value=True):
        shape, given = shape_of(self), shape_of(convert(value, dtype_of(self)))
        headline = f"cannot assign shape {given} to a variable of shape {shape}"
        help = "a variable keeps its shape, unless it is made with shape=tf.TensorShape(None)"
        check_same_shape(shape, given, headline, ValueError, help)
        if known(len(shape)) and not known(shape):
            # A size that was declared as None may now be another.
            alter(self, _open_sizes(shape), dtype_of(self))
        return self if read_value else unknown()
    def assign_add(self, delta: Operand, use_locking=False, name=None, read_value=True):
        return _adjust(self, delta, "add to", read_value)
    def assign_sub(self, delta: Operand, use_locking=False, name=None, read_value=True):
        return _adjust(self, delta, "subtract from", read_value)
    def scatter_nd_update(self, indices: Operand, updates: Operand, name=None):
        check_scatter(shape_of(self), indices, convert(updates, dtype_of(self)), "scatter_nd")
        return self
    def scatter_nd_add(self, indices: Operand, updates: Operand, name=None):
        return self.scatter_nd_update(indices, updates)
    def scatter_update(self, sparse_delta, use_locking=False, name=None):
        if certainly(isinstance(sparse_delta, IndexedSlices)):
            _check_rows(self, sparse_delta)
        elif certainly(
            is_tensor(sparse_delta) and type(sparse_delta) in (Tensor, Variable)
        ) or certainly(isinstance(sparse_delta, (int, float, list, tuple))):
            message = f"`sparse_delta` must be a tf.IndexedSlices, not {sparse_delta}"
            raise TypeError(message, help="pass tf.IndexedSlices(values, indices)")
        return self
    scatter_nd_sub = scatter_nd_add
    scatter_nd_max = scatter_nd_add
    scatter_nd_min = scatter_nd_add
    scatter_add = scatter_update
    scatter_sub = scatter_update
    scatter_mul = scatter_update
    scatter_div = scatter_update
    scatter_max = scatter_update
    scatter_min = scatter_update
    def batch_scatter_update(self, sparse_delta, use_locking=False, name=None):
        return self
    def read_value(self):
        return like(self)
    def value(self):
        return like(self)
    def sparse_read(self, indices: Operand, name=None):
        return gather(self, indices)
    def gather_nd(self, indices: Operand, name=None):
        return gather_nd(self, indices)
    def set_shape(self, shape: PartialShape):
        merged_shape(shape_of(self), shape)
    def __len__(self):
        raise TypeError("a variable has no length", rule="call", help="use v.shape[0]")
    def __setitem__(self, index, value):
        message = "a variable does not take assignment to an index"
        raise TypeError(message, rule="index", help="write v[index].assign(value)")
    def __iadd__(self, other):
        _refuse_in_place("+=", "v.assign_add(x)")
    def __isub__(self, other):
        _refuse_in_place("-=", "v.assign_sub(x)")
    def __imul__(self, other):
        _refuse_in_place("*=", "v.assign(v * x)")
    def __itruediv__(self, other):
        _refuse_in_place("/=", "v.assign(v / x)")
    def __ipow__(self, other):
        _refuse_in_place("**=", "v.assign(v ** x)")

def _open_sizes(shape):
    if not known(len(shape)):
        return unknown()
    return tuple([size if known(size) else some_int() for size in shape])

class Module:
    __partial__ = True
    def __init__(self, name=None):
        pass
    @property
    def name(self) -> str: ...
    @property
    def name_scope(self):
        return Transparent()
    @property
    def variables(self):
        return repeated(unknown(), some_int())
    @property
    def trainable_variables(self):
        return repeated(unknown(), some_int())
    @property
    def non_trainable_variables(self):
        return repeated(unknown(), some_int())
    @property
    def submodules(self): ...
    @classmethod
    def with_name_scope(cls, method):
        return method
