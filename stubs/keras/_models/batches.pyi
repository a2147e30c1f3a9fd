"""The batches that `fit`, `evaluate` and `predict` cut from their data."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from arraylens import (
    any_of,
    certainly,
    dtype_of,
    escape,
    is_array,
    known,
    ndim_of,
    new_array,
    same_size,
    shape_of,
    some_dtype,
    some_int,
    some_size,
    unknown,
)
from arraylens.tensors import is_tensor
from keras._engine.dtypes import floatx, is_float, is_keras3
from keras._engine.samples import PyDataset
from keras._engine.structures import is_nested, leaves, map_leaves
from keras._engine.tensors import KerasTensor, as_tensor, eager_class, has_array
from pandas import Series
from tensorflow._data import Dataset, count_of, element_of, first_of, samples_of

class Batch(NamedTuple):
    # The inputs of any batch, with a symbol for a size that varies.
    x: Any
    # The first batch, whose exact size decides what broadcasts, as (x, y, sample_weight).
    first: Any
    # The number of samples in all batches.
    samples: Any

def _unknown_batch():
    return Batch(unknown(), (unknown(), unknown(), unknown()), some_int())

def unpacked(data):
    """(x, y, sample_weight) from one element of a dataset, or from validation data."""
    if certainly(isinstance(data, (tuple, list))):
        if not certainly(1 <= len(data) <= 3) or not known(len(data)):
            return unknown(), unknown(), unknown()
        return (tuple(data) + (None, None))[:3]
    if certainly(is_tensor(data) or isinstance(data, (dict, Dataset)) or is_array(data)):
        return data, None, None
    return data, unknown(), unknown()

def _require_arrays(value, what):
    while is_nested(value) and certainly(not isinstance(value, dict) and len(value) > 0):
        value = value[0]
    if not is_keras3():
        return
    if certainly(isinstance(value, (int, float, str)) and not is_array(value)):
        message = f"{what} must be made of arrays, not of Python's {type(value).__name__} values"
        raise ValueError(message, rule="argument-type", help="convert it with np.array")
    if certainly(is_array(value) and dtype_of(value).kind == "U"):
        message = f"{what} is an array of {dtype_of(value)} text, which Keras does not take"
        advice = "encode it as numbers, or make a string tensor of it"
        raise ValueError(message, rule="unsupported-dtype", help=advice)

def _column(value):
    """A leaf of the data as a tensor, None or unknown."""
    if certainly(value is None):
        return None
    if not has_array(value) or certainly(isinstance(value, KerasTensor)):
        return unknown()
    a = value if is_tensor(value) or is_array(value) else value.__array__()
    shape, dtype = shape_of(a), dtype_of(a)
    if certainly(isinstance(value, Series)):
        shape += (1,)
    if certainly(is_float(dtype)):
        dtype = floatx()
    elif not certainly(dtype.kind in "biu" or is_tensor(a) and not is_float(dtype)):
        dtype = some_dtype()
    return new_array(shape, dtype, a, eager_class())

def _columns(value):
    is_listed = not is_nested(value) or known(len(value)) and len(value) <= 16
    return map_leaves(_column, value) if is_listed else unknown()

def _sample_count(columns, is_split):
    count, name = None, None
    for what, value in zip(("x", "y", "sample_weight"), columns):
        found = leaves(value)
        for tensor in found if known(len(found)) else ():
            if certainly(is_tensor(tensor) and ndim_of(tensor) == 0):
                raise ValueError(f"{what} is a scalar, which has no samples", rule="shape")
            if not certainly(is_tensor(tensor) and ndim_of(tensor) > 0):
                if count is None and is_split and not certainly(tensor is None):
                    return some_int()
                continue
            size = shape_of(tensor)[0]
            if count is None:
                count, name = size, what
            elif not is_split or certainly(size < count):
                # A validation split cuts every array at the length of the first.
                other = "another of its arrays" if what == name else what
                headline = f"{name} has {count} samples, but {other} has {size}"
                count = same_size(count, size, headline)
    return some_int() if count is None else count

def _resized(value, size, keeps_contents=False):
    def resize(tensor):
        if not certainly(is_tensor(tensor)):
            return tensor
        shape = (size,) + shape_of(tensor)[1:] if known(ndim_of(tensor)) else unknown()
        return new_array(shape, dtype_of(tensor), tensor if keeps_contents else None, eager_class())

    return map_leaves(resize, value)

def _first_size(count, batch_size, steps, split):
    if not certainly(not split):
        count = int(count * (1.0 - split)) if known((count, split)) else some_int()
    if not known((count, batch_size)) or not known(steps) and not batch_size:
        return some_int()
    if not batch_size:
        batch_size = -(-count // steps) if steps else 32
    return min(count, batch_size)

def _from_arrays(data, batch_size, steps, split):
    for value, what in zip(data, ("x", "y", "sample_weight")):
        _require_arrays(value, what)
    columns = [_columns(value) for value in data]
    count = _sample_count(columns, not certainly(not split))
    size = _first_size(count, batch_size, steps, split)
    first = tuple([_resized(each, size, certainly(size == count)) for each in columns])
    return Batch(_resized(columns[0], some_size(1)), first, count)

def _from_dataset(dataset):
    if certainly(count_of(dataset) == 0):
        return _unknown_batch()

    def general(tensor):
        if not certainly(is_tensor(tensor) and ndim_of(tensor) > 0) or known(shape_of(tensor)[0]):
            return tensor
        return _resized(tensor, some_size(1))

    x = map_leaves(general, unpacked(element_of(dataset))[0])
    return Batch(x, unpacked(first_of(dataset)), samples_of(dataset))

def _any_batch(source):
    if certainly(isinstance(source, PyDataset)):
        return source[some_size()]
    return any_of(source) if certainly(isinstance(source, Iterator)) else unknown()

def batch_of(x, y, sample_weight, batch_size, steps, split=0.0):
    if certainly(isinstance(x, Dataset)):
        if certainly(y is not None):
            advice = "the dataset must give pairs of inputs and targets"
            raise ValueError("y cannot be given together with a dataset", help=advice)
        if known(split) and split:
            advice = "pass another dataset as validation_data"
            raise ValueError("validation_split cannot split a dataset", help=advice)
        return _from_dataset(x)
    if is_nested(x) or has_array(x):
        return _from_arrays((x, y, sample_weight), batch_size, steps, split)
    each = _any_batch(x) if certainly(y is None) else unknown()
    escape(x)
    if certainly(isinstance(each, tuple)):
        return whole_batch(*unpacked(each))
    if not has_array(y):
        return _unknown_batch()
    # With targets beside it, `x` can only be arrays.
    return _from_arrays((unknown(), y, sample_weight), batch_size, steps, split)

def whole_batch(x, y, sample_weight):
    """The batch of the `*_on_batch` methods, which take their data as they come."""

    def convert(leaf):
        if certainly(leaf is None):
            return None
        return as_tensor(leaf) if certainly(is_array(leaf) or is_tensor(leaf)) else unknown()

    data = tuple([map_leaves(convert, each) for each in (x, y, sample_weight)])
    return Batch(data[0], data, some_int())
