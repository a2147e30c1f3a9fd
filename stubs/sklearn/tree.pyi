from sklearn._trees import TreeClassifier, TreeRegressor

__partial__ = True

class DecisionTreeClassifier(TreeClassifier):
    def _described(self):
        return DecisionTreeClassifier

class DecisionTreeRegressor(TreeRegressor):
    def _described(self):
        return DecisionTreeRegressor
