"""Not described. It is here so that `from numpy import array_api` is not an error."""

__partial__ = True
