from tensorflow._ragged.constructors import *
from tensorflow._ragged.rows import RaggedTensor as RaggedTensor

__partial__ = True
