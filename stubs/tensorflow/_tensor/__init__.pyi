"""What all of TensorFlow's rules are built from. Inside a rule, dtypes and shapes are raw."""

from tensorflow._tensor.arguments import *
from tensorflow._tensor.checks import *
from tensorflow._tensor.conversion import *
from tensorflow._tensor.dtypes import *
from tensorflow._tensor.modes import *
from tensorflow._tensor.positions import *
from tensorflow._tensor.shapes import *
from tensorflow._tensor.specs import *
from tensorflow._tensor.tensors import *
from tensorflow._tensor.tracing import *
