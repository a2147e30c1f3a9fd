"""Polynomial series. The main functions of each kind have rules, and the classes have none."""

__partial__ = True
