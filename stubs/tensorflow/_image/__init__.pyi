"""tf.image."""

from tensorflow._image.adjustments import *
from tensorflow._image.boxes import *
from tensorflow._image.codecs import *
from tensorflow._image.colors import *
from tensorflow._image.crops import *
from tensorflow._image.flips import *
from tensorflow._image.measures import *
from tensorflow._image.resizing import *

__partial__ = True
