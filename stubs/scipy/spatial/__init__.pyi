from scipy.spatial import distance as distance

__partial__ = True
