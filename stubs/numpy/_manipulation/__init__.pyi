from numpy._manipulation.reshaping import *
