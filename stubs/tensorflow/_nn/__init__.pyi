"""tf.nn."""

from tensorflow._nn.activations import *
from tensorflow._nn.convolutions import *
from tensorflow._nn.embeddings import *
from tensorflow._nn.losses import *
from tensorflow._nn.normalization import *
from tensorflow._nn.pooling import *
from tensorflow._nn.sequences import *
from tensorflow._nn.transposed import *

__partial__ = True
