from sklearn._estimator import ProbabilisticClassifier

__partial__ = True

class GaussianNB(ProbabilisticClassifier):
    def _described(self):
        return GaussianNB

class MultinomialNB(ProbabilisticClassifier):
    def _described(self):
        return MultinomialNB

class BernoulliNB(ProbabilisticClassifier):
    def _described(self):
        return BernoulliNB
