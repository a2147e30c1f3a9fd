"""The start of a functional model."""

from arraylens import certainly, is_array, known, new_array, shape_of, some_size, unknown
from arraylens.tensors import attach, is_tensor
from keras._engine.dtypes import as_dtype, is_keras3
from keras._engine.layer import BuiltIn
from keras._engine.tensors import public_shape, sizes_of, symbolic_class

def input_sizes(shape, what):
    if certainly(isinstance(shape, int) and not is_array(shape)):
        if not is_keras3():
            return (shape,)
        message = f"{what} must be a tuple, not {shape}"
        raise ValueError(message, rule="argument-type", help=f"write ({shape},)")
    if certainly(isinstance(shape, (tuple, list))) and is_keras3():
        for size in shape:
            if certainly(not (size is None or is_array(size) or is_tensor(size))):
                if certainly(isinstance(size, (tuple, list, float)) or size < 0):
                    advice = "write None for a size that varies" if isinstance(size, int) else None
                    raise ValueError(f"{what} {shape} has the invalid size {size}", help=advice)
    return sizes_of(shape)

def _batched(batch_size, shape):
    return (batch_size, *shape) if certainly(isinstance(shape, (tuple, list))) else unknown()

class InputLayer(BuiltIn):
    def __init__(
        self,
        shape=None,
        batch_size=None,
        dtype=None,
        sparse=None,
        ragged=None,
        batch_shape=None,
        input_tensor=None,
        optional=False,
        name=None,
        **kwargs,
    ):
        super().__init__(name=name)
        shape = kwargs.get("input_shape", shape)
        batch_shape = kwargs.get("batch_input_shape", batch_shape)
        if not certainly(input_tensor is None):
            sizes, dtype = unknown(), unknown()
        elif certainly(batch_shape is not None):
            if certainly(shape is not None or batch_size is not None) and is_keras3():
                raise ValueError("batch_shape cannot be given together with shape or batch_size")
            sizes = input_sizes(batch_shape, "batch_shape")
        elif certainly(batch_shape is None and shape is None):
            if is_keras3():
                raise ValueError("an input needs a shape", rule="call")
            sizes = unknown()
        elif certainly(batch_shape is None):
            batch = some_size(1) if batch_size is None else batch_size
            sizes = (batch,) + input_sizes(shape, "the input's shape")
        else:
            sizes = unknown()
        self.built, self.optional, self._dtype = True, optional, as_dtype(dtype)
        self._variable_dtype = self._dtype
        given = batch_shape if certainly(batch_shape is not None) else _batched(batch_size, shape)
        if known(given) and given is not None and known(len(sizes)):
            self._open_sizes = tuple([size for size in sizes if not known(size)])
        else:
            self._open_sizes = unknown()
        tensor = new_array(sizes, self._dtype, None, symbolic_class())
        attach(tensor, ((self,), self, True))
        # The layers' rules know nothing of sparse and ragged placeholders.
        self._tensor = tensor if certainly(not sparse and not ragged) else unknown()
        self._first_call, self._first_output = (unknown(), self._tensor), self._tensor
    @property
    def batch_shape(self):
        tensor = self._tensor
        return public_shape(shape_of(tensor)) if certainly(is_tensor(tensor)) else unknown()

def Input(
    shape=None,
    batch_size=None,
    dtype=None,
    sparse=None,
    ragged=None,
    batch_shape=None,
    name=None,
    tensor=None,
    optional=False,
    **kwargs,
):
    if certainly(len(kwargs) > 0) and is_keras3():
        raise TypeError(f"Input has no parameter `{list(kwargs)[0]}`", rule="call")
    if not is_keras3():
        # Keras 2 has the name third.
        dtype = dtype if certainly(not isinstance(dtype, str) or name is not None) else unknown()
    layer = InputLayer(
        shape, batch_size, dtype, sparse, ragged, batch_shape, tensor, optional, name, **kwargs
    )
    return layer._tensor
