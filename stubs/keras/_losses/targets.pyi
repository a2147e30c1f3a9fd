"""How targets must fit predictions."""

from arraylens import (
    broadcast,
    certainly,
    check_axis,
    contents_of,
    dtype_of,
    known,
    ndim_of,
    same_size,
    shape_of,
    some_dtype,
    unknown,
)
from keras._engine.dtypes import canonical, dtype_name, is_keras3, on_tensorflow
from keras._engine.tensors import result, shown

def reshaped(x, shape):
    return result(shape, dtype_of(x), x, contents=x)

def _aligned(longer, shorter):
    last = shape_of(longer)[-1]
    if not known(last):
        return reshaped(longer, unknown()), reshaped(shorter, unknown())
    if last != 1:
        return longer, shorter
    if ndim_of(shorter) == 1:
        return longer, reshaped(shorter, shape_of(shorter) + (1,))
    return reshaped(longer, shape_of(longer)[:-1]), shorter

def same_rank(a, b):
    """The two, with a last axis of size 1 dropped or added if that evens their ranks."""
    excess = ndim_of(a) - ndim_of(b)
    if not known(excess):
        return reshaped(a, unknown()), reshaped(b, unknown())
    if excess == 1:
        return _aligned(a, b)
    return _aligned(b, a)[::-1] if excess == -1 else (a, b)

def _mismatch(name, y_true, y_pred):
    true, predicted = shown(shape_of(y_true)), shown(shape_of(y_pred))
    return f"{name} cannot compare targets {true} with predictions {predicted}"

def compared(name, y_true, y_pred):
    """The shape of an elementwise comparison."""
    true, predicted = shape_of(y_true), shape_of(y_pred)
    if known((len(true), len(predicted))):
        for a, b in zip(true[::-1], predicted[::-1]):
            if known((a, b)) and a != b and a != 1 and b != 1:
                advice = _advice(name, true, predicted)
                raise ValueError(_mismatch(name, y_true, y_pred), rule="shape", help=advice)
    return broadcast(true, predicted)

def _advice(name, true, predicted):
    if len(predicted) > max(len(true), 2):
        return "the predictions have an axis too many: pool or flatten before the last layer"
    is_labels = certainly(len(true) == len(predicted) - 1 or true[-1:] == (1,))
    if name == "categorical_crossentropy" and is_labels:
        return "use sparse_categorical_crossentropy for integer labels, or apply to_categorical"
    if name.startswith("binary") and is_labels:
        return "give the last layer one unit, or use sparse_categorical_crossentropy"
    if name.startswith("sparse") and len(true) == len(predicted):
        return "use categorical_crossentropy for one-hot targets"
    if len(true) == len(predicted) == 2 and certainly(true[1] != predicted[1]):
        return f"the last layer should have {true[1]} units"
    return None

def _match(name, y_true, y_pred, true, wanted):
    if certainly(len(true) != len(wanted)) or any(
        [certainly(a != b) and known((a, b)) for a, b in zip(true, wanted)]
    ):
        advice = None
        if known((len(true), len(wanted))):
            advice = _advice(name, shape_of(y_true), shape_of(y_pred))
        raise ValueError(_mismatch(name, y_true, y_pred), rule="shape", help=advice)

def matched(name, y_true, y_pred):
    """The shape that both must have. Keras 2 broadcasts some of these."""
    true, predicted = shape_of(y_true), shape_of(y_pred)
    if not is_keras3():
        return predicted if certainly(true == predicted) else unknown()
    _match(name, y_true, y_pred, true, predicted)
    if not known((len(true), len(predicted))):
        return predicted if known(len(predicted)) else true
    return tuple([a if known(a) else b for a, b in zip(true, predicted)])

def without_axis(shape, axis):
    axis = check_axis(axis, len(shape))
    return shape[:axis] + shape[axis + 1 :]

def labelled(name, y_true, y_pred, axis, checks_range=False):
    """The shape of the integer labels that go with these scores."""
    true, wanted = shape_of(y_true), without_axis(shape_of(y_pred), axis)
    if not is_keras3():
        return wanted if certainly(true == wanted) else unknown()
    if not known((len(true), len(wanted), axis)):
        return wanted
    if len(true) == len(wanted) + 1:
        if not known(true[axis]):
            return wanted
        if true[axis] == 1:
            true = without_axis(true, axis)
    _match(name, y_true, y_pred, true, wanted)
    labels, classes = contents_of(y_true), shape_of(y_pred)[axis]
    if checks_range and on_tensorflow() and labels is not None and known((labels, classes)):
        if len(labels) > 0 and max(labels) >= classes:
            message = f"the label {max(labels)} is out of range for {classes} classes"
            raise ValueError(message, rule="index", help="labels count from 0")
    return wanted

def same_count(name, y_true, y_pred, a, b):
    if certainly(a != 1 and b != 1):
        same_size(a, b, _mismatch(name, y_true, y_pred))

def score_dtype(y_pred):
    """Losses keep the dtype of ordinary predictions, and each promotes the others in its way."""
    dtype = dtype_of(y_pred)
    return (
        canonical(dtype) if certainly(dtype_name(dtype) in ("float32", "float64")) else some_dtype()
    )
