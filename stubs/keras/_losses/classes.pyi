"""The losses as objects, which weigh the samples' values and reduce them to one."""

from arraylens import certainly, escape, is_unknown, known, nearest, shape_of, some_dtype, unknown
from arraylens.tensors import is_tensor
from keras._engine.dtypes import floatx_name, is_float, is_keras3
from keras._engine.policies import policy_dtypes
from keras._engine.structures import is_nested
from keras._engine.tensors import as_tensor, result
from keras._losses import functions
from keras._losses.targets import compared, same_rank

_REDUCTIONS = ("sum_over_batch_size", "sum", "none", "mean", "mean_with_sample_weight")

class Reduction:
    __partial__ = True
    NONE = "none"
    SUM = "sum"
    SUM_OVER_BATCH_SIZE = "sum_over_batch_size"

class Loss:
    __partial__ = True
    def __init__(self, name=None, reduction="sum_over_batch_size", dtype=None):
        if is_keras3() and known(reduction) and reduction is not None:
            if reduction not in _REDUCTIONS:
                close = nearest(str(reduction), _REDUCTIONS) or "sum_over_batch_size"
                raise ValueError(f'"{reduction}" is no reduction', help=f'did you mean "{close}"?')
        self.name, self.reduction = name or unknown(), reduction
        self._dtype = policy_dtypes(floatx_name() if dtype is None else dtype)[0]
    def __call__(self, y_true, y_pred, sample_weight=None):
        dtype = self._dtype if is_keras3() and certainly(is_float(self._dtype)) else some_dtype()
        if isinstance(self, LossFunctionWrapper) or not (is_nested(y_true) or is_nested(y_pred)):
            # Labels are left as integers, so that those which are known can be checked.
            takes_labels = getattr(self, "fn", None) is functions.sparse_categorical_crossentropy
            targets = as_tensor(y_true, None if certainly(takes_labels) else dtype)
            values = self.call(targets, as_tensor(y_pred, dtype))
        else:
            values = self.call(unknown(), unknown())
        values = as_tensor(values)
        shape = shape_of(values)
        if is_unknown(sample_weight):
            shape = unknown()
        elif sample_weight is not None:
            weighed, weights = same_rank(values, as_tensor(sample_weight))
            shape = _weighted(weighed, weights) if is_keras3() else unknown()
        if not known(self.reduction):
            shape = unknown()
        elif self.reduction not in (None, "none") and not certainly(shape == (0,)):
            shape = ()
        return result(shape, dtype, values)
    def call(self, y_true, y_pred): ...

def _weighted(values, weights):
    try:
        return compared("", weights, values)
    except ValueError:
        message = f"sample_weight {shape_of(weights)} does not fit the losses {shape_of(values)}"
        raise ValueError(message, rule="shape", help="give one weight to each sample") from None

class LossFunctionWrapper(Loss):
    def __init__(self, fn, reduction="sum_over_batch_size", name=None, dtype=None, **kwargs):
        super().__init__(name, reduction, dtype)
        self.fn, self._keys, self._values = fn, tuple(kwargs), tuple(kwargs.values())
    def call(self, y_true, y_pred):
        if not certainly(is_tensor(y_true) and is_tensor(y_pred)) or not known(self._keys):
            escape(self.fn)
            return unknown()
        y_true, y_pred = same_rank(y_true, y_pred)
        return self.fn(y_true, y_pred, **dict(zip(self._keys, self._values)))

class MeanSquaredError(LossFunctionWrapper):
    def __init__(self, reduction="sum_over_batch_size", name="mean_squared_error", dtype=None):
        super().__init__(functions.mean_squared_error, reduction, name, dtype)

class MeanAbsoluteError(LossFunctionWrapper):
    def __init__(self, reduction="sum_over_batch_size", name="mean_absolute_error", dtype=None):
        super().__init__(functions.mean_absolute_error, reduction, name, dtype)

class MeanAbsolutePercentageError(LossFunctionWrapper):
    def __init__(
        self, reduction="sum_over_batch_size", name="mean_absolute_percentage_error", dtype=None
    ):
        super().__init__(functions.mean_absolute_percentage_error, reduction, name, dtype)

class MeanSquaredLogarithmicError(LossFunctionWrapper):
    def __init__(
        self, reduction="sum_over_batch_size", name="mean_squared_logarithmic_error", dtype=None
    ):
        super().__init__(functions.mean_squared_logarithmic_error, reduction, name, dtype)

class CosineSimilarity(LossFunctionWrapper):
    def __init__(
        self, axis=-1, reduction="sum_over_batch_size", name="cosine_similarity", dtype=None
    ):
        super().__init__(functions.cosine_similarity, reduction, name, dtype, axis=axis)

class Huber(LossFunctionWrapper):
    def __init__(self, delta=1.0, reduction="sum_over_batch_size", name="huber_loss", dtype=None):
        super().__init__(functions.huber, reduction, name, dtype)

class LogCosh(LossFunctionWrapper):
    def __init__(self, reduction="sum_over_batch_size", name="log_cosh", dtype=None):
        super().__init__(functions.log_cosh, reduction, name, dtype)

class Hinge(LossFunctionWrapper):
    def __init__(self, reduction="sum_over_batch_size", name="hinge", dtype=None):
        super().__init__(functions.hinge, reduction, name, dtype)

