from arraylens import certainly, library_version, unknown
from tensorflow._linalg.decompositions import *
from tensorflow._linalg.diagonals import *
from tensorflow._linalg.norms import *
from tensorflow._linalg.operators import *
from tensorflow._linalg.products import *
from tensorflow._linalg.solving import *
from tensorflow._linalg.tridiagonal import *

__partial__ = True

# In TensorFlow 1 the parameters differ.
if certainly(library_version("tensorflow") < (2, 0)):
    norm = unknown()
