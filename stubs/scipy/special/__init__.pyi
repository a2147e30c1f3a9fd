from scipy.special._exponentials import *
from scipy.special.generated import *

__partial__ = True
