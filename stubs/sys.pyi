from typing import NoReturn

__partial__ = True

def exit(status=None, /) -> NoReturn: ...
