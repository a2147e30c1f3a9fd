"""The shapes that Keras documents for this data set."""

from arraylens import certainly, some_size
from keras._engine.samples import split_sizes, texts

__partial__ = True

def load_data(
    path="reuters.npz", num_words=None, skip_top=0, maxlen=None, test_split=0.2, *args, **options
):
    return texts(split_sizes(11228 if certainly(maxlen is None) else some_size(), test_split))
