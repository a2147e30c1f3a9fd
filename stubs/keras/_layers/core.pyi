"""Dense layers, embeddings, and the layers that run or pass on something else."""

from arraylens import (
    certainly,
    contents_of,
    dtype_of,
    escape,
    is_array,
    is_unknown,
    known,
    same_shape,
    same_size,
    shape_of,
    some_dtype,
    unknown,
)
from arraylens.tensors import is_tensor, parameters_of
from keras._activations import _check_activation
from keras._engine.dtypes import is_keras3, on_tensorflow
from keras._engine.layer import BuiltIn, traced
from keras._engine.tensors import is_symbolic, public_shape, result, sizes_of
from keras._layers.arguments import check_initializers, extras, whole
from keras._layers.results import (
    activated,
    built_size,
    is_eager,
    needs_numbers,
    passed_on,
    weighted_dtype,
)

class Dense(BuiltIn):
    _ranks = (2, None)
    def __init__(
        self,
        units,
        activation=None,
        use_bias=True,
        kernel_initializer="glorot_uniform",
        bias_initializer="zeros",
        kernel_regularizer=None,
        bias_regularizer=None,
        activity_regularizer=None,
        kernel_constraint=None,
        bias_constraint=None,
        lora_rank=None,
        lora_alpha=None,
        quantization_config=None,
        **kwargs,
    ):
        self.units = whole(units, "units", 1)
        super().__init__(**kwargs)
        self._activation = _check_activation(activation)
        check_initializers(kernel_initializer, bias_initializer)
        self.use_bias = use_bias
        self.lora_rank = lora_rank
    def _build(self, x):
        self._fix(x, -1)
        self.kernel = self._weight((built_size(self, x, -1), self.units))
        self.bias = self._weight((self.units,)) if self.use_bias else None
        if self.lora_rank:
            self._count(self.lora_rank * (shape_of(x)[-1] + self.units))
    def _output(self, inputs, training=None):
        needs_numbers(self, inputs)
        shape = shape_of(inputs)[:-1] + (self.units,)
        return activated(self._activation, result(shape, weighted_dtype(self, inputs), inputs))

class TernaryDense(Dense):
    def __init__(self, units, threshold=None, activation=None, use_bias=True, *others, **kwargs):
        super().__init__(units, activation, use_bias, *others, **kwargs)

class Embedding(BuiltIn):
    def __init__(
        self,
        input_dim,
        output_dim,
        embeddings_initializer="uniform",
        embeddings_regularizer=None,
        embeddings_constraint=None,
        mask_zero=False,
        weights=None,
        lora_rank=None,
        lora_alpha=None,
        quantization_config=None,
        **kwargs,
    ):
        self.input_dim = whole(input_dim, "input_dim", 1)
        self.output_dim = whole(output_dim, "output_dim", 1)
        super().__init__(**extras(kwargs, ("input_length",)))
        check_initializers(embeddings_initializer)
        self.autocast = False
        self.mask_zero = mask_zero
        self.lora_rank = lora_rank
        if weights is not None and is_keras3():
            table = weights[0] if isinstance(weights, list) and len(weights) == 1 else weights
            if certainly(is_array(table)):
                expected = (self.input_dim, self.output_dim)
                same_shape((expected, shape_of(table)), "match the embeddings and `weights`,")
            self.build((None,))
    def _build(self, x):
        self.embeddings = self._weight((self.input_dim, self.output_dim))
        if self.lora_rank:
            self._count(self.lora_rank * (self.input_dim + self.output_dim))
    def _output(self, inputs):
        needs_numbers(self, inputs)
        self._check_indices(inputs)
        return result(shape_of(inputs) + (self.output_dim,), self._dtype, inputs)
    def _check_indices(self, x):
        indices = contents_of(x)
        if on_tensorflow() and known(indices) and indices and certainly(dtype_of(x).kind in "iu"):
            if certainly(max(indices) >= self.input_dim):
                message = f"an embedding of {self.input_dim} tokens has no index {max(indices)}"
                raise IndexError(message, help="`input_dim` must exceed the largest index")

