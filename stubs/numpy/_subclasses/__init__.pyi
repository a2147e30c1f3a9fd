from numpy._subclasses.mapped import memmap as memmap
from numpy._subclasses.matrices import *
from numpy._subclasses.records import recarray as recarray
from numpy._subclasses.records import record as record
