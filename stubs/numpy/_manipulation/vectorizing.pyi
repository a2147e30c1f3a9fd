"""Python functions made to broadcast."""

from collections.abc import Callable

from arraylens import (
    broadcast,
    certainly,
    dtype_fact,
    escape,
    gufunc,
    is_unknown,
    known,
    new_array,
    new_scalar,
    parse_dtype,
    some_dtype,
    unknown,
    unwrap_0d,
)
from numpy._array_like import ArrayLike, coerce
from numpy._dtype_like import as_dtype
from numpy._manipulation.callbacks import call_repeatedly, is_plain
from numpy._shape_like import Int
from numpy._ufunc import ufunc

def _element_dtype(dtype):
    """Only the kind and size of a dtype are kept: a width or unit comes from the results."""
    if dtype.kind in "SUmM":
        return dtype_fact(dtype_fact(dtype, "native"), "vague")
    return dtype_fact(dtype, "native") if dtype.kind in "biufcO" else some_dtype()

def _core_names(side):
    """The names in each of the groups of "(n,m),()"."""
    groups = side.replace(" ", "")[1:-1].split("),(")
    return [group.split(",") if group else [] for group in groups]

def _unpacked(results):
    return results[0] if len(results) == 1 else tuple(results)

class vectorize:
    __partial__ = True
    def __init__(
        self,
        pyfunc: Callable | None = None,
        otypes=None,
        doc=None,
        excluded=None,
        cache=False,
        signature: str | None = None,
    ):
        self.pyfunc = pyfunc
        self.otypes = otypes
        self.excluded = set() if excluded is None else set(excluded)
        self.cache = cache
        self.signature = signature
    def __call__(self, *args, **kwargs):
        if certainly(self.pyfunc is None):
            # As a decorator with options.
            self.pyfunc = args[0]
            return self
        keys = [key for key in list(range(len(args))) + list(kwargs) if key not in self.excluded]
        given = [args[key] if isinstance(key, int) else kwargs[key] for key in keys]
        is_followed = known(keys) and known(self.signature) and not is_unknown(self.otypes)
        if not (is_followed and all([is_plain(each) for each in given])):
            escape(self.pyfunc, args, kwargs)
            return unknown()
        if len(keys) == 0:
            return self.pyfunc(*args, **kwargs)

        def call(parts):
            positional = [
                parts[keys.index(at)] if at in keys else arg for at, arg in enumerate(args)
            ]
            named = {key: parts[keys.index(key)] if key in keys else kwargs[key] for key in kwargs}
            return call_repeatedly(self.pyfunc, positional, named)

        arrays = [coerce(each) for each in given]
        if self.signature is None:
            return self._on_elements(call, arrays)
        return self._on_cores(call, arrays)
    def _on_elements(self, call, arrays):
        shape = broadcast(*[each.shape for each in arrays])
        if self.otypes is not None:
            # The function then sees only Python's own scalars.
            call([new_scalar(each.dtype).item() for each in arrays])
            dtypes = [as_dtype(each) for each in self.otypes]
        else:
            if any([each.size == 0 for each in arrays]):
                message = "the dtype of the result cannot be found from an empty array"
                raise ValueError(message, rule="shape", help="pass `otypes`")
            first = call([new_scalar(each.dtype) for each in arrays])
            # That call only finds the dtype. The others get Python's own scalars.
            escape(self.pyfunc)
            if is_unknown(first):
                return unknown()
            dtypes = [
                coerce(each).dtype for each in (first if isinstance(first, tuple) else (first,))
            ]
        if not certainly(len(shape) > 0) and any([each.kind == "O" for each in dtypes]):
            # A lone result is converted as a whole, so a sequence gives it axes.
            shape = unknown()
        return _unpacked([new_array(shape, _element_dtype(each)) for each in dtypes])
    def _on_cores(self, call, arrays):
        left, right = self.signature.replace(" ", "").split("->")
        inputs, outputs = _core_names(left), _core_names(right)
        if len(inputs) != len(arrays):
            message = f'"{self.signature}" takes {len(inputs)} arrays, not {len(arrays)}'
            raise TypeError(message, rule="call")
        shapes = gufunc(f"{left}->(),{left}", [each.shape for each in arrays], "combine")
        loop = shapes[0]
        parts = [new_array(shape[len(loop) :], a.dtype) for shape, a in zip(shapes[1:], arrays)]
        first = call([unwrap_0d(each) for each in parts])
        results = []
        for at, names in enumerate(outputs):
            own = coerce(first if len(outputs) == 1 else first[at])
            core = (
                own.shape if known(own.ndim) else [_size_of(name, inputs, parts) for name in names]
            )
            dtype = own.dtype if self.otypes is None else _element_dtype(as_dtype(self.otypes[at]))
            results.append(new_array(loop + tuple(core), dtype))
        return _unpacked(results)

def _size_of(name, inputs, parts):
    for names, part in zip(inputs, parts):
        if name in names:
            return part.shape[names.index(name)]
    return unknown()

class _PythonUfunc(ufunc):
    """What `frompyfunc` makes. Every result holds Python objects."""

    __partial__ = True
    signature = None
    def __init__(self, function, nin, nout):
        self._function = function
        self.nin = nin
        self.nout = nout
        self.nargs = nin + nout
    def __call__(self, *args: ArrayLike, **options):
        if not certainly(len(args) == self.nin and len(options) == 0):
            return self._unfollowed(*args, **options)
        shape = broadcast(*[each.shape for each in args])
        call_repeatedly(self._function, [unknown() for _ in args], {})
        return _unpacked([unwrap_0d(new_array(shape, parse_dtype("O"))) for _ in range(self.nout)])
    def _unfollowed(self, *args, **options):
        escape(self._function, args, options)
        return unknown()
    reduce = _unfollowed
    accumulate = _unfollowed
    reduceat = _unfollowed
    outer = _unfollowed
    at = _unfollowed

def frompyfunc(func: Callable, /, nin: Int, nout: Int, *, identity=None):
    return _PythonUfunc(func, nin, nout)
