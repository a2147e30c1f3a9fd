"""The shapes that Keras documents for this data set."""

from arraylens import some_dtype
from keras._engine.samples import images

__partial__ = True

def load_data(label_mode="fine"):
    # The labels are documented as uint8, but the loader leaves them as wide integers.
    return images(50000, 10000, (32, 32, 3), (1,), some_dtype())
