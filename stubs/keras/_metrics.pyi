"""Metrics: what each accepts, and the scalar that it gives."""

from arraylens import certainly, escape, ndim_of, product, shape_of, some_dtype, unknown
from keras._engine.dtypes import as_dtype, floatx, floatx_name, is_keras3
from keras._engine.policies import policy_name
from keras._engine.tensors import TensorLike, as_tensor, is_symbolic, result, shown, sizes_of
from keras._engine.variables import new_variable
from keras._losses import functions
from keras._losses.targets import compared, reshaped, same_count, same_rank

__partial__ = True

def _matches(name, y_true, y_pred):
    shape = compared(name, y_true, y_pred) if is_keras3() else unknown()
    return result(shape, floatx(), y_true, y_pred)

def _classes(scores):
    """What argmax leaves of the scores. TensorFlow's keeps a scalar as it is."""
    return result(shape_of(scores)[:-1], some_dtype(), scores)

def _accuracy(y_true, y_pred):
    return _matches("accuracy", *same_rank(y_true, y_pred))

def binary_accuracy(y_true: TensorLike, y_pred: TensorLike, threshold=0.5):
    return _matches("binary_accuracy", *same_rank(y_true, y_pred))

def categorical_accuracy(y_true: TensorLike, y_pred: TensorLike):
    if not certainly(ndim_of(y_true) <= ndim_of(y_pred)):
        return result(unknown(), floatx(), y_true, y_pred)
    return _matches("categorical_accuracy", _classes(y_true), _classes(y_pred))

def sparse_categorical_accuracy(y_true: TensorLike, y_pred: TensorLike):
    true = shape_of(y_true)
    if certainly(len(true) == ndim_of(y_pred) and true[-1:] == (1,)):
        y_true = reshaped(y_true, true[:-1])
    elif not certainly(len(true) != ndim_of(y_pred) or true[-1:] != (1,)):
        return result(unknown(), floatx(), y_true, y_pred)
    matches = _matches("sparse_categorical_accuracy", y_true, _classes(y_pred))
    is_final = ndim_of(matches) < 2 or shape_of(matches)[-1] != 1
    return matches if certainly(is_final) else reshaped(matches, unknown())

def sparse_top_k_categorical_accuracy(
    y_true: TensorLike, y_pred: TensorLike, k=5, from_sorted_ids=False
):
    if certainly(ndim_of(y_pred) >= 2 and ndim_of(y_true) >= 1 and not from_sorted_ids):
        rows = product(shape_of(y_pred)[:-1])
        same_count("top-k accuracy", y_true, y_pred, product(shape_of(y_true)), rows)
        return result(shape_of(y_true), floatx(), y_true, y_pred)
    return result(unknown(), floatx(), y_true, y_pred)

def top_k_categorical_accuracy(y_true: TensorLike, y_pred: TensorLike, k=5):
    return sparse_top_k_categorical_accuracy(_classes(y_true), y_pred, k)

def _require_values(*tensors):
    if certainly(is_symbolic(*tensors)):
        advice = "update it in the `call` of a layer, or pass it to compile"
        raise ValueError(
            "a metric cannot count symbolic tensors", rule="argument-type", help=advice
        )

class Metric:
    __partial__ = True
    def __init__(self, dtype=None, name=None, **kwargs):
        self.name = name or unknown()
        # Keras 2 has the name first, and each metric treats other dtypes in its own way.
        is_usual = is_keras3() and certainly(policy_name(dtype or floatx_name()) == "float32")
        self._dtype = (
            floatx() if is_usual and certainly(floatx_name() == "float32") else some_dtype()
        )
    def add_variable(self, shape=(), initializer=None, dtype=None, *args, **options):
        if not is_keras3() or not certainly(isinstance(shape, (tuple, list))):
            return unknown()
        return new_variable(sizes_of(shape), self._dtype if dtype is None else as_dtype(dtype))
    add_weight = add_variable
    def __call__(self, *args, **kwargs):
        self.update_state(*args, **kwargs)
        return self.result()
    def update_state(self, *args, **kwargs): ...
    def result(self): ...
    def reset_state(self):
        return None

class _Scalar(Metric):
    """A metric of Keras's own with one value."""

    def __init__(self, name=None, dtype=None):
        super().__init__(dtype, name)
    def _compare(self, y_true, y_pred):
        """Checks that the targets fit the predictions."""
    def update_state(self, y_true, y_pred, sample_weight=None):
        if is_keras3():
            _require_values(y_true, y_pred)
            self._compare(as_tensor(y_true), as_tensor(y_pred))
        return unknown()
    def result(self):
        return result((), self._dtype)

class Mean(_Scalar):
    def update_state(self, values, sample_weight=None):
        return unknown()

class Sum(Mean): ...

class MeanMetricWrapper(_Scalar):
    def __init__(self, fn, name=None, dtype=None, **kwargs):
        super().__init__(name, dtype)
        escape(fn, kwargs)

