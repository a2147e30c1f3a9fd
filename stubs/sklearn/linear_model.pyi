from arraylens import certainly, is_array, known, new_array, some_dtype, some_int, unknown
from sklearn._estimator import ProbabilisticClassifier, Regressor, queried, result_dtype
from sklearn._samples import dense

__partial__ = True

class _LinearRegressor(Regressor):
    _takes_several_targets = True
    def _learn(self, a, y):
        super()._learn(a, y)
        self._set_weights(a)
    def _set_weights(self, a):
        self.coef_ = unknown()
        if known(len(self._target_shape)):
            self.coef_ = new_array(self._target_shape + a.shape[1:], self._fitted_dtype)
    def predict(self, X, *args, **options):
        a = queried(self, X)
        # The weights may have been assigned by hand.
        if a is None or not certainly(is_array(self.coef_)):
            return unknown()
        return new_array(a.shape[:1] + self.coef_.shape[:-1], result_dtype(self, a))

class LinearRegression(_LinearRegressor):
    def _described(self):
        return LinearRegression
    def _learn(self, a, y):
        super()._learn(a, y)
        self._target_shape = dense(y).shape[1:]
        self._set_weights(a)

class Ridge(_LinearRegressor):
    def _described(self):
        return Ridge

class ElasticNet(_LinearRegressor):
    def _described(self):
        return ElasticNet

class Lasso(ElasticNet):
    def _described(self):
        return Lasso

class SGDRegressor(_LinearRegressor):
    _takes_several_targets = False
    def _described(self):
        return SGDRegressor

class LogisticRegression(ProbabilisticClassifier):
    def _described(self):
        return LogisticRegression
    def _learn(self, a, y):
        super()._learn(a, y)
        count = self._class_count
        # Two classes share one row of weights.
        rows = (1 if count == 2 else count) if known(count) else some_int()
        self.coef_ = new_array((rows, a.shape[1]), self._fitted_dtype)
        self.intercept_ = new_array((rows,), some_dtype())
    def decision_function(self, X):
        a = queried(self, X)
        if a is None or not known(self._class_count):
            return unknown()
        columns = () if self._class_count == 2 else (self._class_count,)
        return new_array(a.shape[:1] + columns, result_dtype(self, a))
