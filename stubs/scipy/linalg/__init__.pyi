from numpy.linalg import LinAlgError as LinAlgError
from scipy.linalg._constructors import *
from scipy.linalg._eigenvalues import *
from scipy.linalg._factorisations import *
from scipy.linalg._matrix_functions import *
from scipy.linalg._systems import *

__partial__ = True
