"""The shapes that Keras documents for this data set."""

from keras._engine.samples import images

__partial__ = True

def load_data():
    return images(50000, 10000, (32, 32, 3), (1,))
