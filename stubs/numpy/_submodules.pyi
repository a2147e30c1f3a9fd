"""Submodules that `import numpy` makes available, but of which nothing is described."""

from arraylens import unknown
from numpy._version import VERSION

core = unknown()
ctypeslib = unknown()
matrixlib = unknown()
version = unknown()

if VERSION >= (2, 0):
    from numpy import f2py as f2py
else:
    from numpy import compat as compat
