"""The names whose home is TensorFlow's top level."""

from tensorflow._core.assertions import *
from tensorflow._core.clipping import *
from tensorflow._core.control import *
from tensorflow._core.creation import *
from tensorflow._core.division import *
from tensorflow._core.functions import *
from tensorflow._core.gathering import *
from tensorflow._core.gradients import *
from tensorflow._core.joining import *
from tensorflow._core.mapping import *
from tensorflow._core.ordering import *
from tensorflow._core.padding import *
from tensorflow._core.ranges import *
from tensorflow._core.reshaping import *
from tensorflow._core.scattering import *
from tensorflow._core.scopes import *
from tensorflow._core.slicing import *
from tensorflow._core.tensor_arrays import *
from tensorflow._core.variables import *
from tensorflow._ragged import RaggedTensor as RaggedTensor
from tensorflow._tensor import Tensor as Tensor
from tensorflow._tensor import TensorShape as TensorShape
from tensorflow._tensor import TensorSpec as TensorSpec

__partial__ = True

newaxis = None
