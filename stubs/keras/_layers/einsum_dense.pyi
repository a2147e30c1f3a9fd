"""A dense layer whose product is written as Einstein summation."""

from arraylens import certainly, known, ndim_of, same_size, shape_of, some_int, unknown
from arraylens.einsum import einsum_shape
from keras._activations import _check_activation
from keras._engine.layer import BuiltIn
from keras._engine.tensors import result, shown
from keras._layers.arguments import whole
from keras._layers.results import activated, is_eager, weighted_dtype

def _terms(equation):
    """The labels of the input, kernel and output, and whether the first two begin with "..."."""
    if not known(equation) or equation.count(",") != 1 or equation.count("->") != 1:
        return None
    operands, output = equation.split("->")
    source, kernel = operands.split(",")
    is_elided = source.startswith("...") and output.startswith("...")
    terms = (source[3:], kernel, output[3:]) if is_elided else (source, kernel, output)
    labels = "".join(terms)
    return None if "." in labels or " " in labels or "" in terms else (*terms, is_elided)

class EinsumDense(BuiltIn):
    def __init__(
        self,
        equation,
        output_shape,
        activation=None,
        bias_axes=None,
        kernel_initializer="glorot_uniform",
        bias_initializer="zeros",
        kernel_regularizer=None,
        bias_regularizer=None,
        kernel_constraint=None,
        bias_constraint=None,
        lora_rank=None,
        lora_alpha=None,
        quantization_config=None,
        **kwargs,
    ):
        super().__init__(**kwargs)
        self.equation, self.bias_axes, self.lora_rank = equation, bias_axes, lora_rank
        self._activation = _check_activation(activation)
        if isinstance(output_shape, (list, tuple)):
            self._sizes = tuple(
                [None if n is None else whole(n, "output_shape") for n in output_shape]
            )
        else:
            self._sizes = (whole(output_shape, "output_shape"),)
    def _labelled(self, shape):
        """The size of each label, or None where the equation or its lengths are not followed."""
        terms = _terms(self.equation)
        if terms is None or not known(len(shape)) or not known(len(self._sizes)):
            return None
        source, kernel, output, is_elided = terms
        elided = len(shape) - len(source)
        if elided < 0 or (elided > 0 and not is_elided):
            raise ValueError(f'"{self.equation}" cannot take {shown(shape)}', rule="shape")
        declared = self._sizes if elided > 0 else shape[:1] + self._sizes
        if len(declared) < len(output):
            message = f'"{self.equation}" needs more sizes in `output_shape` than {self._sizes}'
            raise IndexError(message, rule="shape")
        if len(declared) > len(output):
            return None
        sizes = dict(zip(list(source), shape[elided:]))
        for label, size in zip(list(output), declared):
            if label not in source and label not in kernel:
                raise ValueError(f'the output\'s "{label}" is in neither operand', rule="shape")
            if label not in source:
                sizes[label] = size
            elif size is not None:
                headline = f"`output_shape` {self._sizes} does not fit the input {shown(shape)}"
                same_size(size, sizes[label], headline)
        for label in list(kernel):
            if label not in source and label not in output:
                raise ValueError(f'the kernel\'s "{label}" has no size', rule="shape")
            if sizes[label] is None:
                raise ValueError(f'`output_shape` must give the size of "{label}"', rule="shape")
        return sizes
    def _build(self, x):
        sizes = self._labelled(shape_of(x))
        self._is_followed = sizes is not None and known(self.bias_axes)
        if not self._is_followed or self.lora_rank:
            self._count(some_int())
        if not self._is_followed:
            return
        _, kernel, output, _ = _terms(self.equation)
        self._ranks = (ndim_of(x), ndim_of(x))
        self.kernel = self._weight(tuple([sizes[label] for label in list(kernel)]))
        if self.bias_axes is not None:
            if any([label not in output for label in list(self.bias_axes)]):
                raise ValueError(f'the bias axes "{self.bias_axes}" are not all in "{output}"')
            first = min([output.index(label) for label in list(self.bias_axes)])
            labels = list(output[first:])
            self.bias = self._weight(
                tuple([sizes[i] if i in self.bias_axes else 1 for i in labels])
            )
    def _output(self, inputs, training=None):
        dtype = weighted_dtype(self, inputs)
        if not certainly(self._is_followed):
            return result(unknown(), dtype, inputs)
        shape = shape_of(inputs)
        if is_eager(inputs):
            shape = einsum_shape(self.equation, (shape, shape_of(self.kernel)), False)[0]
            return activated(self._activation, result(shape, dtype, inputs))
        sizes = self._labelled(shape)
        source, _, output, _ = _terms(self.equation)
        if sizes is None or len(shape) - len(source) > 2:
            return result(unknown(), dtype, inputs)
        rest = shape[: len(shape) - len(source)]
        made = rest + tuple([sizes[label] for label in list(output)])
        # Where `output_shape` says None, so does the symbolic output.
        tail = made[len(made) - len(self._sizes) :]
        tail = [some_int() if given is None else size for given, size in zip(self._sizes, tail)]
        return result(made[: len(made) - len(tail)] + tuple(tail), dtype, inputs)
