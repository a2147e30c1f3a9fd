from sklearn._trees import TreeClassifier, TreeRegressor

__partial__ = True

class RandomForestClassifier(TreeClassifier):
    def _described(self):
        return RandomForestClassifier

class RandomForestRegressor(TreeRegressor):
    def _described(self):
        return RandomForestRegressor

class ExtraTreesClassifier(TreeClassifier):
    def _described(self):
        return ExtraTreesClassifier

class ExtraTreesRegressor(TreeRegressor):
    def _described(self):
        return ExtraTreesRegressor

class GradientBoostingClassifier(TreeClassifier):
    _takes_several_targets = False
    def _described(self):
        return GradientBoostingClassifier

class GradientBoostingRegressor(TreeRegressor):
    _takes_several_targets = False
    def _described(self):
        return GradientBoostingRegressor
