from jax._core.compiling import *
from jax._core.derivatives import *
from jax._core.runtime import *
from jax._core.vectorizing import *

__partial__ = True
