__partial__ = True

def _unchanged(obj):
    return obj

def beartype(obj=None, *, conf=None):
    return _unchanged if obj is None else obj
