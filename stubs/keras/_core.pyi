"""The names whose home is the top level of Keras."""

from keras._engine.policies import DTypePolicy as DTypePolicy
from keras._engine.tensors import KerasTensor as KerasTensor
from keras._engine.variables import Variable as Variable

__partial__ = True

class Initializer:
    __partial__ = True
    def __call__(self, *args, **options): ...
