from _managers import opener

__partial__ = True

Pool = opener
