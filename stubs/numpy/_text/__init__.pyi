"""The rules that `numpy.strings` and `numpy.char` share."""
