from scipy.ndimage._geometry import *
from scipy.ndimage._linear import *
from scipy.ndimage._ranks import *
from scipy.ndimage._regions import *

__partial__ = True
