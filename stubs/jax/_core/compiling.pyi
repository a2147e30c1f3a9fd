"""`jit`, and the other transformations that keep a function's shapes."""

from arraylens import certainly, is_unknown, known, unknown
from arraylens.tensors import follows, parameters_of
from jax._pytrees import lose
from jax._tracing import results, staged, traced

def _listed(value):
    if value is None:
        return ()
    return (value,) if isinstance(value, (int, str)) else tuple(value)

def _static_places(fun, numbers, names):
    """Either of the two lists implies the other, through the function's signature."""
    numbers, names = _listed(numbers), _listed(names)
    if not known(numbers) or not known(names):
        return None
    if bool(numbers) == bool(names):
        return numbers, names
    parameters = parameters_of(fun)
    if is_unknown(parameters):
        return None
    if names:
        return tuple([at for at, name in enumerate(parameters) if name in names]), names
    return numbers, tuple([name for at, name in enumerate(parameters) if at in numbers])

def _perhaps_traced(value):
    return unknown() if isinstance(value, (int, float, complex)) else value

def _call(fun, static, args, kwargs):
    if static is None or not known(len(args)) or not known(list(kwargs)):
        options = {name: _perhaps_traced(value) for name, value in kwargs.items()}
        return results(fun(*[_perhaps_traced(each) for each in args], **options))
    numbers, names = static
    positional = [
        value if at in numbers or at - len(args) in numbers else traced(value)
        for at, value in enumerate(args)
    ]
    options = {name: value if name in names else traced(value) for name, value in kwargs.items()}
    return results(staged(fun, *positional, **options))

def _compiled(fun, numbers, names):
    if is_unknown(fun):
        return unknown()
    follows(fun)
    static = _static_places(fun, numbers, names)

    def compiled(*args, **kwargs):
        return _call(fun, static, args, kwargs)

    return compiled

def jit(fun=None, /, *, static_argnums=None, static_argnames=None, **options):
    if fun is None:
        return lambda later: _compiled(later, static_argnums, static_argnames)
    return _compiled(fun, static_argnums, static_argnames)

def checkpoint(fun=None, *, static_argnums=(), static_argnames=(), **options):
    if fun is None or not certainly(isinstance(static_argnames, tuple) and not static_argnames):
        return lose(fun)
    return _compiled(fun, static_argnums, None)

remat = checkpoint

def named_call(fun, *, name=None):
    return fun

class _CustomDerivative:
    __frozen__ = True
    __partial__ = True
    def __init__(self, fun, nondiff_argnums=(), nondiff_argnames=()):
        self.fun = fun
    def __call__(self, *args, **kwargs):
        return self.fun(*args, **kwargs)
    def defjvp(self, jvp, symbolic_zeros=False):
        lose(jvp)
        return jvp
    def defjvps(self, *jvps) -> None: ...
    def defvjp(self, fwd, bwd, symbolic_zeros=False, optimize_remat=False) -> None: ...

class custom_jvp(_CustomDerivative): ...
class custom_vjp(_CustomDerivative): ...
