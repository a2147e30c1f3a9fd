"""The preprocessing layers that turn text, numbers and categories into indices or counts."""

from arraylens import (
    broadcast,
    certainly,
    escape,
    is_array,
    known,
    repeated,
    same_shape,
    shape_of,
    some_dtype,
    some_int,
    some_size,
    unknown,
)
from keras._engine.dtypes import (
    INT32,
    INT64,
    STRING,
    dtype_name,
    floatx,
    is_keras3,
    on_tensorflow,
)
from keras._engine.layer import BuiltIn
from keras._engine.tensors import KerasTensor, as_tensor, is_symbolic, result
from keras._layers.arguments import extras, option, whole
from keras._layers.results import is_eager

_MODES = ("int", "one_hot", "multi_hot", "count")
_RENAMED = {"binary": "multi_hot", "tf-idf": "tf_idf"}

def _mode(value, options):
    return option(_RENAMED.get(value, value) if known(value) else value, "output_mode", options)

def _wide(dtype):
    """Other backends may narrow what TensorFlow computed."""
    return dtype if on_tensorflow() else some_dtype()

def _encoded(shape, mode, depth):
    if mode == "int":
        return shape
    if len(shape) == 0:
        return (depth,) if mode != "one_hot" else unknown()
    if mode == "one_hot":
        return shape[:-1] + (depth,) if len(shape) > 1 and shape[-1] == 1 else shape + (depth,)
    # Above two axes the eager and the symbolic results differ.
    return (
        shape[:-1] + (depth,)
        if len(shape) <= 2
        else repeated(some_int(), len(shape) - 1) + (depth,)
    )

class _Encoder(BuiltIn):
    _takes_data = True
    sparse = False
    def _encode(self, x, shape, depth, dtype):
        if not (
            known(self.output_mode) and (certainly(not self.sparse) or certainly(is_symbolic(x)))
        ):
            return unknown()
        return result(_encoded(shape, self.output_mode, depth), dtype, x)
    def _refuse_sparse_indices(self):
        if certainly(self.sparse and self.output_mode == "int"):
            raise ValueError('`sparse` needs an `output_mode` other than "int"')

class CategoryEncoding(_Encoder):
    def __init__(self, num_tokens=None, output_mode="multi_hot", sparse=False, **kwargs):
        super().__init__(**kwargs)
        self.output_mode, self.sparse = _mode(output_mode, _MODES[1:]), sparse
        if certainly(num_tokens is None or num_tokens < 1):
            raise ValueError(f"`num_tokens` must be at least 1, not {num_tokens}")
        self.num_tokens = num_tokens
    def _output(self, inputs, count_weights=None):
        x = as_tensor(inputs)
        if is_eager(x) and certainly(count_weights is not None and self.output_mode != "count"):
            raise ValueError('`count_weights` needs output_mode="count"')
        if certainly(isinstance(count_weights, list) or is_array(count_weights)) and is_eager(x):
            weights = shape_of(as_tensor(count_weights))
            if known(weights) and known(shape_of(x)):
                broadcast(weights, shape_of(x))
        return self._encode(x, shape_of(x), self.num_tokens, self._dtype)

class Hashing(_Encoder):
    def __init__(
        self, num_bins, mask_value=None, salt=None, output_mode="int", sparse=False, **kwargs
    ):
        if kwargs.get("dtype") is None:
            kwargs["dtype"] = "int64" if output_mode == "int" else dtype_name(floatx())
        super().__init__(**kwargs)
        if certainly(num_bins is None or num_bins <= 0):
            raise ValueError(f"`num_bins` must be at least 1, not {num_bins}")
        self.num_bins, self.sparse = num_bins, sparse
        self.output_mode = option(output_mode, "output_mode", _MODES)
        self._refuse_sparse_indices()
        if certainly(isinstance(salt, (list, tuple)) and len(salt) != 2):
            raise ValueError(f"`salt` must be an integer or 2 of them, not {len(salt)}")
    def _output(self, inputs):
        x = as_tensor(inputs)
        shape = shape_of(x)
        if self.output_mode == "one_hot" and not certainly(len(shape) == 2 and shape[1] == 1):
            if not (is_eager(x) and certainly(1 not in shape)):
                return result(unknown(), self._dtype, x)
        return self._encode(x, shape, self.num_bins, _wide(self._dtype))

