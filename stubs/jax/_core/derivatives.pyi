"""Gradients and Jacobians."""

from arraylens import certainly, dtype_of, is_unknown, known, shape_of, some_bool, unknown
from arraylens.tensors import follows
from jax._array import as_array, kind_of, make, weakness
from jax._pytrees import is_numeric, lose, map_leaves, map_pairs, node_kind, node_text
from jax._tracing import results, stand_in, unchanged

def _variable(leaf, name, allow_int):
    array = stand_in(leaf)
    if kind_of(dtype_of(array)) in "biu" and not allow_int:
        message = f"`{name}` needs floating-point inputs, not {dtype_of(array)}"
        raise TypeError(message, rule="unsupported-dtype", help="write 1.0 for 1, or use .astype")
    return array

def _derivative(leaf, leading=()):
    """It has its variable's dtype, unless that is an integer."""
    array = as_array(leaf)
    if not certainly(kind_of(dtype_of(array)) in "fc"):
        return unknown()
    return make(
        leading + shape_of(array), dtype_of(array), some_bool() if weakness(array) else False
    )

def _evaluate(fun, args, kwargs, argnums, has_aux, name, allow_int):
    """The variables that `argnums` picks, the function's result, and its auxiliary data."""
    numbers = (argnums,) if isinstance(argnums, int) else tuple(argnums)
    values = list(args)
    for number in numbers:
        if number >= len(args) or number < -len(args):
            message = f"`{name}` is for argument {number}, but {len(args)} are passed by position"
            raise TypeError(message, rule="call")
        values[number] = map_leaves(
            lambda leaf: _variable(leaf, name, allow_int), args[number], unchanged
        )
    variables = (
        values[argnums] if isinstance(argnums, int) else tuple([values[at] for at in numbers])
    )
    output = fun(*values, **kwargs)
    if not has_aux:
        return variables, output, None
    if node_kind(output) == "opaque":
        return variables, unknown(), unknown()
    if node_kind(output) not in ("tuple", "list") or len(output) != 2:
        message = f"with has_aux=True the function must return a pair, not {node_text(output)}"
        raise TypeError(message)
    return variables, output[0], output[1]

def _scalar(output, holomorphic):
    kind = node_kind(output)
    if kind == "opaque":
        return unknown()
    if kind != "leaf" or not is_numeric(output):
        help = "pass has_aux=True to return more" if kind == "tuple" else None
        raise TypeError(f"a gradient needs a scalar result, not {node_text(output)}", help=help)
    array = as_array(output)
    if len(shape_of(array)) != 0:
        message = f"a gradient needs a scalar result, not shape {shape_of(array)}"
        raise TypeError(message, rule="not-scalar", help="sum or squeeze it, or use jax.jacobian")
    if kind_of(dtype_of(array)) not in ("c" if holomorphic else "f"):
        wanted = "complex" if holomorphic else "real floating-point"
        message = f"a gradient needs a {wanted} result, not {dtype_of(array)}"
        raise TypeError(message, rule="unsupported-dtype")
    return stand_in(array, ())

def _is_followed(fun, argnums, has_aux, options):
    if is_unknown(fun) or not known(argnums) or not known(has_aux) or options:
        return False
    follows(fun)
    return True

def value_and_grad(
    fun, argnums=0, has_aux=False, holomorphic=False, allow_int=False, reduce_axes=(), **options
):
    if not _is_followed(fun, argnums, has_aux, options):
        return unknown()

    def differentiated(*args, **kwargs):
        if not known(len(args)):
            return lose((fun, args, kwargs))
        variables, output, aux = _evaluate(fun, args, kwargs, argnums, has_aux, "grad", allow_int)
        value = _scalar(output, holomorphic)
        # A constant result stays the Python number that it is.
        value = unknown() if isinstance(output, float) else value
        return (value, aux) if has_aux else value, map_leaves(_derivative, variables)

    return differentiated

def grad(
    fun, argnums=0, has_aux=False, holomorphic=False, allow_int=False, reduce_axes=(), **options
):
    both = value_and_grad(fun, argnums, has_aux, holomorphic, allow_int, reduce_axes, **options)
    if is_unknown(both):
        return unknown()

    def gradient(*args, **kwargs):
        value, slope = both(*args, **kwargs)
        return (slope, value[1]) if has_aux else slope

    return gradient

def _blocks(output, variables, is_forward):
    output = as_array(output)

    def block(variable):
        slope = _derivative(variable, shape_of(output))
        if is_unknown(slope) or not is_forward:
            return slope
        if not certainly(kind_of(dtype_of(output)) in "fc"):
            return unknown()
        return make(shape_of(slope), dtype_of(output), some_bool())

    return map_leaves(block, variables)

def _jacobian(fun, argnums, has_aux, allow_int, is_forward):
    if not _is_followed(fun, argnums, has_aux, None):
        return unknown()

    def jacobian(*args, **kwargs):
        if not known(len(args)):
            return lose((fun, args, kwargs))
        found = _evaluate(fun, args, kwargs, argnums, has_aux, "jacobian", allow_int)
        variables, output, aux = found
        blocks = map_leaves(lambda leaf: _blocks(leaf, variables, is_forward), output)
        return (blocks, aux) if has_aux else blocks

    return jacobian

def jacfwd(fun, argnums=0, has_aux=False, holomorphic=False):
    return _jacobian(fun, argnums, has_aux, False, True)

def jacrev(fun, argnums=0, has_aux=False, holomorphic=False, allow_int=False):
    return _jacobian(fun, argnums, has_aux, allow_int, False)

def jacobian(fun, argnums=0, has_aux=False, holomorphic=False, allow_int=False):
    return _jacobian(fun, argnums, has_aux, allow_int, False)

def hessian(fun, argnums=0, has_aux=False, holomorphic=False):
    return jacfwd(jacrev(fun, argnums, has_aux), argnums, has_aux)

def _check_tangent(primal, tangent):
    if not is_unknown(tangent) and shape_of(as_array(primal)) != shape_of(as_array(tangent)):
        shapes = f"{shape_of(as_array(primal))} and {shape_of(as_array(tangent))}"
        raise ValueError(f"a value and its tangent have the shapes {shapes}", rule="shape")
    return stand_in(primal)

def _refuse_structure(primal, tangent):
    raise TypeError(f"a value is {node_text(primal)}, but its tangent is {node_text(tangent)}")

def _outputs(output):
    return map_leaves(lambda leaf: unknown() if isinstance(leaf, (int, float)) else leaf, output)

def jvp(fun, primals, tangents, has_aux=False):
    for each in (primals, tangents):
        if node_kind(each) == "leaf":
            raise TypeError(f"`jvp` takes tuples of arguments, not {each}", help="write (x,)")
    if not certainly(not has_aux):
        return unknown()
    follows(fun)
    output = _outputs(fun(*map_pairs(_check_tangent, primals, tangents, _refuse_structure)))
    return output, map_leaves(_derivative, results(output))

def vjp(fun, *primals, has_aux=False, **options):
    if not certainly(not has_aux):
        return unknown()
    follows(fun)
    variables = map_leaves(stand_in, primals)
    output = _outputs(fun(*variables))

    def pull_back(cotangent):
        return map_leaves(_derivative, variables)

    return output, pull_back
