from numpy._calculation.reductions import *
