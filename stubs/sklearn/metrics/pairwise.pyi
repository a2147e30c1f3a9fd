from arraylens import certainly, new_array, same_size, unknown
from sklearn._samples import computed_dtype, is_dense, table

__partial__ = True

def _between(X, Y):
    other = X if certainly(Y is None) else Y
    a, b = table(X), table(other)
    same_size(a.shape[1], b.shape[1], f"{a.shape} and {b.shape} differ in their number of features")
    if not is_dense(X) or not is_dense(other):
        return unknown()
    return new_array((a.shape[0], b.shape[0]), computed_dtype(a, b))

def euclidean_distances(X, Y=None, *args, **options):
    return _between(X, Y)

cosine_similarity = cosine_distances = manhattan_distances = euclidean_distances
linear_kernel = rbf_kernel = polynomial_kernel = euclidean_distances
