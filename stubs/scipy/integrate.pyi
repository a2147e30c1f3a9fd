"""The solvers call the user's function first with the initial state, which checks it."""

from arraylens import certainly, escape, new_array, parse_dtype, some_float, unknown
from numpy._array_like import coerce

__partial__ = True

def _check_slope(slope, state, name):
    size = coerce(slope).size
    if certainly(size != state.size):
        message = f"the function returns {size} values, but `{name}` has {state.size}"
        raise RuntimeError(message, rule="shape")

def odeint(func, y0, t, args=(), Dfun=None, col_deriv=0, full_output=0, *more, **options):
    escape(func, args, Dfun)
    state = new_array((coerce(y0).size,), parse_dtype("f8"))
    times = coerce(t)
    # With a single time there is nothing to solve.
    if times.size > 1:
        pair = (some_float(), state) if options.get("tfirst") else (state, some_float())
        _check_slope(func(*pair, *args), state, "y0")
    return unknown() if full_output else new_array((times.size, state.size), state.dtype)

def solve_ivp(
    fun, t_span, y0, method="RK45", t_eval=None, dense_output=False, events=None, *more, **options
):
    escape(fun, events, more, options.get("args"))
    start = coerce(y0)
    if not more and not options.get("vectorized") and certainly(start.dtype.kind in "iuf"):
        state = new_array(start.shape, parse_dtype("f8"))
        fun(some_float(), state, *(options.get("args") or ()))
    return unknown()
