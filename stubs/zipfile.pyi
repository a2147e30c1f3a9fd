from _managers import Resource

__partial__ = True

class ZipFile(Resource): ...
