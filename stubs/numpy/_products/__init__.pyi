from numpy._products.contractions import *
from numpy._products.expansions import *
from numpy._products.summation import *
