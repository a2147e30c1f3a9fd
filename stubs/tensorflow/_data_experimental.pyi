"""tf.data.experimental: the older homes of what Dataset now has."""

from arraylens import known, some_bool, some_int
from tensorflow._data.dataset import Dataset
from tensorflow._data.streams import reordered
from tensorflow._tensor import INT64, DTypeLike, Int, tensor

__partial__ = True

AUTOTUNE = -1
INFINITE_CARDINALITY = -1
UNKNOWN_CARDINALITY = -2

def cardinality(dataset):
    return dataset.cardinality() if isinstance(dataset, Dataset) else tensor((), INT64)

def assert_cardinality(expected_cardinality: Int):
    if known(expected_cardinality) and expected_cardinality >= -1:
        return lambda dataset: reordered(dataset, expected_cardinality, True)
    return lambda dataset: reordered(dataset, some_int(), some_bool())

def ignore_errors(log_warning=False):
    return lambda dataset: dataset.ignore_errors()

def Counter(start=0, step=1, dtype: DTypeLike = INT64):
    return Dataset.counter(start, step, dtype)
