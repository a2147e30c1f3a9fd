from arraylens import named_tuple, unknown

__partial__ = True

def namedtuple(typename, field_names, *, rename=False, defaults=None, module=None):
    if rename or defaults is not None:
        return unknown()
    if isinstance(field_names, str):
        field_names = field_names.replace(",", " ").split()
    return named_tuple(typename, field_names)
