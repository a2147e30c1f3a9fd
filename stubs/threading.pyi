from _managers import opener

__partial__ = True

Lock = RLock = opener
