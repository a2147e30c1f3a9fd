"""What all estimators share: `fit` fixes the number of features, and later calls must keep to it.

A user's subclass may override any step, so only instances of the described classes are followed.
"""

from arraylens import (
    certainly,
    contents_of,
    escape,
    is_array,
    known,
    new_array,
    same_size,
    some_dtype,
    some_size,
    unknown,
)
from sklearn import _output
from sklearn._samples import FLOAT, check_column, computed_dtype, dense, is_dense, same_count, table

def _abandon(model):
    model._is_followed = False
    escape(model)
    return model

def follows(model):
    if certainly(model._is_followed):
        return True
    _abandon(model)
    return False

def queried(model, X):
    """The table for a fitted model to work on, or None if the result cannot be known."""
    if not follows(model):
        return None
    a, expected = table(X), model.n_features_in_
    name = type(model).__name__
    same_size(a.shape[1], expected, f"{name} was fitted on {expected} features, not {a.shape[1]}")
    return a if is_dense(X) and certainly(_output.IS_NUMPY) else None

def result_dtype(model, a):
    return computed_dtype(a) if certainly(model._fitted_dtype == FLOAT) else some_dtype()

class Estimator:
    __partial__ = True

    def __init__(self, *args, **options):
        # A kernel of the user's own may take samples of any kind.
        is_usual = isinstance(options.get("kernel", ""), str) and not options.get("warm_start")
        if certainly(type(self) is self._described() and is_usual):
            self._is_followed = True
        else:
            _abandon(self)
    def _described(self):
        return None
    def _learn(self, a, y):
        """Sets the fitted attributes. It must set all of them, or an earlier fit's would stay."""
        return None
    def fit(self, X, y=None, *args, **options):
        if follows(self):
            a = table(X)
            self.n_features_in_ = a.shape[1]
            self._fitted_dtype = computed_dtype(a)
            self._learn(a, y)
        return self
    def get_params(self, *args, **options): ...
    def set_params(self, **options):
        return _abandon(self)

class Supervised(Estimator):
    _takes_several_targets = False

    def _learn(self, a, y):
        same_count(a.shape[0], y)
        shape = dense(y).shape
        if not self._takes_several_targets:
            check_column(y)
            self._target_shape = ()
        elif certainly(len(shape) == 1 or (len(shape) == 2 and shape[1] > 1)):
            self._target_shape = shape[1:]
        else:
            # Whether a single column stays one differs by estimator and by release.
            self._target_shape = unknown()
    def score(self, X, y, *args, **options):
        a = queried(self, X)
        if a is not None:
            same_count(a.shape[0], y)
        return unknown()

class Regressor(Supervised):
    def _learn(self, a, y):
        super()._learn(a, y)
        self._fitted_dtype = computed_dtype(a, dense(y))
    def predict(self, X, *args, **options):
        a = queried(self, X)
        if a is None or not certainly(len(options) == 0):
            return unknown()
        return new_array(a.shape[:1] + self._target_shape, result_dtype(self, a))

def class_count(labels):
    values = contents_of(labels)
    if values is None or not known(values):
        return some_size(1)
    return len([value for at, value in enumerate(values) if value not in values[:at]])

def label_dtype(y):
    """Text may come back as objects, and a pandas column as another kind of number."""
    dtype = dense(y).dtype
    is_plain = is_array(y) or isinstance(y, (list, tuple))
    return dtype if certainly(is_plain and dtype.kind in "iuf") else some_dtype()

class Classifier(Supervised):
    def _learn(self, a, y):
        super()._learn(a, y)
        self._class_count = class_count(dense(y))
        self.classes_ = unknown()
        if certainly(self._target_shape == ()):
            self.classes_ = new_array((self._class_count,), label_dtype(y))
    def predict(self, X, *args, **options):
        a = queried(self, X)
        if a is None or not certainly(is_array(self.classes_) or len(self._target_shape) == 1):
            return unknown()
        dtype = self.classes_.dtype if certainly(is_array(self.classes_)) else some_dtype()
        return new_array(a.shape[:1] + self._target_shape, dtype)

class ProbabilisticClassifier(Classifier):
    def predict_proba(self, X, *args, **options):
        a = queried(self, X)
        # Several targets give a list of arrays.
        if a is None or not certainly(self._target_shape == ()):
            return unknown()
        return new_array((a.shape[0], self._class_count), result_dtype(self, a))

class Transformer(Estimator):
    def _transformed(self, a):
        return unknown()
    def transform(self, X, *args, **options):
        a = queried(self, X)
        return unknown() if a is None else self._transformed(a)
    def fit_transform(self, X, y=None, *args, **options):
        if not follows(self):
            return unknown()
        return self.fit(X, y).transform(X)
    def set_output(self, **options):
        return _abandon(self)
