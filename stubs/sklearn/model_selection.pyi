from math import ceil, floor

from arraylens import (
    any_of,
    certainly,
    default_int,
    escape,
    known,
    new_array,
    repeated,
    some_size,
    unknown,
)
from numpy._ndarray import ndarray
from sklearn._samples import count_of, same_count

__partial__ = True

def _part_size(size, count, rounded):
    if certainly(isinstance(size, int)):
        if size <= 0 or size >= count:
            raise ValueError(f"cannot split {size} of {count} samples off")
        return size
    if certainly(isinstance(size, float)):
        if size <= 0 or size >= 1:
            raise ValueError(f"a share of the samples must lie between 0 and 1, not {size}")
        if known(size) and known(count):
            return rounded(size * count)
    return some_size()

def _split_sizes(count, test_size, train_size):
    if certainly(train_size is None):
        test = _part_size(0.25 if test_size is None else test_size, count, ceil)
        return count - test, test
    train = _part_size(train_size, count, floor)
    if certainly(test_size is None):
        return train, count - train
    return train, _part_size(test_size, count, ceil)

def _some_rows(data, count):
    if certainly(isinstance(data, ndarray)):
        return data[new_array((count,), default_int())]
    if certainly(type(data) is list or type(data) is tuple or type(data) is range):
        return list(repeated(any_of(data), count))
    escape(data)
    return unknown()

def train_test_split(*arrays, test_size=None, train_size=None, stratify=None, **options):
    if not known(len(arrays)) or len(arrays) == 0:
        escape(arrays)
        return unknown()
    count = count_of(arrays[0])
    for other in (*arrays[1:], stratify):
        count = same_count(count, other)
    if not certainly(count == count):
        # It is not even symbolic, and the parts of all the arrays must share their sizes.
        count = some_size()
    train, test = _split_sizes(count, test_size, train_size)
    if train == 0 or train + test > count:
        raise ValueError(f"cannot split {count} samples into {train} to train and {test} to test")
    return [_some_rows(data, size) for data in arrays for size in (train, test)]

# These fit copies, so the estimator that they are given stays as it is.
def cross_val_score(estimator, *args, **options): ...
def cross_val_predict(estimator, *args, **options): ...
def cross_validate(estimator, *args, **options): ...
