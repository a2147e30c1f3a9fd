"""The data sets that come with the package, and the generators of synthetic ones."""

from arraylens import (
    certainly,
    default_int,
    known,
    new_array,
    some_dtype,
    some_int,
    some_size,
    total,
    unknown,
)
from sklearn._bunch import Bunch
from sklearn._samples import FLOAT, dense

__partial__ = True

def _labelled(count, features):
    return new_array((count, features), FLOAT), new_array((count,), default_int())

def _loaded(pair, return_X_y, as_frame):
    if not certainly(not as_frame) or not known(return_X_y):
        return unknown()
    return pair if return_X_y else Bunch(*pair)

def load_iris(*, return_X_y=False, as_frame=False, **options):
    return _loaded(_labelled(150, 4), return_X_y, as_frame)

def load_wine(*, return_X_y=False, as_frame=False, **options):
    return _loaded(_labelled(178, 13), return_X_y, as_frame)

def load_breast_cancer(*, return_X_y=False, as_frame=False, **options):
    return _loaded(_labelled(569, 30), return_X_y, as_frame)

def load_diabetes(*, return_X_y=False, as_frame=False, **options):
    return _loaded((new_array((442, 10), FLOAT), new_array((442,), FLOAT)), return_X_y, as_frame)

def load_linnerud(*, return_X_y=False, as_frame=False, **options):
    return _loaded((new_array((20, 3), FLOAT), new_array((20, 3), FLOAT)), return_X_y, as_frame)

def load_digits(*, n_class=10, return_X_y=False, as_frame=False, **options):
    count = 1797 if certainly(n_class == 10) else some_size()
    digits = _loaded(_labelled(count, 64), return_X_y, as_frame)
    if certainly(isinstance(digits, Bunch)):
        digits.images = new_array((count, 8, 8), FLOAT)
    return digits

def _size(value):
    return value if certainly(isinstance(value, int)) else some_size()

def _count(n_samples):
    """Some generators also take a count for each class."""
    if certainly(isinstance(n_samples, (list, tuple))) and known(n_samples):
        return total(n_samples)
    return _size(n_samples)

def make_classification(n_samples=100, n_features=20, *, return_X_y=True, **options):
    count = _size(n_samples)
    return _labelled(count, _size(n_features)) if certainly(return_X_y) else unknown()

def make_regression(n_samples=100, n_features=100, *, n_targets=1, coef=False, **options):
    count, features = _size(n_samples), _size(n_features)
    if not known(coef):
        return unknown()
    # Both the targets and the weights lose every axis of size 1.
    X, y, weights = new_array((count, features), FLOAT), unknown(), unknown()
    if known(n_targets):
        targets = () if n_targets == 1 else (n_targets,)
        if certainly(count != 1):
            y = new_array((count, *targets), FLOAT)
        if certainly(features != 1):
            weights = new_array((features, *targets), FLOAT)
    return (X, y, weights) if coef else (X, y)

def make_blobs(n_samples=100, n_features=2, *, centers=None, return_centers=False, **options):
    if not known(return_centers):
        return unknown()
    if certainly(centers is None or isinstance(centers, int)):
        features = _size(n_features)
    else:
        given = dense(centers)
        features = given.shape[1] if certainly(given.ndim == 2) else some_size()
    pair = _labelled(_count(n_samples), features)
    return (*pair, new_array((some_int(), features), some_dtype())) if return_centers else pair

def make_moons(n_samples=100, **options):
    return _labelled(_count(n_samples), 2)

make_circles = make_moons

def _with_values(count, features):
    return new_array((count, features), FLOAT), new_array((count,), FLOAT)

def make_swiss_roll(n_samples=100, **options):
    return _with_values(_size(n_samples), 3)

make_s_curve = make_swiss_roll

def make_friedman1(n_samples=100, n_features=10, **options):
    return _with_values(_size(n_samples), _size(n_features))

def make_friedman2(n_samples=100, **options):
    return _with_values(_size(n_samples), 4)

make_friedman3 = make_friedman2

def make_hastie_10_2(n_samples=12000, **options):
    return _with_values(_size(n_samples), 10)

def make_low_rank_matrix(n_samples=100, n_features=100, **options):
    return new_array((_size(n_samples), _size(n_features)), FLOAT)

def make_spd_matrix(n_dim, **options):
    size = _size(n_dim)
    return new_array((size, size), FLOAT)
