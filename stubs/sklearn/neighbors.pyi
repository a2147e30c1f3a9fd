from sklearn._estimator import ProbabilisticClassifier, Regressor

__partial__ = True

class KNeighborsClassifier(ProbabilisticClassifier):
    _takes_several_targets = True
    def _described(self):
        return KNeighborsClassifier

class KNeighborsRegressor(Regressor):
    _takes_several_targets = True
    def _described(self):
        return KNeighborsRegressor
