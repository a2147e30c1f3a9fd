"""Submodules that `import numpy` makes available, but of which nothing is described."""

from arraylens import unknown

core = unknown()
ctypeslib = unknown()
matrixlib = unknown()
version = unknown()
