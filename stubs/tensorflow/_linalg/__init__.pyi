from tensorflow._linalg.decompositions import *
from tensorflow._linalg.diagonals import *
from tensorflow._linalg.norms import *
from tensorflow._linalg.products import *
from tensorflow._linalg.solving import *

__partial__ = True