class HashedCrossing(_Encoder):
    _takes_list = True
    def __init__(self, num_bins, output_mode="int", sparse=False, name=None, dtype=None, **kwargs):
        super().__init__(
            name=name, dtype="int64" if dtype is None and output_mode == "int" else dtype
        )
        self.num_bins, self.sparse = num_bins, sparse
        self.output_mode = option(output_mode, "output_mode", _MODES[:2])
    def _output(self, inputs):
        if certainly(isinstance(inputs, KerasTensor)):
            raise ValueError(
                "HashedCrossing takes a tuple of tensors, not one", rule="argument-type"
            )
        if not certainly(isinstance(inputs, (list, tuple))) or not known(len(inputs)):
            return unknown()
        if len(inputs) < 2:
            raise ValueError(f"HashedCrossing needs at least 2 inputs, not {len(inputs)}")
        tensors = [as_tensor(each) for each in inputs]
        shape = shape_of(tensors[0])
        if is_eager(*tensors):
            shape = same_shape([shape_of(each) for each in tensors], "cross")
            if certainly(len(shape) > 2 or (len(shape) == 2 and shape[1] != 1)):
                raise ValueError(f"can only cross one value per sample, not {shape}", rule="shape")
        x = result(shape, INT64, *tensors)
        return self._encode(x, shape, self.num_bins, _wide(self._dtype))

class Discretization(_Encoder):
    def __init__(
        self,
        bin_boundaries=None,
        num_bins=None,
        epsilon=0.01,
        output_mode="int",
        sparse=False,
        dtype=None,
        name=None,
    ):
        super().__init__(name=name, dtype=dtype)
        self.output_mode, self.sparse = option(output_mode, "output_mode", _MODES), sparse
        self._refuse_sparse_indices()
        if certainly((num_bins is None) == (bin_boundaries is None)) and is_keras3():
            raise ValueError("Discretization takes exactly one of `num_bins` and `bin_boundaries`")
        self.num_bins = num_bins
        self._depth = some_int() if bin_boundaries is None else len(bin_boundaries) + 1
    def adapt(self, data, steps=None, batch_size=None):
        if certainly(self.num_bins is None):
            raise ValueError("a Discretization with given boundaries cannot adapt")
    def _output(self, inputs):
        x = as_tensor(inputs)
        dtype = INT32 if self.output_mode == "int" else self._dtype
        return self._encode(x, shape_of(x), self._depth, dtype if is_keras3() else some_dtype())

class _Vocabulary(_Encoder):
    def _configure(self, max_tokens, vocabulary, mode, is_padded, reserved):
        if certainly(max_tokens is not None and max_tokens <= 1):
            raise ValueError(f"`max_tokens` must be more than 1, not {max_tokens}")
        if certainly(is_padded and max_tokens is None):
            raise ValueError("`pad_to_max_tokens` needs `max_tokens`")
        self.output_mode = _mode(mode, _MODES + ("tf_idf",))
        self._refuse_sparse_indices()
        self._padded_size = max_tokens if is_padded else None
        self._reserved, self._size = reserved, some_size(1)
        self._is_empty = vocabulary is None
        if vocabulary is not None:
            self.set_vocabulary(vocabulary)
    def set_vocabulary(self, vocabulary, idf_weights=None):
        self._size, self._is_empty = some_size(1), False
        count, tokens = self._reserved
        # A vocabulary may already begin with the mask and the unknown token.
        if certainly(isinstance(vocabulary, (list, tuple)) and len(vocabulary) > 0):
            if known(vocabulary[0]) and known(tokens) and vocabulary[0] not in tokens:
                self._size = len(vocabulary) + count
    def adapt(self, data, batch_size=None, steps=None):
        self._size, self._is_empty = some_size(1), False
    def _needs_vocabulary(self, inputs):
        # A tensor may only be traced now, and looked up after `adapt`.
        if certainly(self._is_empty and isinstance(inputs, (list, str))) and is_keras3():
            message = f"this {type(self).__name__} has no vocabulary yet"
            raise RuntimeError(message, help="call `adapt` first, or pass `vocabulary`")
    def vocabulary_size(self):
        return self._size
    def get_vocabulary(self, include_special_tokens=True):
        return list(repeated(unknown(), self._size if include_special_tokens else some_int()))
    def _depth(self):
        return self._size if self._padded_size is None else self._padded_size

class _Lookup(_Vocabulary):
    def _start(self, name, kwargs, sparse, invert, mode):
        BuiltIn.__init__(self, name=name, **extras(kwargs, _IGNORED))
        self.sparse, self.invert = sparse, invert
        if certainly(invert and mode != "int"):
            raise ValueError('`invert` needs output_mode="int"')
    def _reserve(self, num_oov_indices, mask_token, oov_token, mode):
        if certainly(num_oov_indices < 0):
            raise ValueError(f"`num_oov_indices` cannot be {num_oov_indices}")
        masks = 1 if mask_token is not None and mode == "int" else 0
        return num_oov_indices + masks, (mask_token, oov_token)
    def _output(self, inputs):
        self._needs_vocabulary(inputs)
        x = as_tensor(inputs)
        if self.invert:
            dtype = self._inverted if is_eager(x) else some_dtype()
        elif self.output_mode == "int":
            dtype = _wide(INT64)
        elif is_symbolic(x) or self.output_mode == "tf_idf" or not is_keras3():
            dtype = floatx()
        else:
            dtype = _wide(INT64)
        return self._encode(x, shape_of(x), self._depth(), dtype)

