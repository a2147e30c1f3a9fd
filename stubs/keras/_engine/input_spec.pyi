"""What a layer demands of its input."""

from arraylens import certainly, known, ndim_of, same_size, shape_of
from keras._engine.tensors import shown

class InputSpec:
    __partial__ = True
    def __init__(
        self,
        dtype=None,
        shape=None,
        ndim=None,
        max_ndim=None,
        min_ndim=None,
        axes=None,
        allow_last_axis_squeeze=False,
        name=None,
        optional=False,
    ):
        self.dtype, self.shape, self.name, self.optional = dtype, shape, name, optional
        self.ndim = ndim if shape is None else len(shape)
        self.min_ndim, self.max_ndim = min_ndim, max_ndim
        self.axes = {} if axes is None else axes
        self.allow_last_axis_squeeze = allow_last_axis_squeeze

def _rank_advice(name, x, least, most):
    rank = ndim_of(x)
    if certainly(rank == 2 and least == 3) and name in (
        "LSTM",
        "GRU",
        "SimpleRNN",
        "Bidirectional",
    ):
        return "it takes (batch, steps, features); a recurrent layer before it needs " + (
            "return_sequences=True"
        )
    if certainly(least is not None and rank == least - 1):
        return "the first axis is the batch, and a single feature or channel still needs its axis"
    if certainly(most is not None and rank == most + 1):
        return "the shape given to Input or input_shape leaves out the batch axis"
    return None

def check_rank(name, x, least, most):
    rank = ndim_of(x)
    if certainly((least is not None and rank < least) or (most is not None and rank > most)):
        if certainly(least == most):
            wanted = f"{least}"
        else:
            wanted = (
                f"at least {least}" if least is not None and rank < least else f"at most {most}"
            )
        message = f"{name} needs an input with {wanted} axes, but {shown(shape_of(x))} has {rank}"
        raise ValueError(message, rule="shape", help=_rank_advice(name, x, least, most))

def check_size(name, x, axis, size):
    shape = shape_of(x)
    if known(size) and certainly(-len(shape) <= axis < len(shape)):
        headline = f"{name} was built for size {size} on axis {axis}, but is given {shown(shape)}"
        same_size(shape[axis], size, headline)

def check_spec(name, x, spec):
    if not spec.allow_last_axis_squeeze:
        check_rank(name, x, spec.ndim, spec.ndim)
    check_rank(name, x, spec.min_ndim, spec.max_ndim)
    if certainly(isinstance(spec.axes, dict)):
        for axis, size in spec.axes.items():
            if size is not None:
                check_size(name, x, axis, size)
    if certainly(isinstance(spec.shape, (tuple, list))):
        for axis, size in enumerate(spec.shape):
            if size is not None:
                check_size(name, x, axis, size)
