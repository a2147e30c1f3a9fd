from _managers import Folder, opener

__partial__ = True

class TemporaryDirectory(Folder): ...

NamedTemporaryFile = TemporaryFile = opener
