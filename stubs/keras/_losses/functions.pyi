"""The losses as functions, which give one value for each sample."""

from arraylens import (
    certainly,
    dtype_of,
    ndim_of,
    reduce_shape,
    same_size,
    shape_of,
    some_dtype,
    unknown,
)
from keras._engine.dtypes import is_keras3, on_tensorflow
from keras._engine.tensors import TensorLike, as_tensor, eager_class, is_symbolic, result, shown
from keras._losses.targets import (
    compared,
    labelled,
    matched,
    same_rank,
    score_dtype,
    without_axis,
)

def _reduced(shape, axis, y_true, y_pred):
    if certainly(len(shape) == 0):
        return _vague(y_true, y_pred)
    return result(reduce_shape(shape, axis), score_dtype(y_pred), y_true, y_pred)

def _elementwise(name, y_true, y_pred, axis=-1):
    return _reduced(compared(name, y_true, y_pred), axis, y_true, y_pred)

def _distance(name, y_true, y_pred, axis=-1):
    if is_keras3():
        y_true, y_pred = same_rank(y_true, y_pred)
        is_scalar = ndim_of(y_true) == ndim_of(y_pred) == 0 and not is_symbolic(y_true, y_pred)
        if certainly(is_scalar) and name != "cosine_similarity":
            message = f"{name} averages over the last axis, which scalars do not have"
            raise ValueError(message, rule="axis", help="wrap each value in a list")
    return _elementwise(name, y_true, y_pred, axis)

def _require_scores(name, y_pred):
    """TensorFlow refuses to mix integers with the floats in these formulas."""
    if certainly(dtype_of(y_pred).kind in "iu" and isinstance(y_pred, eager_class())):
        if on_tensorflow() and is_keras3():
            message = f"{name} needs floating-point predictions, not {dtype_of(y_pred)}"
            raise TypeError(message, rule="unsupported-dtype", help="the targets come first")

def _check_smoothing(amount):
    if certainly(isinstance(amount, (int, float)) and not 0 <= amount <= 1) and is_keras3():
        raise ValueError(f"label_smoothing must be between 0 and 1, not {amount}")

def mean_squared_error(y_true: TensorLike, y_pred: TensorLike):
    return _distance("mean_squared_error", y_true, y_pred)

def mean_absolute_error(y_true: TensorLike, y_pred: TensorLike):
    return _distance("mean_absolute_error", y_true, y_pred)

def mean_absolute_percentage_error(y_true: TensorLike, y_pred: TensorLike):
    return _distance("mean_absolute_percentage_error", y_true, y_pred)

def mean_squared_logarithmic_error(y_true: TensorLike, y_pred: TensorLike):
    return _distance("mean_squared_logarithmic_error", y_true, y_pred)

def log_cosh(y_true: TensorLike, y_pred: TensorLike):
    return _distance("log_cosh", y_true, y_pred)

def huber(y_true: TensorLike, y_pred: TensorLike, delta=1.0):
    return _distance("huber", y_true, y_pred)

def cosine_similarity(y_true: TensorLike, y_pred: TensorLike, axis=-1):
    return _distance("cosine_similarity", y_true, y_pred, axis)

def hinge(y_true: TensorLike, y_pred: TensorLike):
    _require_scores("hinge", y_pred)
    return _elementwise("hinge", y_true, y_pred)

def squared_hinge(y_true: TensorLike, y_pred: TensorLike):
    _require_scores("squared_hinge", y_pred)
    return _elementwise("squared_hinge", y_true, y_pred)

def categorical_hinge(y_true: TensorLike, y_pred: TensorLike):
    _require_scores("categorical_hinge", y_pred)
    return _elementwise("categorical_hinge", y_true, y_pred)

def kl_divergence(y_true: TensorLike, y_pred: TensorLike):
    return _elementwise("kl_divergence", y_true, y_pred)

def poisson(y_true: TensorLike, y_pred: TensorLike):
    _require_scores("poisson", y_pred)
    return _elementwise("poisson", y_true, y_pred)

def binary_crossentropy(
    y_true: TensorLike, y_pred: TensorLike, from_logits=False, label_smoothing=0.0, axis=-1
):
    _check_smoothing(label_smoothing)
    return _reduced(matched("binary_crossentropy", y_true, y_pred), axis, y_true, y_pred)

def binary_focal_crossentropy(
    y_true: TensorLike,
    y_pred: TensorLike,
    apply_class_balancing=False,
    alpha=0.25,
    gamma=2.0,
    from_logits=False,
    label_smoothing=0.0,
    axis=-1,
):
    _require_scores("binary_focal_crossentropy", y_pred)
    return _reduced(matched("binary_focal_crossentropy", y_true, y_pred), axis, y_true, y_pred)

