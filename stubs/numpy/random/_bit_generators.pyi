"""The sources of random bits, and their seeds."""

from typing import Any

from arraylens import certainly, is_array, new_array, parse_dtype, repeated, some_int
from numpy._dtype_like import DTypeLike
from numpy._shape_like import Int, ShapeLike
from numpy.random._draws import checked

def check_seed(seed):
    if isinstance(seed, float) or certainly(
        is_array(seed) and seed.dtype.kind == "f" and seed.size > 0
    ):
        raise TypeError("a seed must be an integer, not a float", help="convert it with int()")
    if certainly(isinstance(seed, int) and seed < 0):
        raise ValueError(f"a seed cannot be negative, as {seed} is")

def spawned(child, count):
    return list(repeated(child, max(int(count), 0)))

class SeedSequence:
    entropy: Any
    spawn_key: tuple
    pool_size: int
    n_children_spawned: int
    state: dict
    def __init__(self, entropy=None, *, spawn_key=(), pool_size=4, n_children_spawned=0):
        check_seed(entropy)
    @property
    def pool(self):
        return new_array((some_int(),), parse_dtype("u4"))
    def generate_state(self, n_words: Int, dtype: DTypeLike = "u4"):
        if dtype is None or dtype.kind != "u" or dtype.itemsize < 4:
            raise ValueError(f"a state is uint32 or uint64, not {dtype}", rule="unsupported-dtype")
        return new_array(checked((n_words,)), dtype)
    def spawn(self, n_children):
        return spawned(SeedSequence(), n_children)

class BitGenerator:
    capsule: Any
    cffi: Any
    ctypes: Any
    lock: Any
    seed_seq: Any
    state: dict
    _cffi: Any
    _ctypes: Any
    _seed_seq: Any
    def __init__(self, seed=None):
        if certainly(type(self) is BitGenerator):
            message, help = "BitGenerator is only a base class", "use PCG64 or another subclass"
            raise NotImplementedError(message, rule="call", help=help)
        check_seed(seed)
    def random_raw(self, size: ShapeLike | None = None, output=True):
        if not output:
            return None
        return some_int() if size is None else new_array(checked(size), parse_dtype("u8"))
    def spawn(self, n_children):
        return spawned(type(self)(), n_children)
    def _benchmark(self, cnt, method="uint64") -> None: ...

class MT19937(BitGenerator):
    def jumped(self, jumps=1):
        return MT19937()
    def _legacy_seeding(self, seed) -> None: ...

class PCG64(BitGenerator):
    def advance(self, delta):
        return self
    def jumped(self, jumps=1):
        return PCG64()

class PCG64DXSM(BitGenerator):
    def advance(self, delta):
        return self
    def jumped(self, jumps=1):
        return PCG64DXSM()

class Philox(BitGenerator):
    def __init__(self, seed=None, counter=None, key=None):
        if seed is not None and key is not None:
            raise ValueError("pass `seed` or `key`, not both", rule="call")
        check_seed(seed)
    def advance(self, delta):
        return self
    def jumped(self, jumps=1):
        return Philox()

class SFC64(BitGenerator): ...
