from cv2._arithmetic import *
from cv2._colour import *
from cv2._constants import *
from cv2._drawing import *
from cv2._filters import *
from cv2._geometry import *
from cv2._mat import error as error
from cv2._reading import *

__partial__ = True
