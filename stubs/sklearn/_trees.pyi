"""What single trees and their ensembles share."""

from arraylens import new_array
from sklearn._estimator import ProbabilisticClassifier, Regressor
from sklearn._samples import FLOAT

class TreeClassifier(ProbabilisticClassifier):
    _takes_several_targets = True
    def _learn(self, a, y):
        super()._learn(a, y)
        self.feature_importances_ = new_array(a.shape[1:], FLOAT)

class TreeRegressor(Regressor):
    _takes_several_targets = True
    def _learn(self, a, y):
        super()._learn(a, y)
        self.feature_importances_ = new_array(a.shape[1:], FLOAT)
