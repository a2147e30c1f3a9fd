from scipy.signal._convolution import *
from scipy.signal._design import *
from scipy.signal._filtering import *
from scipy.signal._resampling import *
from scipy.signal._spectra import *

__partial__ = True
