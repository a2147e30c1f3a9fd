from _managers import Transparent

__partial__ = True

class catch_warnings(Transparent): ...

def warn(message, *args, **options) -> None: ...
