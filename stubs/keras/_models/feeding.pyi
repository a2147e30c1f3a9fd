"""How the data given to a model meet its inputs."""

from arraylens import certainly, dtype_of, is_unknown, known, repeated, shape_of, some_int
from arraylens.tensors import is_tensor
from keras._engine.dtypes import STRING, is_keras3
from keras._engine.graph import history_of
from keras._engine.structures import is_nested
from keras._engine.tensors import as_tensor, result, shown, some_tensor

def producer_name(tensor):
    history = history_of(tensor)
    return None if history is None or history[1] is None else history[1].name

def _advice(given, wanted):
    is_short = certainly(len(given) == len(wanted) - 1 and given[1:] == wanted[2:])
    if certainly(shown(given) == shown(wanted)[1:]) or is_short and len(given) == 1:
        return "the first axis counts the samples: pass a single one as x[None], or batch a dataset"
    if is_short:
        return (
            "pass a single sample as x[None], and leave the samples' axis out of the input's shape"
        )
    return None

def _refuse(given, wanted):
    message = f"the model takes {shown(wanted)}, but is given {shown(given)}"
    raise ValueError(message, rule="shape", help=_advice(given, wanted))

def check_sizes(x, placeholder):
    """Every size but the batch's, as far as the shorter of the two shapes goes."""
    given, wanted = shape_of(x), shape_of(placeholder)
    if known((len(given), len(wanted))) and is_keras3():
        for a, b in zip(given[1:], wanted[1:]):
            if known((a, b)) and a != b:
                _refuse(given, wanted)

def adjusted(x, placeholder, is_strict):
    """`x` with the input's dtype and rank. Data may have a last axis of 1 too many or too few."""
    given, wanted = shape_of(x), shape_of(placeholder)
    excess = len(given) - len(wanted)
    shape = repeated(some_int(), len(wanted))
    if certainly(excess == 0):
        shape = given
    elif not is_keras3():
        return some_tensor()
    elif known(excess):
        longer = given if excess > 0 else wanted
        if is_strict or abs(excess) > 1 or certainly(longer[-1] != 1):
            _refuse(given, wanted)
        shape = given[:-1] if excess > 0 else given + (1,)
    if certainly(dtype_of(x) == STRING and dtype_of(placeholder).kind in "iuf") and not is_strict:
        message = f"the model takes {dtype_of(placeholder)}, but is given strings"
        raise ValueError(message, rule="unsupported-dtype")
    return result(shape, dtype_of(placeholder), x)

def paired(data, inputs, names):
    """A tensor for each of the model's inputs, in their order, or None if that cannot be told."""
    if is_unknown(data):
        return tuple([some_tensor() for _ in inputs])
    if certainly(isinstance(data, dict)):
        keys = list(data)
        if not known(keys) or not known(names) or None in names:
            return None
        for name in names:
            if name not in keys and is_keras3():
                message = f'the model has an input "{name}", but the data have only {keys}'
                raise ValueError(message, rule="argument-value")
        items = [data.get(name) for name in names]
    elif is_nested(data):
        items = data
        if not known(len(items)) or not certainly(all([_is_one(item) for item in items])):
            return None
    elif certainly(_is_one(data)):
        items = (data,)
    else:
        return None
    if len(items) != len(inputs):
        message = f"the model takes {len(inputs)} input(s), but is given {len(items)}"
        advice = "pass a list with an array for each input" if len(items) == 1 else None
        raise ValueError(message, rule="shape", help=advice)
    return tuple([as_tensor(item) if certainly(_is_one(item)) else some_tensor() for item in items])

def _is_one(value):
    return is_tensor(value) or hasattr(value, "__array__")
