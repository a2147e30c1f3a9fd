from pandas._frame import DataFrame as DataFrame
from pandas._reading import *
from pandas._series import Series as Series

__partial__ = True
