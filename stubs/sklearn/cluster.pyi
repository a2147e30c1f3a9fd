from arraylens import certainly, new_array, parse_dtype, some_dtype, some_int, unknown
from sklearn._estimator import Estimator, Transformer, follows, queried, result_dtype

__partial__ = True

def _fit_predict(self, X, y=None, *args, **options):
    return self.fit(X).labels_ if follows(self) else unknown()

class KMeans(Transformer):
    def _described(self):
        return KMeans
    def __init__(self, n_clusters=8, **options):
        self.n_clusters = n_clusters
        super().__init__()
    def _learn(self, a, y):
        count = self.n_clusters if certainly(isinstance(self.n_clusters, int)) else some_int()
        if count > a.shape[0]:
            raise ValueError(f"{a.shape[0]} samples cannot form {count} clusters", rule="shape")
        self.cluster_centers_ = new_array((count, a.shape[1]), self._fitted_dtype)
        self.labels_ = new_array(a.shape[:1], parse_dtype("i4"))
    def _transformed(self, a):
        return new_array((a.shape[0], len(self.cluster_centers_)), result_dtype(self, a))
    def predict(self, X, *args, **options):
        a = queried(self, X)
        return unknown() if a is None else new_array(a.shape[:1], parse_dtype("i4"))
    fit_predict = _fit_predict

class _Labeller(Estimator):
    def _learn(self, a, y):
        self.labels_ = new_array(a.shape[:1], some_dtype())
    fit_predict = _fit_predict

class DBSCAN(_Labeller):
    def _described(self):
        return DBSCAN

class AgglomerativeClustering(_Labeller):
    def _described(self):
        return AgglomerativeClustering
