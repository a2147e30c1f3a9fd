from arraylens import as_integer

__partial__ = True

def add(a, b, /):
    return a + b

def sub(a, b, /):
    return a - b

def mul(a, b, /):
    return a * b

def truediv(a, b, /):
    return a / b

def matmul(a, b, /):
    return a @ b

def index(a, /):
    return as_integer(a, "the argument")
