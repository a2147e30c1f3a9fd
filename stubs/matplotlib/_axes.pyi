"""Axes, the arrays that hold them, and the figures that make them."""

from arraylens import (
    alter,
    certainly,
    index_shape,
    new_array,
    parse_dtype,
    repeated,
    select,
    some_dtype,
    some_int,
    unknown,
)
from matplotlib import _drawing
from matplotlib._drawing import reads
from numpy._indexing.iterators import flatiter
from numpy._indexing.storing import assign
from numpy._ndarray import ndarray

class AnyAxes:
    """Axes of any projection. In three dimensions the same methods take other arguments."""

    __partial__ = True
    bar = barh = hist = imshow = loglog = plot = scatter = semilogx = semilogy = annotate = reads
    arrow = axhline = axhspan = axis = axvline = axvspan = boxplot = contour = contourf = reads
    errorbar = fill = fill_between = fill_betweenx = grid = hexbin = hist2d = hlines = reads
    legend = matshow = pcolor = pcolormesh = pie = quiver = stackplot = stairs = stem = reads
    step = streamplot = text = tick_params = violinplot = vlines = plot3D = plot_surface = reads
    plot_wireframe = scatter3D = set = set_aspect = set_title = set_xlabel = set_xlim = reads
    set_xscale = set_xticklabels = set_xticks = set_ylabel = set_ylim = set_yscale = reads
    set_yticklabels = set_yticks = set_zlabel = set_zlim = reads

class Axes(AnyAxes):
    def plot(self, *args, **options):
        return _drawing.plot(*args, **options)
    loglog = semilogx = semilogy = plot
    def scatter(self, x, y, s=None, c=None, *args, **options):
        return _drawing.scatter(x, y, s, c)
    def bar(self, x, height, width=0.8, bottom=None, *args, **options):
        return _drawing.bar(x, height, width, bottom)
    def barh(self, y, width, height=0.8, left=None, *args, **options):
        return _drawing.barh(y, width, height, left)
    def imshow(self, X, *args, **options):
        return _drawing.imshow(X)
    def hist(self, x, bins=None, *args, **options):
        return _drawing.hist(x, bins)
    def twinx(self, *args, **options):
        return Axes() if certainly(len(args) + len(options) == 0) else unknown()
    twiny = twinx

def _holds_axes(a):
    return certainly(a.dtype.kind == "O")

def _rearranged(result):
    return new_array(result.shape, result.dtype, None, AxesArray)

def _bare(a):
    return new_array(a.shape, a.dtype)

class _FlatAxes(flatiter):
    def __iter__(self):
        return iter(repeated(Axes(), some_int()))
    def __next__(self):
        return Axes()
    def __getitem__(self, index):
        item = super().__getitem__(index)
        return Axes() if certainly(isinstance(index, int)) else item
    def __setitem__(self, index, value):
        alter(self.base, self.base.shape, some_dtype())

class AxesArray(ndarray):
    """At run time a plain array of objects. The class records that they are all Axes."""

    __plain__ = True

    def __array_finalize__(self, source, /):
        # As for `np.empty_like(axes)`, which holds None.
        alter(self, self.shape, some_dtype())
    def __getitem__(self, index):
        if certainly(self.dtype.kind != "O"):
            return select(_bare(self), index)
        shape = index_shape(self.shape, index)
        if certainly(len(shape) > 0):
            return new_array(shape, self.dtype, None, AxesArray)
        if not _holds_axes(self):
            return unknown()
        parts = index if isinstance(index, tuple) else (index,)
        # `axes[0, ...]` is a 0-d array.
        return Axes() if certainly(len(shape) == 0 and len(parts) == self.ndim) else unknown()
    def __setitem__(self, index, value):
        assign(self, index, value)
        # An array cannot change its class, so a vague dtype says that it may now hold anything.
        alter(self, self.shape, some_dtype())
    @property
    def flat(self):
        return _FlatAxes(self) if _holds_axes(self) else unknown()
    @property
    def T(self):
        return _rearranged(_bare(self).T)
    def ravel(self, order="C"):
        return _rearranged(_bare(self).ravel(order))
    flatten = ravel
    def reshape(self, *shape, **options):
        return _rearranged(_bare(self).reshape(*shape, **options))

def _is_rectilinear(options):
    return certainly(all(name not in options for name in ("projection", "polar", "axes_class")))

def new_axes(options):
    if _is_rectilinear(options):
        return Axes()
    return AnyAxes() if certainly(options.get("projection") in ("3d", "polar")) else unknown()

def axes_grid(nrows, ncols, squeeze, subplot_kw):
    if not certainly(isinstance(nrows, int) and isinstance(ncols, int)):
        return unknown()
    if nrows < 1 or ncols < 1:
        raise ValueError(f"a grid cannot have {nrows} rows and {ncols} columns")
    options = {} if subplot_kw is None else subplot_kw
    if certainly(not squeeze or (nrows > 1 and ncols > 1)):
        shape = (nrows, ncols)
    elif certainly(squeeze and nrows == 1 and ncols == 1):
        return new_axes(options)
    elif certainly(squeeze and (nrows == 1 or ncols == 1) and nrows * ncols > 1):
        shape = (nrows * ncols,)
    else:
        return unknown()
    cls = AxesArray if _is_rectilinear(options) else ndarray
    return new_array(shape, parse_dtype("O"), None, cls)

class Figure:
    __partial__ = True
    colorbar = legend = savefig = set_size_inches = show = subplots_adjust = suptitle = reads
    text = tight_layout = reads
    def add_subplot(self, *args, **options):
        # It also takes axes that exist already.
        if certainly(all(isinstance(arg, int) for arg in args)):
            return new_axes(options)
        return unknown()
    def subplots(self, nrows=1, ncols=1, *, squeeze=True, subplot_kw=None, **options):
        return axes_grid(nrows, ncols, squeeze, subplot_kw)

def new_figure(options):
    return Figure() if certainly("FigureClass" not in options) else unknown()
