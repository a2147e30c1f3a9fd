import math

import arraylens
from arraylens import any_of, certainly, known, repeated, some_int, unknown

__partial__ = True

def _some(item, count):
    """An iterator of which only the length and what the items have in common are known."""
    return iter(repeated(item, count))

def product(*iterables, repeat=1):
    pools = [tuple(each) for each in iterables] * repeat
    count = arraylens.product([len(pool) for pool in pools])
    if not certainly(count <= 32):
        return _some(tuple([any_of(pool) for pool in pools]), count)
    rows = [()]
    for pool in pools:
        rows = [(*row, item) for row in rows for item in pool]
    return iter(rows)

def combinations(iterable, r):
    pool = tuple(iterable)
    return _some(repeated(any_of(pool), r), math.comb(len(pool), r))

def permutations(iterable, r=None):
    pool = tuple(iterable)
    size = len(pool) if r is None else r
    return _some(repeated(any_of(pool), size), math.comb(len(pool), size) * math.factorial(size))

def pairwise(iterable, /):
    items = tuple(iterable)
    return zip(items[:-1], items[1:])

def repeat(object, times=None):
    return _some(object, some_int() if times is None else times)

def count(start=0, step=1):
    return _some(start + step * some_int(), some_int())

def cycle(iterable, /):
    return _some(any_of(iterable), some_int())

def islice(iterable, *bounds):
    items = tuple(zip(iterable))
    return iter([row[0] for row in items[slice(*bounds)]]) if known(bounds) else unknown()

class chain:
    def __new__(cls, *iterables):
        return cls.from_iterable(iterables)
    @staticmethod
    def from_iterable(iterable, /):
        return iter([item for each in iterable for item in each])
