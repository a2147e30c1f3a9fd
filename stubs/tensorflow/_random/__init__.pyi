from arraylens import certainly, library_version, unknown
from tensorflow._random.generator import *
from tensorflow._random.stateful import *
from tensorflow._random.stateless import *

__partial__ = True

# In TensorFlow 1 the parameters differ.
if certainly(library_version("tensorflow") < (2, 0)):
    poisson = unknown()
