__partial__ = True
