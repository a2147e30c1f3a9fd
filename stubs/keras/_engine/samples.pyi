"""The training and test arrays of Keras's bundled data sets."""

from arraylens import known, new_array, parse_dtype, some_dtype, some_size
from arraylens.tensors import attach
from keras._engine.dtypes import UINT8

def images(training, test, sample, label=(), label_dtype=UINT8):
    return tuple(
        [
            (new_array((n,) + sample, UINT8), new_array((n,) + label, label_dtype))
            for n in (training, test)
        ]
    )

def split_sizes(count, test_split):
    training = int(count * (1 - test_split)) if known((count, test_split)) else None
    return (
        (training, count - training) if known(training) and training else (some_size(), some_size())
    )

def tables(sizes, features):
    return tuple(
        [(new_array((n, features), some_dtype()), new_array((n,), some_dtype())) for n in sizes]
    )

def texts(sizes):
    """Each sample is a list of word indices, of its own length."""
    lists = [attach(new_array((n,), parse_dtype("O")), "word lists") for n in sizes]
    return tuple([(x, new_array(x.shape, some_dtype())) for x in lists])

class PyDataset:
    """The base of the user's own sources of batches."""

    __partial__ = True
    def __init__(self, workers=1, use_multiprocessing=False, max_queue_size=10):
        self.workers = workers
    def __getitem__(self, index): ...
    def on_epoch_end(self) -> None: ...
