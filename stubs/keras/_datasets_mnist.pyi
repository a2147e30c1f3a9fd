"""The shapes that Keras documents for this data set."""

from keras._engine.samples import images

__partial__ = True

def load_data(path="mnist.npz"):
    return images(60000, 10000, (28, 28))
