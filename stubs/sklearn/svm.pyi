from sklearn._estimator import Classifier, Regressor

__partial__ = True

# Whether it has `predict_proba` depends on its options.
class SVC(Classifier):
    def _described(self):
        return SVC

class LinearSVC(Classifier):
    def _described(self):
        return LinearSVC

class SVR(Regressor):
    def _described(self):
        return SVR

class LinearSVR(Regressor):
    def _described(self):
        return LinearSVR
