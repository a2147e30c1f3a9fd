"""Callbacks change no shape, so they are only objects to pass along."""

__partial__ = True

class Callback:
    __partial__ = True
    def __init__(self, *args, **options): ...

class History(Callback): ...
