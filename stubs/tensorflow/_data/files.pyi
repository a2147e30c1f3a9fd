"""Datasets of the records in files. Each record is one string."""

from arraylens import some_int
from tensorflow._data.sources import scalars
from tensorflow._tensor import STRING

class TFRecordDataset:
    def __new__(
        cls, filenames, compression_type=None, buffer_size=None, num_parallel_reads=None, name=None
    ):
        return scalars(STRING, some_int(), False)

class TextLineDataset:
    def __new__(
        cls, filenames, compression_type=None, buffer_size=None, num_parallel_reads=None, name=None
    ):
        return scalars(STRING, some_int(), False)

class FixedLengthRecordDataset:
    def __new__(
        cls,
        filenames,
        record_bytes,
        header_bytes=None,
        footer_bytes=None,
        buffer_size=None,
        compression_type=None,
        num_parallel_reads=None,
        name=None,
    ):
        return scalars(STRING, some_int(), False)
