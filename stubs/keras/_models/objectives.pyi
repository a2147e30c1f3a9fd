"""The losses and metrics that `compile` was given, applied to one batch."""

import keras._metrics as metrics
from arraylens import certainly, known, ndim_of, nearest, shape_of
from arraylens.tensors import is_tensor, required_parameters
from keras._engine.dtypes import may_be_registered
from keras._engine.layer import overrides
from keras._engine.structures import is_nested
from keras._losses import classes, functions
from keras._models.feeding import producer_name

_ALIASES = {
    "mse": "mean_squared_error",
    "mae": "mean_absolute_error",
    "mape": "mean_absolute_percentage_error",
    "msle": "mean_squared_logarithmic_error",
    "bce": "binary_crossentropy",
    "kld": "kl_divergence",
}
_LOSSES = (
    "mean_squared_error",
    "mean_absolute_error",
    "binary_crossentropy",
    "categorical_crossentropy",
    "sparse_categorical_crossentropy",
    "mean_absolute_percentage_error",
    "mean_squared_logarithmic_error",
    "binary_focal_crossentropy",
    "categorical_focal_crossentropy",
    "categorical_hinge",
    "cosine_similarity",
    "hinge",
    "squared_hinge",
    "huber",
    "kl_divergence",
    "log_cosh",
    "poisson",
    "dice",
    "tversky",
    "ctc",
)
_ACCURACIES = (
    "binary_accuracy",
    "categorical_accuracy",
    "sparse_categorical_accuracy",
    "top_k_categorical_accuracy",
    "sparse_top_k_categorical_accuracy",
)
_COUNTS = {"auc": "AUC", "precision": "Precision", "recall": "Recall"}

def _function(identifier, module, names):
    """The function of `module` that a name or a function stands for, or None."""
    if certainly(isinstance(identifier, str)):
        if not known(identifier):
            return None
        name = _ALIASES.get(identifier.lower(), identifier)
        return getattr(module, name) if name in names else None
    for name in names if certainly(callable(identifier)) else ():
        if certainly(identifier is getattr(module, name)):
            return identifier
    return None

def _refuse_misspelt(name):
    """Names in capitals are those of classes, and the user may have registered others."""
    if known(name) and name == name.lower() and name not in ("crossentropy", "ce"):
        close = "huber" if name == "huber_loss" else nearest(name, _LOSSES)
        if close is not None and not may_be_registered() and name not in ("circle", "logcosh"):
            raise ValueError(f'Keras has no loss "{name}"', help=f'did you mean "{close}"?')

def _inherits(value, base, *names):
    return certainly(isinstance(value, base)) and not any(
        [overrides(value, n, base) for n in names]
    )

def _is_own_loss(loss):
    return _inherits(loss, classes.LossFunctionWrapper, "call", "__call__")

def _is_own_metric(metric):
    return _inherits(metric, metrics._Scalar, "update_state")

def is_described(objective):
    """Whether a loss or metric is a name, or an object that runs no code of the user's."""
    is_name = certainly(objective is None or isinstance(objective, str))
    return is_name or _is_own_loss(objective) or _is_own_metric(objective)

def check_loss(loss, y_true, y_pred, weights):
    if not certainly(is_tensor(y_true) and is_tensor(y_pred)):
        return
    if _is_own_loss(loss):
        loss(y_true, y_pred, weights)
        return
    function = _function(loss, functions, _LOSSES)
    if function is not None:
        classes.LossFunctionWrapper(function)(y_true, y_pred, weights)
    elif certainly(required_parameters(loss) == 2):
        classes.LossFunctionWrapper(loss)(y_true, y_pred, weights)
    elif certainly(isinstance(loss, str)):
        _refuse_misspelt(loss)

def _accuracy(y_true, y_pred):
    """The kind of accuracy that the shapes call for, or None."""
    true, predicted = shape_of(y_true), shape_of(y_pred)
    if not certainly(len(true) > 0 and len(predicted) > 0) or not known(predicted[-1]):
        return None
    if predicted[-1] == 1:
        return metrics.binary_accuracy
    if certainly(ndim_of(y_true) < ndim_of(y_pred) or true[-1] == 1):
        return metrics.sparse_categorical_accuracy
    return metrics.categorical_accuracy if known((len(true), len(predicted), true[-1])) else None

def metric_rule(metric, y_true, y_pred):
    """What checks the targets for a metric of Keras's own that has one value, or None."""
    if _is_own_metric(metric):
        return metric.update_state
    if certainly(isinstance(metric, str)) and known(metric):
        if metric.lower() in ("accuracy", "acc"):
            return _accuracy(y_true, y_pred)
        if metric.lower() in _COUNTS:
            return getattr(metrics, _COUNTS[metric.lower()])().update_state
    return _function(metric, metrics, _ACCURACIES) or _function(metric, functions, _LOSSES)

def is_scalar_metric(name):
    return name in ("accuracy", "acc", "AUC") or name in (
        *_ALIASES,
        *_LOSSES,
        *_ACCURACIES,
        *_COUNTS,
    )

def check_metrics(listed, y_true, y_pred):
    if not certainly(is_tensor(y_true) and is_tensor(y_pred)):
        return
    for metric in listed if certainly(isinstance(listed, (list, tuple))) else (listed,):
        rule = metric_rule(metric, y_true, y_pred)
        if certainly(rule is not None):
            rule(y_true, y_pred)

def for_each_output(given, outputs, is_shared=False):
    """The user's targets, losses or metrics in the order of a list of outputs, or None."""
    if certainly(isinstance(given, dict)):
        names, keys = [producer_name(each) for each in outputs], list(given)
        if known(names) and known(keys) and None not in names and sorted(keys) == sorted(names):
            return [given[name] for name in names]
        return None
    if is_nested(given):
        return given if certainly(len(given) == len(outputs)) else None
    return (
        [given] * len(outputs)
        if is_shared and certainly(not isinstance(given, (list, tuple, dict)))
        else None
    )
