"""Not described. It is here so that `from numpy import compat` is not an error."""

__partial__ = True
