from keras._ops.activations import *
from keras._ops.creation import *
from keras._ops.elementwise import *
from keras._ops.linalg import *
from keras._ops.manipulation import *
from keras._ops.nn import *
from keras._ops.pairwise import *
from keras._ops.reductions import *

__partial__ = True
