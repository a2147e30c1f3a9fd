"""The methods that arrays and scalars share."""

from arraylens import new_array
from numpy._manipulation.reshaping import reshape

class ManipulationMethods:
    def reshape(self, *shape, order="C"):
        return reshape(self, shape[0] if len(shape) == 1 else shape, order)
    @property
    def T(self):
        return new_array(self.shape[::-1], self.dtype)
