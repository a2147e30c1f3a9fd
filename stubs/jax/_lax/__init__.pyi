from jax._lax.arithmetic import *
from jax._lax.control import *
from jax._lax.layout import *
from jax._lax.products import *

__partial__ = True
