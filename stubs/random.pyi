from arraylens import any_of, as_integer, escape, repeated, some_float, some_int

__partial__ = True

def seed(a=None, version=2) -> None: ...
def random() -> float: ...
def gauss(mu=0.0, sigma=1.0):
    return mu + sigma * some_float()

normalvariate = gauss

def uniform(a, b):
    return a + (b - a) * some_float()

def randint(a, b) -> int: ...
def randrange(start, stop=None, step=1) -> int: ...
def getrandbits(k, /):
    return some_int()

def choice(seq):
    return any_of(seq)

def choices(population, weights=None, *, cum_weights=None, k=1):
    return list(repeated(any_of(population), as_integer(k, "k")))

def sample(population, k, *, counts=None):
    return list(repeated(any_of(population), as_integer(k, "k")))

def shuffle(x):
    if isinstance(x, list):
        # Sorting, like shuffling, keeps only the length and what the items have in common.
        x.sort()
    else:
        escape(x)
