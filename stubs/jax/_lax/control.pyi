"""Loops and branches, whose functions are traced once and must agree on their types."""

from arraylens import (
    certainly,
    dtype_of,
    is_unknown,
    known,
    same_dtype,
    shape_of,
    some_bool,
    some_dtype,
    unknown,
)
from arraylens.tensors import follows
from jax._array import as_array, default_int, kind_of, make, result_type, weakness
from jax._core.vectorizing import common_size, slices, stacked
from jax._pytrees import is_numeric, lose, map_leaves, map_pairs, node_kind, node_text
from jax._tracing import results, staged, stand_in, traced, tracer

def _check_types(a, b, before, after):
    if shape_of(a) != shape_of(b):
        raise TypeError(f"{before} shape {shape_of(a)}, but {after} {shape_of(b)}", rule="shape")
    if not same_dtype(dtype_of(a), dtype_of(b)):
        message = f"{before} {dtype_of(a)}, but {after} {dtype_of(b)}"
        raise TypeError(message, rule="cast", help="convert one with .astype")

def _refuse_carry(start, end):
    raise TypeError(f"the carry starts as {node_text(start)}, but a pass gives {node_text(end)}")

def _carried(start, end):
    start = stand_in(start)
    if is_unknown(end) or not is_numeric(end):
        return (
            start
            if certainly(not weakness(start))
            else make(shape_of(start), some_dtype(), some_bool())
        )
    end = as_array(end)
    if weakness(start):
        # A Python number takes on the dtype that the loop gives it.
        start = make(shape_of(start), *result_type(start, end))
    _check_types(start, end, "the carry starts with", "a pass gives")
    return make(shape_of(start), dtype_of(start), some_bool() if weakness(end) else False)

def _settle(step, init):
    """The carry's final type, and the other results of `step`, which gives a pair."""
    start = map_leaves(stand_in, init)
    end, extra = step(traced(start))
    has_changed = []

    def promoted(a, b):
        if is_unknown(b) or not is_numeric(b) or certainly(not weakness(a)):
            return a
        dtype, weak = result_type(a, as_array(b))
        if certainly(same_dtype(dtype, dtype_of(a))):
            return a
        has_changed.append(True)
        return make(shape_of(a), dtype, weak)

    again = map_pairs(promoted, start, end, _refuse_carry)
    if has_changed:
        end, extra = step(traced(again))
    return map_pairs(_carried, again, end, _refuse_carry), extra

def scan(f, init, xs=None, length=None, reverse=False, unroll=1, _split_transpose=False):
    follows(f)
    sizes = [] if length is None else [length]
    item = slices(0, xs, sizes, "xs")
    if len(sizes) == 0:
        raise ValueError("`scan` has nothing to scan over", help="pass xs or length")
    count = common_size(sizes, "the scanned axes differ in length")

    def step(carry):
        output = staged(f, carry, traced(item))
        if node_kind(output) == "opaque":
            return unknown(), unknown()
        if node_kind(output) not in ("tuple", "list") or len(output) != 2:
            message = f"the body of `scan` must return a pair, not {node_text(output)}"
            raise TypeError(message, help="return (carry, y), where y may be None")
        return output[0], output[1]

    carry, each = _settle(step, init)
    return carry, stacked(0, each, count)

def map(f, xs, *, batch_size=None):
    follows(f)
    return scan(lambda carry, x: (None, f(x)), None, xs)[1]

def _check_scalar(value, what, kinds):
    if node_kind(value) == "opaque":
        return
    if node_kind(value) != "leaf":
        raise TypeError(f"{what} must be a scalar, not {node_text(value)}")
    array = as_array(value)
    if len(shape_of(array)) != 0:
        message = f"{what} must be a scalar, not of shape {shape_of(array)}"
        help = "reduce it with .any() or .all(), or choose by element with jnp.where"
        raise TypeError(message, rule="not-scalar", help=help if "b" in kinds else None)
    if kind_of(dtype_of(array)) not in kinds:
        raise TypeError(f"{what} cannot be {dtype_of(array)}", rule="unsupported-dtype")

def while_loop(cond_fun, body_fun, init_val):
    follows(cond_fun, body_fun)

    def step(carry):
        _check_scalar(staged(cond_fun, carry), "the condition of `while_loop`", "b")
        return staged(body_fun, carry), None

    return _settle(step, init_val)[0]

def fori_loop(lower, upper, body_fun, init_val, *, unroll=None):
    follows(body_fun)
    for bound in (lower, upper):
        _check_scalar(bound, "a bound of `fori_loop`", "iuf")
    is_plain = certainly(isinstance(lower, int) and isinstance(upper, int))
    counter = tracer(make((), default_int() if is_plain else some_dtype(), some_bool()))
    return _settle(lambda carry: (staged(body_fun, counter, carry), None), init_val)[0]

def _refuse_branches(a, b):
    raise TypeError(f"one branch gives {node_text(a)}, and another {node_text(b)}")

def _either(a, b):
    if is_unknown(b) or not is_numeric(a) or not is_numeric(b):
        return (
            make(shape_of(as_array(a)), dtype_of(as_array(a)), some_bool())
            if is_numeric(a)
            else unknown()
        )
    a, b = as_array(a), as_array(b)
    _check_types(a, b, "one branch gives", "another")
    return make(shape_of(a), dtype_of(a), weakness(a) and weakness(b))

def _branch(functions, operands, options):
    if "operand" in options:
        operands = (options["operand"],)
    follows(*functions)
    outputs = [staged(function, *traced(operands)) for function in functions]
    result = results(outputs[0])
    for output in outputs[1:]:
        result = map_pairs(_either, result, output, _refuse_branches)
    return result

def cond(pred, true_fun, false_fun, *operands, **options):
    if not certainly(callable(true_fun) and callable(false_fun)):
        return lose((true_fun, false_fun, operands))
    _check_scalar(pred, "the condition of `cond`", "biuf")
    return _branch((true_fun, false_fun), operands, options)

def switch(index, branches, *operands, **options):
    _check_scalar(index, "the index of `switch`", "iu")
    functions = tuple(branches)
    if not known(len(functions)) or len(functions) < 2:
        return lose((functions, operands))
    return _branch(functions, operands, options)

def associative_scan(fn, elems, reverse=False, axis=0):
    return map_leaves(lambda leaf: make(shape_of(as_array(leaf)), some_dtype(), some_bool()), elems)

def stop_gradient(x):
    return map_leaves(
        lambda leaf: unknown() if isinstance(leaf, (int, float, str)) else stand_in(leaf), x
    )