_IGNORED = ("vocabulary_size", "has_input_vocabulary", "dtype")

class StringLookup(_Lookup):
    _inverted = STRING
    def __init__(
        self,
        max_tokens=None,
        num_oov_indices=1,
        mask_token=None,
        oov_token="[UNK]",
        vocabulary=None,
        idf_weights=None,
        invert=False,
        output_mode="int",
        pad_to_max_tokens=False,
        sparse=False,
        encoding="utf-8",
        name=None,
        salt=None,
        **kwargs,
    ):
        self._start(name, extras(kwargs, ("oov_method",)), sparse, invert, output_mode)
        reserved = self._reserve(num_oov_indices, mask_token, oov_token, output_mode)
        self._configure(max_tokens, vocabulary, output_mode, pad_to_max_tokens, reserved)

class IntegerLookup(_Lookup):
    _inverted = INT64
    def __init__(
        self,
        max_tokens=None,
        num_oov_indices=1,
        mask_token=None,
        oov_token=-1,
        vocabulary=None,
        vocabulary_dtype="int64",
        idf_weights=None,
        invert=False,
        output_mode="int",
        sparse=False,
        pad_to_max_tokens=False,
        oov_method="floormod",
        salt=None,
        name=None,
        **kwargs,
    ):
        option(vocabulary_dtype, "vocabulary_dtype", ("int64",))
        self._start(name, kwargs, sparse, invert, output_mode)
        reserved = self._reserve(num_oov_indices, mask_token, oov_token, output_mode)
        self._configure(max_tokens, vocabulary, output_mode, pad_to_max_tokens, reserved)

_STANDARDS = ("lower_and_strip_punctuation", "lower", "strip_punctuation")

class TextVectorization(_Vocabulary):
    def __init__(
        self,
        max_tokens=None,
        standardize="lower_and_strip_punctuation",
        split="whitespace",
        ngrams=None,
        output_mode="int",
        output_sequence_length=None,
        pad_to_max_tokens=False,
        vocabulary=None,
        idf_weights=None,
        sparse=False,
        ragged=False,
        encoding="utf-8",
        name=None,
        **kwargs,
    ):
        super().__init__(name=name, **extras(kwargs, _IGNORED[:2]))
        if certainly(isinstance(standardize, str)):
            option(standardize, "standardize", _STANDARDS)
        if certainly(isinstance(split, str)):
            option(split, "split", ("whitespace", "character"))
        escape(standardize, split)
        self.sparse, self._is_ragged = sparse, ragged
        self._is_split = certainly(isinstance(split, str))
        self._keeps_shape = certainly(not callable(standardize))
        reserved = (2 if output_mode == "int" else 1, ("", "[UNK]"))
        self._configure(max_tokens, vocabulary, output_mode, pad_to_max_tokens, reserved)
        self._length = output_sequence_length
        if certainly(output_sequence_length is not None):
            if certainly(self.output_mode != "int"):
                raise ValueError('`output_sequence_length` needs output_mode="int"')
            self._length = whole(output_sequence_length, "output_sequence_length")
    def _output(self, inputs):
        self._needs_vocabulary(inputs)
        x = as_tensor(inputs)
        shape = shape_of(x)
        if not certainly(self._is_split and not self._is_ragged and not self.sparse):
            return unknown()
        if is_eager(x) and certainly(self._keeps_shape and len(shape) > 1 and shape[-1] != 1):
            message = f"TextVectorization splits one text per sample, and cannot take {shape}"
            raise ValueError(message, rule="shape", help="pass shape (n,) or (n, 1)")
        if self.output_mode == "int":
            last, dtype = some_size() if self._length is None else self._length, _wide(INT64)
        else:
            last = self._depth()
            is_counted = is_keras3() and not is_symbolic(x) and self.output_mode != "tf_idf"
            dtype = _wide(INT64) if is_counted else floatx()
        is_eager_or_int = is_eager(x) or self.output_mode == "int"
        if self.output_mode == "one_hot" or not (
            len(shape) <= 2 and (is_eager_or_int or len(shape) < 2)
        ):
            return result(unknown(), dtype, x)
        return result(shape[:1] + (last,), dtype, x)
