"""Polynomial series. Only the functions on power series have rules."""

__partial__ = True
