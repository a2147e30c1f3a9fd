from keras._losses.classes import *
from keras._losses.functions import *

__partial__ = True