class _Counting(_Scalar):
    """It counts the predictions above a threshold, each against its own target."""

    def __init__(self, thresholds=None, top_k=None, class_id=None, name=None, dtype=None):
        super().__init__(name, dtype)
        self._is_scalar = thresholds is None or isinstance(thresholds, float)
        self._takes_all = class_id is None
    def _compare(self, y_true, y_pred):
        if certainly(self._takes_all):
            counts = product(shape_of(y_true)), product(shape_of(y_pred))
            same_count(type(self).__name__, y_true, y_pred, *counts)
    def result(self):
        return result(() if certainly(self._is_scalar) else unknown(), self._dtype)

class Precision(_Counting): ...
class Recall(_Counting): ...

class TruePositives(_Counting):
    def __init__(self, thresholds=None, name=None, dtype=None):
        super().__init__(thresholds, name=name, dtype=dtype)

class TrueNegatives(TruePositives): ...
class FalsePositives(TruePositives): ...
class FalseNegatives(TruePositives): ...

class AUC(_Counting):
    def __init__(
        self,
        num_thresholds=200,
        curve="ROC",
        summation_method="interpolation",
        name=None,
        dtype=None,
        thresholds=None,
        multi_label=False,
        num_labels=None,
        label_weights=None,
        from_logits=False,
    ):
        super().__init__(name=name, dtype=dtype)
        self._takes_all = not multi_label

class MeanIoU(_Counting):
    def __init__(
        self,
        num_classes,
        name=None,
        dtype=None,
        ignore_class=None,
        sparse_y_true=True,
        sparse_y_pred=True,
        axis=-1,
    ):
        super().__init__(name=name, dtype=dtype)
        self._takes_all = sparse_y_true and sparse_y_pred
    def result(self):
        return result((), some_dtype())

class FBetaScore(_Counting):
    def __init__(self, average=None, beta=1.0, threshold=None, name=None, dtype=None):
        super().__init__(name=name, dtype=dtype)
        self._is_scalar = average is not None
    def _compare(self, y_true, y_pred):
        name = type(self).__name__
        for what, x in (("targets", y_true), ("predictions", y_pred)):
            if certainly(ndim_of(x) != 2):
                message = f"{name} needs {what} of (batch, classes), not {shown(shape_of(x))}"
                raise ValueError(message, rule="shape")
        compared(name, y_true, y_pred)

class F1Score(FBetaScore):
    def __init__(self, average=None, threshold=None, name=None, dtype=None):
        super().__init__(average, 1.0, threshold, name, dtype)

class _Averaged(_Scalar):
    """The mean of a function."""

    def __init__(self, name=None, dtype=None):
        super().__init__(name, dtype)
        self._is_usual = True
    def _compare(self, y_true, y_pred):
        if certainly(self._is_usual):
            type(self)._function(y_true, y_pred)

class _Tunable(_Averaged):
    """The function has options, of which an axis changes what fits."""

    def __init__(self, name=None, dtype=None, *args, axis=-1, **options):
        super().__init__(name, dtype)
        self._is_usual = axis == -1 and len(args) == 0 and "ignore_class" not in options

class Accuracy(_Averaged):
    _function = _accuracy

class BinaryAccuracy(_Tunable):
    _function = binary_accuracy

class CategoricalAccuracy(_Averaged):
    _function = categorical_accuracy

class SparseCategoricalAccuracy(_Averaged):
    _function = sparse_categorical_accuracy

class BinaryCrossentropy(_Tunable):
    _function = functions.binary_crossentropy

class CategoricalCrossentropy(_Tunable):
    _function = functions.categorical_crossentropy

class SparseCategoricalCrossentropy(_Tunable):
    _function = functions.sparse_categorical_crossentropy

class MeanSquaredError(_Averaged):
    _function = functions.mean_squared_error

class RootMeanSquaredError(_Averaged):
    _function = functions.mean_squared_error

class MeanAbsoluteError(_Averaged):
    _function = functions.mean_absolute_error

class MeanAbsolutePercentageError(_Averaged):
    _function = functions.mean_absolute_percentage_error

class MeanSquaredLogarithmicError(_Averaged):
    _function = functions.mean_squared_logarithmic_error

class LogCoshError(_Averaged):
    _function = functions.log_cosh

class CosineSimilarity(_Tunable):
    _function = functions.cosine_similarity

class Hinge(_Averaged):
    _function = functions.hinge

class SquaredHinge(_Averaged):
    _function = functions.squared_hinge

class CategoricalHinge(_Averaged):
    _function = functions.categorical_hinge

class KLDivergence(_Averaged):
    _function = functions.kl_divergence

class Poisson(_Averaged):
    _function = functions.poisson

class TopKCategoricalAccuracy(_Averaged):
    _function = top_k_categorical_accuracy
    def __init__(self, k=5, name=None, dtype=None):
        super().__init__(name, dtype)

class SparseTopKCategoricalAccuracy(_Averaged):
    _function = sparse_top_k_categorical_accuracy
    def __init__(self, k=5, name=None, dtype=None, from_sorted_ids=False):
        super().__init__(name, dtype)
        self._is_usual = not from_sorted_ids
