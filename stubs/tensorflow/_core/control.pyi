"""Conditions and loops that are spelled as calls."""

from arraylens import (
    certainly,
    either,
    escape,
    is_array,
    is_unknown,
    known,
    product,
    repeated,
    shape_of,
    some_bool,
    unknown,
)
from arraylens.tensors import follows, is_tensor
from tensorflow._tensor import (
    Tensor,
    as_results,
    check_arity,
    convert,
    is_tracing,
    leaves_mapped,
    may_be_traced,
    refuse_symbolic,
)

def _branch_result(value):
    """In a graph, Python's values become tensors."""
    if is_tracing():
        return as_results(value)
    if not may_be_traced():
        return value
    return leaves_mapped(lambda each: each if certainly(type(each) is Tensor) else unknown(), value)

def _check_callable(value, what, count):
    check_arity(value, count, what)
    if certainly(not callable(value)) or certainly(is_tensor(value)):
        raise TypeError(f"{what} must be a function, not {value}", help="write lambda: before it")

def _decision(pred):
    if certainly(is_tensor(pred) and product(shape_of(pred)) > 1):
        message = f"a condition must be a scalar, not of shape {shape_of(pred)}"
        help = "use tf.reduce_any or tf.reduce_all, or choose by element with tf.where"
        raise ValueError(message, rule="truth-value", help=help)
    return bool(refuse_symbolic(pred))

def cond(pred, true_fn=None, false_fn=None, name=None):
    _check_callable(true_fn, "`true_fn`", 0)
    _check_callable(false_fn, "`false_fn`", 0)
    follows(true_fn, false_fn)
    return _branch_result(true_fn() if _decision(pred) else false_fn())

def _one_of(branches):
    for branch in branches[:-1]:
        if some_bool():
            return branch()
    return branches[-1]()

def _any_branch(branches, default):
    branches = branches + ([] if default is None else [default])
    if not known(len(branches)) or not branches:
        escape(branches)
        return unknown()
    follows(*branches)
    result = _branch_result(_one_of(branches))
    # A list of one result may be unpacked.
    return unknown() if isinstance(result, (list, tuple)) and len(result) == 1 else result

def case(pred_fn_pairs, default=None, exclusive=False, strict=False, name="case"):
    if certainly(is_tensor(pred_fn_pairs)):
        raise TypeError("`case` takes a list of (condition, function) pairs")
    if not certainly(isinstance(pred_fn_pairs, list)):
        escape(pred_fn_pairs)
        return unknown()
    return _any_branch([pair[1] for pair in pred_fn_pairs], default)

def switch_case(branch_index, branch_fns, default=None, name="switch_case"):
    if isinstance(branch_fns, dict):
        return _any_branch(list(branch_fns.values()), default)
    return _any_branch([x[1] if isinstance(x, tuple) else x for x in branch_fns], default)

def _carried(value):
    if is_tensor(value) or is_array(value) or isinstance(value, (int, float, str)):
        return convert(value)
    return value

def while_loop(
    cond,
    body,
    loop_vars,
    shape_invariants=None,
    parallel_iterations=10,
    back_prop=True,
    swap_memory=False,
    maximum_iterations=None,
    name=None,
):
    if not certainly(isinstance(loop_vars, (list, tuple))) or not known(len(loop_vars)):
        escape(loop_vars)
        return unknown()
    _check_callable(cond, "`cond`", len(loop_vars))
    _check_callable(body, "`body`", len(loop_vars))
    follows(cond, body)
    count, is_named = len(loop_vars), certainly(hasattr(loop_vars, "_fields"))
    state = tuple(leaves_mapped(_carried, loop_vars) if is_tracing() else loop_vars)
    while _decision(cond(*state)) and (maximum_iterations is None or some_bool()):
        result = body(*state)
        if is_unknown(result):
            result = repeated(result, count)
        elif not isinstance(result, (list, tuple)):
            result = (result,)
        if len(result) != count:
            if count == 1:
                return unknown()
            message = f"the body returns {len(result)} values for {count} loop variables"
            raise ValueError(message, rule="unpack")
        state = tuple([result[at] for at in range(count)])
    if is_named or (count == 1 and maximum_iterations is not None):
        return unknown()
    state = leaves_mapped(_carried, state)
    # Eagerly it has the class that the body returns, and in a graph that of `loop_vars`.
    return either(state, list(state))
