from numpy._array_like import ArrayLike
from numpy._products.contractions import dot

class ProductMethods:
    def dot(self, b: ArrayLike, out=None):
        return dot(self, b, out)
