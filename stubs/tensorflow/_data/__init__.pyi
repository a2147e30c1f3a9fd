"""tf.data."""

from tensorflow._data.dataset import Dataset as Dataset
from tensorflow._data.files import FixedLengthRecordDataset as FixedLengthRecordDataset
from tensorflow._data.files import TextLineDataset as TextLineDataset
from tensorflow._data.files import TFRecordDataset as TFRecordDataset
from tensorflow._data.iterators import Iterator as Iterator
from tensorflow._data.iterators import NumpyIterator as NumpyIterator
from tensorflow._data.streams import count_of as count_of
from tensorflow._data.streams import dataset_of as dataset_of
from tensorflow._data.streams import element_of as element_of
from tensorflow._data.streams import first_of as first_of
from tensorflow._data.streams import samples_of as samples_of

__partial__ = True

AUTOTUNE = -1
INFINITE_CARDINALITY = -1
UNKNOWN_CARDINALITY = -2
