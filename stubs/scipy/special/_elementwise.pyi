"""What all the ufuncs of scipy.special have in common."""

from arraylens import unknown
from numpy._ufunc import ufunc

def elementwise(name, nin, nout, loops):
    return ufunc(
        name,
        nin=nin,
        nout=nout,
        loops=loops,
        resolver="plain",
        signature=None,
        identity=unknown(),
        reorderable=True,
    )
