__partial__ = True

class ABCMeta: ...

ABC = object

def abstractmethod(funcobj):
    return funcobj
