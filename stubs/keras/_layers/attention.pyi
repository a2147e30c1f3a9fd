"""Attention layers."""

from arraylens import (
    broadcast,
    certainly,
    dtype_of,
    gufunc,
    known,
    ndim_of,
    same_size,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.tensors import is_tensor
from keras._engine.dtypes import is_keras3
from keras._engine.layer import BuiltIn
from keras._engine.tensors import AnyTensor, as_tensor, is_symbolic, result, shown
from keras._layers.arguments import axis_list, option, whole
from keras._layers.results import is_eager

class _Heads(BuiltIn):
    _builds_on_all = True
    def _projection(self, inputs, outputs):
        self._weight(inputs + outputs)
        if self.use_bias:
            self._weight(outputs)
    def _build(self, query, value, key=None, *others, **options):
        query, value = shape_of(query), shape_of(as_tensor(value))
        key = value if key is None else shape_of(as_tensor(key))
        self._check_keys(key, value)
        self._features = (query[-1], key[-1], value[-1])
        self._first_ranks = (len(query), len(key), len(value))
        self._build_projections(query[-1], key[-1], value[-1])
    def _check_keys(self, key, value):
        if known(key[1:-1]) and known(value[1:-1]) and key[1:-1] != value[1:-1]:
            message = f"the key {shown(key)} and the value {shown(value)} must have the same steps"
            raise ValueError(message, rule="shape", help="the order is query, value, key")
    def _check_running(self, query, key, value, mask):
        """The batch, after the checks that only the arithmetic makes."""
        names, shapes = ("query", "key", "value"), (query, key, value)
        for name, shape, size, ndim in zip(names, shapes, self._features, self._first_ranks):
            same_size(len(shape), ndim, f"the layer was built for a {ndim}-D {name}, not {shape}")
            same_size(
                size, shape[-1], f"the layer was built for a {name} of {size} features, not {shape}"
            )
        same_size(len(query), len(value), f"the query {query} and the value {value} differ in rank")
        if certainly(is_tensor(mask)) and certainly(len(query) == 3 and ndim_of(mask) in (2, 3)):
            broadcast(shape_of(mask)[-2:], (query[1], key[1]))
        return broadcast(query[:1], key[:1], value[:1])
    def _output(
        self,
        query,
        value,
        key=None,
        query_mask=None,
        value_mask=None,
        key_mask=None,
        attention_mask=None,
        return_attention_scores=False,
        training=None,
        use_causal_mask=False,
    ):
        tensors = (query, as_tensor(value), as_tensor(value if key is None else key))
        q, v, k = [shape_of(each) for each in tensors]
        self._check_keys(k, v)
        if is_eager(*tensors):
            q = self._check_running(q, k, v, attention_mask) + q[1:]
            if not certainly(len(q) == 3 or self._axes is None):
                q = q[:1] + tuple([size if size != 1 else some_int() for size in q[1:]])
        if certainly(is_tensor(attention_mask)):
            tensors += (attention_mask,)
        y = result(self._shape(q, v, tensors), self._dtype, *tensors)
        if not return_attention_scores:
            return y
        return (y, result(self._scores(q, k, tensors), self._dtype, *tensors))

class MultiHeadAttention(_Heads):
    _ranks = (2, None)
    def __init__(
        self,
        num_heads,
        key_dim,
        value_dim=None,
        dropout=0.0,
        use_bias=True,
        output_shape=None,
        attention_axes=None,
        sliding_window=None,
        flash_attention=None,
        kernel_initializer="glorot_uniform",
        bias_initializer="zeros",
        kernel_regularizer=None,
        bias_regularizer=None,
        activity_regularizer=None,
        kernel_constraint=None,
        bias_constraint=None,
        use_gate=False,
        seed=None,
        **kwargs,
    ):
        self.num_heads = whole(num_heads, "num_heads", 1)
        self.key_dim = whole(key_dim, "key_dim", 1)
        self.value_dim = self.key_dim if value_dim is None else whole(value_dim, "value_dim", 1)
        super().__init__(**kwargs)
        self.use_bias, self._is_gated = use_bias, use_gate
        self._sizes = axis_list(output_shape, "output_shape") if output_shape else None
        self._axes = None if attention_axes is None else axis_list(attention_axes, "attention_axes")
    def _build_projections(self, query, key, value):
        keys, values = (self.num_heads, self.key_dim), (self.num_heads, self.value_dim)
        self._projection((query,), keys)
        self._projection((key,), keys)
        if self._is_gated:
            self._projection((query,), values)
        self._projection((value,), values)
        self._projection(values, (query,) if self._sizes is None else self._sizes)
    def _shape(self, query, value, tensors):
        return query if self._sizes is None else query[:-1] + self._sizes
    def _scores(self, query, key, tensors):
        if is_symbolic(*tensors):
            # Keras takes the query's length twice, whatever the key's is.
            steps = query[1] if is_keras3() and certainly(query[1] == key[1]) else some_int()
            is_plain = is_keras3() or certainly(len(query) == 3)
            return (query[0], self.num_heads, query[1], steps) if is_plain else unknown()
        axes = tuple(range(1, len(query) - 1)) if self._axes is None else self._axes
        if not (known(axes) and known(len(query))):
            return unknown()
        axes = [axis % len(query) for axis in axes]
        rest = [query[axis] for axis in range(len(query) - 1) if axis not in axes]
        return (*rest, self.num_heads, *[query[i] for i in axes], *[key[i] for i in axes])

class GroupedQueryAttention(_Heads):
    _ranks = (3, 3)
    _axes = None
    def __init__(
        self,
        head_dim,
        num_query_heads,
        num_key_value_heads,
        dropout=0.0,
        use_bias=True,
        sliding_window=None,
        flash_attention=None,
        kernel_initializer="glorot_uniform",
        bias_initializer="zeros",
        kernel_regularizer=None,
        bias_regularizer=None,
        activity_regularizer=None,
        kernel_constraint=None,
        bias_constraint=None,
        use_gate=False,
        seed=None,
        **kwargs,
    ):
        super().__init__(**kwargs)
        if certainly(num_query_heads % num_key_value_heads != 0):
            message = f"{num_query_heads} query heads cannot share {num_key_value_heads} key heads"
            raise ValueError(message)
        self.head_dim, self.num_query_heads = head_dim, num_query_heads
        self.num_key_value_heads = num_key_value_heads
        self.use_bias, self._is_gated = use_bias, use_gate
    def _build_projections(self, query, key, value):
        queries = (self.num_query_heads, self.head_dim)
        self._projection((query,), queries)
        self._projection((key,), (self.num_key_value_heads, self.head_dim))
        if self._is_gated:
            self._projection((query,), queries)
        self._projection((value,), (self.num_key_value_heads, self.head_dim))
        self._projection(queries, (query,))
    def _shape(self, query, value, tensors):
        if certainly(is_symbolic(*tensors)):
            headline = f"the query {shown(query)} and the value {shown(value)} differ in features"
            same_size(query[-1], value[-1], headline)
        return query
    def _scores(self, query, key, tensors):
        return (query[0], self.num_query_heads, query[1], key[1])

class Attention(BuiltIn):
    _takes_list = True
    def __init__(self, use_scale=False, score_mode="dot", dropout=0.0, seed=None, **kwargs):
        super().__init__(**kwargs)
        self.use_scale = use_scale
        self.score_mode = option(score_mode, "score_mode", ("dot", "concat"))
    def _tensors(self, inputs):
        name = type(self).__name__
        is_single = certainly(is_tensor(inputs)) and not isinstance(inputs, AnyTensor)
        if is_single or certainly(isinstance(inputs, tuple)):
            message = f"{name} takes a list, [query, value] or [query, value, key]"
            raise ValueError(message, rule="argument-type")
        if not certainly(isinstance(inputs, list)) or not known(len(inputs)):
            return None
        if len(inputs) not in (2, 3):
            raise ValueError(f"{name} takes 2 or 3 tensors, not {len(inputs)}")
        return [as_tensor(each) for each in (inputs[0], inputs[1], inputs[-1])]
    def _build(self, inputs):
        if self.use_scale:
            self._weight(())
        if self.score_mode == "concat":
            self._weight(())
    def _scores(self, query, key):
        if self.score_mode == "dot":
            return gufunc(
                "(q,d),(k,d)->(q,k)", (query, key), "compare the query and key", "matmul"
            )[0]
        broadcast(query[-1:], key[-1:])
        return broadcast(query[:-2], key[:-2]) + (query[-2], key[-2])
    def _output(
        self,
        inputs,
        mask=None,
        training=False,
        return_attention_scores=False,
        use_causal_mask=False,
    ):
        tensors = self._tensors(inputs)
        if tensors is None:
            return unknown()
        query, value, key = [shape_of(each) for each in tensors]
        if is_symbolic(*tensors):
            shape, scores, dtype = query[:-1] + value[-1:], query[:-1] + key[-2:-1], self._dtype
        else:
            scores, dtype = self._scores(query, key), self._dtype
            shape = gufunc("(q,k),(k,d)->(q,d)", (scores, value), "weigh the values", "matmul")[0]
            if not certainly(all([dtype_of(each) == dtype for each in tensors])):
                dtype = some_dtype()
        y = result(shape, dtype, *tensors)
        return (y, result(scores, dtype, *tensors)) if return_attention_scores else y

class AdditiveAttention(Attention):
    def __init__(self, use_scale=True, dropout=0.0, **kwargs):
        kwargs.pop("score_mode", None)
        super().__init__(use_scale, "concat", dropout, **kwargs)
    def _build(self, inputs):
        tensors = self._tensors(inputs)
        if self.use_scale:
            self._weight((some_int() if tensors is None else shape_of(tensors[0])[-1],))
