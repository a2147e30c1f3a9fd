from keras._ops.activations import *

__partial__ = True
