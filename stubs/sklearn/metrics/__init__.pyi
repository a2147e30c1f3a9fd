"""Scores. One is a Python float in some releases and a NumPy scalar in others, so it is unknown."""

from arraylens import certainly, new_array, parse_dtype, some_dtype, some_size, unknown
from sklearn._samples import check_column, count_of, same_count
from sklearn.metrics.pairwise import euclidean_distances as euclidean_distances

__partial__ = True

def _compare(first, second, options):
    # The names of the first two parameters differ by metric and by release.
    count = same_count(count_of(first), second)
    same_count(count, options.get("sample_weight"))

def _score(first=None, second=None, /, *args, **options):
    truth = options.get("y_true", first)
    _compare(truth, options.get("y_pred", options.get("y_score", second)), options)
    return unknown()

accuracy_score = balanced_accuracy_score = f1_score = precision_score = recall_score = _score
classification_report = cohen_kappa_score = matthews_corrcoef = jaccard_score = _score
roc_auc_score = average_precision_score = log_loss = brier_score_loss = hamming_loss = _score
mean_squared_error = root_mean_squared_error = mean_absolute_error = r2_score = _score
mean_absolute_percentage_error = median_absolute_error = explained_variance_score = _score
adjusted_rand_score = normalized_mutual_info_score = silhouette_score = _score

def confusion_matrix(y_true, y_pred, *, labels=None, **options):
    _compare(y_true, y_pred, options)
    check_column(y_true)
    check_column(y_pred)
    size = count_of(labels) if certainly(labels is not None) else some_size(1)
    is_counted = options.get("normalize") is None and options.get("sample_weight") is None
    return new_array((size, size), parse_dtype("i8") if certainly(is_counted) else some_dtype())

def roc_curve(y_true, y_score, **options):
    _compare(y_true, y_score, options)
    check_column(y_score)
    count = some_size(1)
    return tuple([new_array((count,), some_dtype()) for _ in range(3)])
