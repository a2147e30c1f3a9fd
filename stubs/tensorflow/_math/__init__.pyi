from tensorflow._math.binary import *
from tensorflow._math.counting import *
from tensorflow._math.reductions import *
from tensorflow._math.segments import *
from tensorflow._math.unary import *

__partial__ = True
