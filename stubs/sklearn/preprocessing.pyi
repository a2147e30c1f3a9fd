from arraylens import (
    certainly,
    default_int,
    known,
    new_array,
    parse_dtype,
    some_dtype,
    some_int,
    unknown,
)
from sklearn._estimator import Estimator, Transformer, follows
from sklearn._samples import check_column, computed_dtype, count_of, is_dense, table

__partial__ = True

def _kept_dtype(a):
    return a.dtype if certainly(a.dtype == parse_dtype("f4")) else computed_dtype(a)

class _Scaler(Transformer):
    def _transformed(self, a):
        return new_array(a.shape, _kept_dtype(a))
    def inverse_transform(self, X, *args, **options):
        if not follows(self) or not is_dense(X):
            return unknown()
        return self._transformed(table(X))

class StandardScaler(_Scaler):
    def _described(self):
        return StandardScaler
    def __init__(self, *, with_mean=True, with_std=True, **options):
        self.with_mean, self.with_std = with_mean, with_std
        super().__init__()
    def _learn(self, a, y):
        self.mean_ = self.scale_ = self.var_ = unknown()
        if certainly(self.with_mean and self.with_std):
            self.mean_ = new_array(a.shape[1:], self._fitted_dtype)
            self.scale_ = new_array(a.shape[1:], self._fitted_dtype)
            self.var_ = new_array(a.shape[1:], self._fitted_dtype)

class MinMaxScaler(_Scaler):
    def _described(self):
        return MinMaxScaler

class MaxAbsScaler(_Scaler):
    def _described(self):
        return MaxAbsScaler

class RobustScaler(_Scaler):
    def _described(self):
        return RobustScaler

class Normalizer(Transformer):
    def _described(self):
        return Normalizer
    def _transformed(self, a):
        return new_array(a.shape, _kept_dtype(a))

def _monomials(features, degree):
    """How many there are of at most this degree: `features + degree` choose `degree`."""
    count = 1
    for step in range(1, degree + 1):
        count = count * (features + step) // step
    return count

class PolynomialFeatures(Transformer):
    def _described(self):
        return PolynomialFeatures
    def __init__(self, degree=2, *, interaction_only=False, include_bias=True, **options):
        self.degree = degree
        self.interaction_only, self.include_bias = interaction_only, include_bias
        super().__init__()
    def _learn(self, a, y):
        self.n_output_features_ = some_int()
        if known((a.shape[1], self.degree, self.include_bias)) and isinstance(self.degree, int):
            if certainly(not self.interaction_only):
                count = _monomials(a.shape[1], self.degree)
                self.n_output_features_ = count if self.include_bias else count - 1
    def _transformed(self, a):
        return new_array((a.shape[0], self.n_output_features_), _kept_dtype(a))

# Its result is sparse by default.
class OneHotEncoder(Transformer):
    def _described(self):
        return OneHotEncoder

class LabelEncoder(Estimator):
    def _described(self):
        return LabelEncoder
    def fit(self, y):
        if follows(self):
            check_column(y)
        return self
    def transform(self, y):
        if not follows(self) or not is_dense(y):
            return unknown()
        check_column(y)
        count = count_of(y)
        # No labels give an empty array of floats.
        return new_array((count,), default_int() if certainly(count > 0) else some_dtype())
    fit_transform = transform
