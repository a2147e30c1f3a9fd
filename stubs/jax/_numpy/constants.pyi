"""The names that jax.numpy shares with NumPy."""

import numpy as _np
from jax._array import Array

ndarray = Array
dtype = _np.dtype
e = _np.e
euler_gamma = _np.euler_gamma
inf = _np.inf
nan = _np.nan
newaxis = None
pi = _np.pi
index_exp = _np.index_exp
s_ = _np.s_

generic = _np.generic
number = _np.number
integer = _np.integer
signedinteger = _np.signedinteger
unsignedinteger = _np.unsignedinteger
inexact = _np.inexact
floating = _np.floating
complexfloating = _np.complexfloating
flexible = _np.flexible
character = _np.character
object_ = _np.object_

get_printoptions = _np.get_printoptions
printoptions = _np.printoptions
set_printoptions = _np.set_printoptions
iterable = _np.iterable
