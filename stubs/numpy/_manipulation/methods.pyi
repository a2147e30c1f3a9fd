"""The methods that rearrange elements. Scalars have all but the last few."""

from arraylens import new_array, touch
from numpy._array_like import ArrayData, ArrayLike
from numpy._manipulation import axes as permuting
from numpy._manipulation import editing, reshaping, searching, sorting, taking
from numpy._manipulation.arguments import ClipMode, Indices, Order, Side, along
from numpy._manipulation.results import view_of
from numpy._shape_like import Axes, Int
from numpy._version import VERSION

class ManipulationMethods:
    @property
    def T(self):
        return view_of(self, self.shape[::-1])
    def reshape(self, *shape, order: Order = "C", copy=None):
        return reshaping._reshaped_by_method(self, shape, order, copy)
    def ravel(self, order: Order = "C"):
        return new_array((self.size,), self.dtype, self if order == "C" else None)
    def flatten(self, order: Order = "C"):
        return new_array((self.size,), self.dtype, self if order == "C" else None)
    def squeeze(self, axis: Axes = None):
        return reshaping.squeeze(self, axis)
    def transpose(self, *axes):
        return permuting.transpose(self, axes[0] if len(axes) == 1 else axes or None)
    def swapaxes(self, axis1: Int, axis2: Int, /):
        return permuting.swapaxes(self, axis1, axis2)
    def diagonal(self, offset: Int = 0, axis1: Int = 0, axis2: Int = 1):
        return permuting.diagonal(self, offset, axis1, axis2)
    def repeat(self, repeats: Indices, axis: None | Int = None):
        return editing.repeat(self, repeats, axis)
    def take(self, indices: Indices, axis: None | Int = None, out=None, mode: ClipMode = "raise"):
        return taking.take(self, indices, axis, out, mode)
    def put(self, indices: Indices, values, mode: ClipMode = "raise"):
        taking._put(self, indices, values, mode)
    def choose(self, *choices, out=None, mode: ClipMode = "raise"):
        return taking.choose(self, choices[0] if len(choices) == 1 else choices, out, mode)
    def compress(self, condition: ArrayData, axis: None | Int = None, out=None):
        return taking.compress(condition, self, axis, out)
    def nonzero(self):
        return searching.nonzero(self)
    def searchsorted(self, v: ArrayData, side: Side = "left", sorter: None | ArrayLike = None):
        return searching.searchsorted(self, v, side, sorter)
    def sort(
        self,
        axis: Int = -1,
        kind: sorting._Kind = None,
        order=None,
        *,
        stable=None,
        descending=None,
    ):
        sorting._check_sort(self, kind, order, stable, descending)
        along(self, axis)
        touch(self)
    def argsort(
        self,
        axis: None | Int = -1,
        kind: sorting._Kind = None,
        order=None,
        *,
        stable=None,
        descending=None,
    ):
        return sorting.argsort(self, axis, kind, order, stable=stable, descending=descending)

class ArrayManipulationMethods:
    if VERSION >= (2, 0):
        @property
        def mT(self):
            return permuting._matrix_transposed(self)

    def partition(
        self, kth: ArrayData, axis: Int = -1, kind: sorting._Selection = "introselect", order=None
    ):
        sorting._partitioned(self, *along(self, axis), kth, order)
        touch(self)
    def argpartition(
        self,
        kth: ArrayData,
        axis: None | Int = -1,
        kind: sorting._Selection = "introselect",
        order=None,
    ):
        return sorting.argpartition(self, kth, axis, kind, order)
