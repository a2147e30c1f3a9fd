from numpy._indexing.grids import *
from numpy._indexing.iterators import *
from numpy._indexing.positions import *
