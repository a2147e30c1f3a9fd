from _managers import Transparent

__partial__ = True

class tqdm(Transparent):
    def __init__(self, iterable=None, *args, **options):
        self.iterable = iterable
    def __enter__(self):
        return self
    def __iter__(self):
        return iter(self.iterable)
    def __len__(self) -> int: ...
    def set_description(self, *args, **options) -> None: ...
    def set_postfix(self, *args, **options) -> None: ...

def trange(*args, **options):
    return tqdm(range(*args))