def categorical_crossentropy(
    y_true: TensorLike, y_pred: TensorLike, from_logits=False, label_smoothing=0.0, axis=-1
):
    _check_smoothing(label_smoothing)
    _require_scores("categorical_crossentropy", y_pred)
    shape = without_axis(matched("categorical_crossentropy", y_true, y_pred), axis)
    return result(shape, score_dtype(y_pred), y_true, y_pred)

def categorical_focal_crossentropy(
    y_true: TensorLike,
    y_pred: TensorLike,
    alpha=0.25,
    gamma=2.0,
    from_logits=False,
    label_smoothing=0.0,
    axis=-1,
):
    without_axis(shape_of(y_pred), axis)
    _require_scores("categorical_focal_crossentropy", y_pred)
    made = _elementwise("categorical_focal_crossentropy", y_true, y_pred, axis)
    return made if certainly(isinstance(alpha, (int, float))) else _vague(y_true, y_pred)

def sparse_categorical_crossentropy(
    y_true, y_pred, from_logits=False, ignore_class=None, axis=-1, label_smoothing=0.0
):
    name = "sparse_categorical_crossentropy"
    if certainly(isinstance(y_true, (list, tuple)) or isinstance(y_pred, (list, tuple))):
        if is_keras3():
            message = f"{name} takes arrays or tensors, not lists"
            raise AttributeError(message, rule="argument-type", help="wrap them in np.array")
    y_true, y_pred = as_tensor(y_true), as_tensor(y_pred)
    if certainly(axis != -1 and axis != ndim_of(y_pred) - 1) and on_tensorflow() and is_keras3():
        raise ValueError(f"{name} takes the classes only on the last axis, not {axis}", rule="axis")
    _require_scores(name, y_pred)
    if not certainly(ignore_class is None):
        return result(without_axis(shape_of(y_pred), axis), score_dtype(y_pred), y_true, y_pred)
    shape = labelled(name, y_true, y_pred, axis, checks_range=True)
    return result(shape, score_dtype(y_pred), y_true, y_pred)

def sparse_categorical_focal_crossentropy(
    y_true: TensorLike,
    y_pred: TensorLike,
    alpha=0.25,
    gamma=2.0,
    from_logits=False,
    ignore_class=None,
    axis=-1,
):
    shape = labelled("sparse_categorical_focal_crossentropy", y_true, y_pred, axis)
    if not certainly(ignore_class is None or isinstance(ignore_class, int)):
        return _vague(y_true, y_pred)
    if certainly(isinstance(alpha, (list, tuple))):
        classes = shape_of(y_pred)[axis]
        same_size(len(alpha), classes, f"alpha has {len(alpha)} weights for {classes} classes")
    return result(shape, score_dtype(y_pred), y_true, y_pred)

def categorical_generalized_cross_entropy(y_true: TensorLike, y_pred: TensorLike, q):
    if not isinstance(q, (int, float)):
        return _vague(y_true, y_pred)
    one_hot = result(shape_of(y_true) + shape_of(y_pred)[-1:], some_dtype(), y_true)
    return _elementwise("categorical_generalized_cross_entropy", one_hot, y_pred)

def _overlap(name, y_true, y_pred, axis):
    shape = compared(name, y_true, y_pred)
    if not certainly(axis is None or ndim_of(y_true) == ndim_of(y_pred)):
        return _vague(y_true, y_pred)
    axes = tuple(axis) if isinstance(axis, list) else axis
    return result(reduce_shape(shape, axes), score_dtype(y_pred), y_true, y_pred)

def dice(y_true: TensorLike, y_pred: TensorLike, axis=None):
    return _overlap("dice", y_true, y_pred, axis)

def tversky(y_true: TensorLike, y_pred: TensorLike, alpha=0.5, beta=0.5, axis=None):
    return _overlap("tversky", y_true, y_pred, axis)

def ctc(y_true: TensorLike, y_pred: TensorLike):
    for what, x, rank in (("labels", y_true, 2), ("logits", y_pred, 3)):
        if certainly(ndim_of(x) != rank):
            message = f"ctc needs {what} with {rank} axes, not {shown(shape_of(x))}"
            raise ValueError(message, rule="shape")
    return result((shape_of(y_pred)[0],), score_dtype(y_pred), y_true, y_pred)

def circle(
    y_true: TensorLike,
    y_pred: TensorLike,
    ref_labels=None,
    ref_embeddings=None,
    remove_diagonal=True,
    gamma=80,
    margin=0.4,
):
    if not certainly(ndim_of(y_pred) == 2 and shape_of(y_true)[:1] == shape_of(y_pred)[:1]):
        return _vague(y_true, y_pred)
    return result(shape_of(y_pred)[:1], score_dtype(y_pred), y_true, y_pred)

def _vague(y_true, y_pred):
    return result(unknown(), some_dtype(), y_true, y_pred)
