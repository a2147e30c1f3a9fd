from typing import *

__partial__ = True
