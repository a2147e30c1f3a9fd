from arraylens import cached, escape

__partial__ = True

cached_property = cached

class partial:
    __frozen__ = True
    __partial__ = True
    def __init__(self, func, /, *args, **keywords):
        self.func = func
        self.args = args
        self.keywords = keywords
    def __call__(self, /, *args, **keywords):
        return self.func(*self.args, *args, **{**self.keywords, **keywords})

class wraps:
    def __init__(self, wrapped, assigned=(), updated=()):
        self.wrapped = wrapped
    def __call__(self, wrapper):
        return wrapper

def total_ordering(cls):
    return cls

def cache(user_function, /):
    def remembered(*args, **keywords):
        result = user_function(*args, **keywords)
        # Later calls may return this very object.
        escape(result)
        return result

    return remembered

def lru_cache(maxsize=128, typed=False):
    return cache(maxsize) if callable(maxsize) else cache

def reduce(function, iterable, /, *initial):
    items = iter(iterable)
    result = initial[0] if initial else next(items)
    for item in items:
        result = function(result, item)
    return result
