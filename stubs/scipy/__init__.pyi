from scipy import linalg as linalg
from scipy import ndimage as ndimage
from scipy import signal as signal
from scipy import spatial as spatial
from scipy import special as special

__partial__ = True
