"""The shapes that Keras documents for this data set."""

from arraylens import certainly, some_size
from keras._engine.samples import texts

__partial__ = True

def load_data(path="imdb.npz", num_words=None, skip_top=0, maxlen=None, *args, **options):
    return texts((25000, 25000) if certainly(maxlen is None) else (some_size(), some_size()))
