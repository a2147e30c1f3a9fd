"""The shapes that Keras documents for this data set."""

from keras._engine.samples import split_sizes, tables

__partial__ = True

def load_data(path="boston_housing.npz", test_split=0.2, seed=113):
    return tables(split_sizes(506, test_split), 13)
