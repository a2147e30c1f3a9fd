from numpy._creation.filled import *
