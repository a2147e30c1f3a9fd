"""Not described. It is here so that `from numpy import f2py` is not an error."""

__partial__ = True
