__partial__ = True

def _unchanged(target):
    return target

def typechecked(target=None, **options):
    return _unchanged if target is None else target