class SquaredHinge(LossFunctionWrapper):
    def __init__(self, reduction="sum_over_batch_size", name="squared_hinge", dtype=None):
        super().__init__(functions.squared_hinge, reduction, name, dtype)

class CategoricalHinge(LossFunctionWrapper):
    def __init__(self, reduction="sum_over_batch_size", name="categorical_hinge", dtype=None):
        super().__init__(functions.categorical_hinge, reduction, name, dtype)

class KLDivergence(LossFunctionWrapper):
    def __init__(self, reduction="sum_over_batch_size", name="kl_divergence", dtype=None):
        super().__init__(functions.kl_divergence, reduction, name, dtype)

class Poisson(LossFunctionWrapper):
    def __init__(self, reduction="sum_over_batch_size", name="poisson", dtype=None):
        super().__init__(functions.poisson, reduction, name, dtype)

class BinaryCrossentropy(LossFunctionWrapper):
    def __init__(
        self,
        from_logits=False,
        label_smoothing=0.0,
        axis=-1,
        reduction="sum_over_batch_size",
        name="binary_crossentropy",
        dtype=None,
    ):
        super().__init__(
            functions.binary_crossentropy,
            reduction,
            name,
            dtype,
            label_smoothing=label_smoothing,
            axis=axis,
        )

class BinaryFocalCrossentropy(LossFunctionWrapper):
    def __init__(
        self,
        apply_class_balancing=False,
        alpha=0.25,
        gamma=2.0,
        from_logits=False,
        label_smoothing=0.0,
        axis=-1,
        reduction="sum_over_batch_size",
        name="binary_focal_crossentropy",
        dtype=None,
    ):
        super().__init__(
            functions.binary_focal_crossentropy,
            reduction,
            name,
            dtype,
            alpha=alpha,
            label_smoothing=label_smoothing,
            axis=axis,
        )

class CategoricalCrossentropy(LossFunctionWrapper):
    def __init__(
        self,
        from_logits=False,
        label_smoothing=0.0,
        axis=-1,
        reduction="sum_over_batch_size",
        name="categorical_crossentropy",
        dtype=None,
    ):
        super().__init__(
            functions.categorical_crossentropy,
            reduction,
            name,
            dtype,
            label_smoothing=label_smoothing,
            axis=axis,
        )

class CategoricalFocalCrossentropy(LossFunctionWrapper):
    def __init__(
        self,
        alpha=0.25,
        gamma=2.0,
        from_logits=False,
        label_smoothing=0.0,
        axis=-1,
        reduction="sum_over_batch_size",
        name="categorical_focal_crossentropy",
        dtype=None,
    ):
        super().__init__(
            functions.categorical_focal_crossentropy,
            reduction,
            name,
            dtype,
            alpha=alpha,
            label_smoothing=label_smoothing,
            axis=axis,
        )

class SparseCategoricalCrossentropy(LossFunctionWrapper):
    def __init__(
        self,
        from_logits=False,
        ignore_class=None,
        reduction="sum_over_batch_size",
        axis=-1,
        label_smoothing=0.0,
        name="sparse_categorical_crossentropy",
        dtype=None,
    ):
        super().__init__(
            functions.sparse_categorical_crossentropy,
            reduction,
            name,
            dtype,
            ignore_class=ignore_class,
            axis=axis,
            label_smoothing=label_smoothing,
        )

class SparseCategoricalFocalCrossentropy(LossFunctionWrapper):
    def __init__(
        self,
        alpha=0.25,
        gamma=2.0,
        from_logits=False,
        ignore_class=None,
        axis=-1,
        reduction="sum_over_batch_size",
        name="sparse_categorical_focal_crossentropy",
        dtype=None,
    ):
        super().__init__(
            functions.sparse_categorical_focal_crossentropy,
            reduction,
            name,
            dtype,
            alpha=alpha,
            ignore_class=ignore_class,
            axis=axis,
        )

class CategoricalGeneralizedCrossEntropy(LossFunctionWrapper):
    def __init__(
        self,
        q=0.5,
        reduction="sum_over_batch_size",
        name="categorical_generalized_cross_entropy",
        dtype=None,
    ):
        super().__init__(
            functions.categorical_generalized_cross_entropy, reduction, name, dtype, q=q
        )

class CTC(LossFunctionWrapper):
    def __init__(self, reduction="sum_over_batch_size", name="ctc", dtype=None):
        super().__init__(functions.ctc, reduction, name, dtype)

class Dice(LossFunctionWrapper):
    def __init__(self, reduction="sum_over_batch_size", name="dice", axis=None, dtype=None):
        super().__init__(functions.dice, reduction, name, dtype, axis=axis)

class Tversky(LossFunctionWrapper):
    def __init__(
        self,
        alpha=0.5,
        beta=0.5,
        reduction="sum_over_batch_size",
        name="tversky",
        axis=None,
        dtype=None,
    ):
        super().__init__(functions.tversky, reduction, name, dtype, alpha=alpha, axis=axis)

class Circle(LossFunctionWrapper):
    def __init__(
        self,
        gamma=80.0,
        margin=0.4,
        remove_diagonal=True,
        reduction="sum_over_batch_size",
        name="circle",
        dtype=None,
    ):
        super().__init__(functions.circle, reduction, name, dtype)
