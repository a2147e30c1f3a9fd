from arraylens import certainly, new_array, smallest, some_size, unknown
from sklearn._estimator import Transformer, follows, result_dtype
from sklearn._samples import dense

__partial__ = True

class PCA(Transformer):
    def _described(self):
        return PCA
    def __init__(self, n_components=None, **options):
        self.n_components = n_components
        self.svd_solver = options.get("svd_solver", "auto")
        super().__init__()
    def _learn(self, a, y):
        count, most = self.n_components, smallest(a.shape)
        if certainly(isinstance(count, int)):
            if count > a.shape[0] or count > a.shape[1]:
                message = f"data of shape {a.shape} does not have {count} components"
                raise ValueError(message, rule="shape")
        elif certainly(count is None and self.svd_solver != "arpack"):
            count = most
        else:
            count = some_size()
        dtype = self._fitted_dtype
        self.n_components_ = count
        self.components_ = new_array((count, a.shape[1]), dtype)
        self.mean_ = new_array(a.shape[1:], dtype)
        self.explained_variance_ = new_array((count,), dtype)
        self.explained_variance_ratio_ = new_array((count,), dtype)
        self.singular_values_ = new_array((count,), dtype)
    def _transformed(self, a):
        return new_array((a.shape[0], len(self.components_)), result_dtype(self, a))
    def inverse_transform(self, X, **options):
        a = dense(X)
        if not follows(self) or not certainly(a.ndim == 2):
            return unknown()
        return new_array((a.shape[0], self.n_features_in_), result_dtype(self, a))
