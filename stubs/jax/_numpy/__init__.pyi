"""jax.numpy, by topic."""

from jax._numpy.axes import *
from jax._numpy.constants import *
from jax._numpy.creation import *
from jax._numpy.differences import *
from jax._numpy.dtype_queries import *
from jax._numpy.editing import *
from jax._numpy.elementwise import *
from jax._numpy.functional import *
from jax._numpy.generated import *
from jax._numpy.grids import *
from jax._numpy.histograms import *
from jax._numpy.joining import *
from jax._numpy.matrices import *
from jax._numpy.polynomials import *
from jax._numpy.products import *
from jax._numpy.ranges import *
from jax._numpy.reductions import *
from jax._numpy.reshaping import *
from jax._numpy.scalars import *
from jax._numpy.searching import *
from jax._numpy.sets import *
from jax._numpy.sorting import *
from jax._numpy.splitting import *
from jax._numpy.statistics import *
from jax._numpy.taking import *
from jax._numpy.ufuncs import ufunc as ufunc

__partial__ = True
