"""Not described. It is here so that `from numpy import distutils` is not an error."""

__partial__ = True
