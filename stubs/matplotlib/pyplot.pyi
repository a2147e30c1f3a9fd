"""The functions that draw on the current axes, which are taken to have two dimensions."""

from matplotlib._axes import AnyAxes, axes_grid, new_axes, new_figure
from matplotlib._drawing import bar as bar
from matplotlib._drawing import barh as barh
from matplotlib._drawing import hist as hist
from matplotlib._drawing import imshow as imshow
from matplotlib._drawing import plot as plot
from matplotlib._drawing import reads
from matplotlib._drawing import scatter as scatter

__partial__ = True

loglog = semilogx = semilogy = plot

# Listed so that the lists which they are given keep their lengths.
annotate = arrow = axhline = axhspan = axis = axvline = axvspan = boxplot = contour = reads
contourf = errorbar = fill = fill_between = fill_betweenx = grid = hexbin = hist2d = reads
hlines = legend = matshow = pcolor = pcolormesh = pie = quiver = stackplot = stairs = stem = reads
step = streamplot = text = tick_params = violinplot = vlines = cla = clf = close = reads
colorbar = draw = figtext = imsave = pause = polar = savefig = show = subplots_adjust = reads
suptitle = tight_layout = title = xlabel = xlim = xscale = xticks = ylabel = ylim = yscale = reads
yticks = reads

def figure(*args, **options):
    return new_figure(options)

def gca(**options):
    return AnyAxes()

def subplot(*args, **options):
    return new_axes(options)

def subplots(nrows=1, ncols=1, *, squeeze=True, subplot_kw=None, **options):
    return new_figure(options), axes_grid(nrows, ncols, squeeze, subplot_kw)