class ReversibleEmbedding(Embedding):
    def __init__(
        self,
        input_dim,
        output_dim,
        tie_weights=True,
        embeddings_initializer="uniform",
        embeddings_regularizer=None,
        embeddings_constraint=None,
        mask_zero=False,
        reverse_dtype=None,
        logit_soft_cap=None,
        **kwargs,
    ):
        self.tie_weights, self.reverse_dtype = tie_weights, reverse_dtype
        super().__init__(input_dim, output_dim, embeddings_initializer, **kwargs)
    def _build(self, x):
        super()._build(x)
        if not self.tie_weights:
            self.reverse_embeddings = self._weight((self.output_dim, self.input_dim))
    def _output(self, inputs, reverse=False):
        if not reverse:
            return super()._output(inputs)
        shape, dtype = shape_of(inputs), self._dtype
        if is_eager(inputs):
            headline = f"embeddings of size {self.output_dim} cannot be compared with {shape}"
            same_size(shape[-1], self.output_dim, headline, "matmul")
        if not is_symbolic(inputs):
            is_plain = self.reverse_dtype is None and dtype_of(inputs) == dtype
            dtype = dtype if is_plain else some_dtype()
        return result(shape[:-1] + (self.input_dim,), dtype, inputs)

class Identity(BuiltIn):
    _takes_list = True
    def __init__(self, **kwargs):
        super().__init__(**kwargs)
    def _output(self, inputs):
        if is_tensor(inputs):
            return result(shape_of(inputs), dtype_of(inputs), inputs)
        return unknown()

class Masking(BuiltIn):
    def __init__(self, mask_value=0.0, **kwargs):
        super().__init__(**kwargs)
        self.mask_value = mask_value
    def _output(self, inputs):
        return passed_on(self, inputs)

class Lambda(BuiltIn):
    _takes_list = True
    def __init__(self, function, output_shape=None, mask=None, arguments=None, **kwargs):
        super().__init__(**kwargs)
        if certainly(not callable(function)):
            message = f"Lambda needs a function, not {type(function).__name__}"
            raise TypeError(message, help="pass the function itself, without calling it")
        self.function = function
        self.arguments = {} if arguments is None else arguments
        self._declared = output_shape
        self._is_declared = output_shape is not None
    def _run(self, inputs, mask, training):
        names = parameters_of(self.function)
        options = dict(self.arguments)
        if certainly("mask" in names):
            options["mask"] = unknown()
        if certainly("training" in names):
            options["training"] = unknown()
        return traced(self.function, inputs, **options)
    def _promised(self, tensors, inputs):
        escape(self.function)
        if callable(self._declared):
            shapes = [public_shape(shape_of(each)) for each in tensors]
            shape = self._declared(shapes[0] if is_tensor(inputs) else shapes)
        elif is_tensor(inputs):
            shape = public_shape(shape_of(inputs))[:1] + tuple(self._declared)
        else:
            shape = public_shape(shape_of(tensors[0]))[:1] + tuple(self._declared)
        if certainly(all([each is None or isinstance(each, int) for each in shape])):
            return result(sizes_of(shape), self._dtype, *tensors)
        return unknown()
    def _output(self, inputs, mask=None, training=None):
        tensors = list(inputs) if isinstance(inputs, (list, tuple)) else [inputs]
        if is_unknown(inputs) or not certainly(all([is_tensor(each) for each in tensors])):
            escape(self.function)
            return unknown()
        if not is_symbolic(*tensors):
            return self._run(inputs, mask, training)
        if self._declared is not None:
            return self._promised(tensors, inputs) if is_keras3() else unknown()
        # Keras traces the function on floats, and keeps only the shapes.
        floats = [result(shape_of(each), self._dtype, each) for each in tensors]
        outputs = self._run(floats[0] if is_tensor(inputs) else floats, mask, training)
        if is_tensor(outputs):
            dtype = self._dtype if is_keras3() else some_dtype()
            return result(shape_of(outputs), dtype, *tensors)
        if certainly(isinstance(outputs, (list, tuple)) and all([is_tensor(y) for y in outputs])):
            made = [result(shape_of(each), self._dtype, *tensors) for each in outputs]
            return made if isinstance(outputs, list) else tuple(made)
        return unknown()
