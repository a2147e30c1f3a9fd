from numpy._creation.bits import *
from numpy._creation.converting import *
from numpy._creation.filled import *
from numpy._creation.matrices import *
from numpy._creation.ranges import *
from numpy._creation.reading import *
