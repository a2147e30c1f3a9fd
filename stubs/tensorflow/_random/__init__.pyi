from tensorflow._random.generator import *
from tensorflow._random.stateful import *
from tensorflow._random.stateless import *

__partial__ = True
