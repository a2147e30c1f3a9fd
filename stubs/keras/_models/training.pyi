"""`compile`, `fit`, `evaluate` and `predict`: one batch is run through the model and its losses."""

from arraylens import (
    certainly,
    dtype_of,
    escape,
    is_unknown,
    known,
    ndim_of,
    new_array,
    shape_of,
    some_float,
    some_int,
    unknown,
)
from arraylens.tensors import is_tensor, substitute
from keras._callbacks import History
from keras._engine.dtypes import is_keras3
from keras._engine.layer import BuiltIn, Layer, overrides
from keras._engine.structures import is_nested, leaves, map_leaves
from keras._engine.tensors import is_composite, result
from keras._models.batches import batch_of, unpacked, whole_batch
from keras._models.objectives import (
    check_loss,
    check_metrics,
    for_each_output,
    is_described,
    is_scalar_metric,
)
from keras._optimizers import check_optimizer_name

def _leading_sizes(x):
    found = leaves(x)
    if not known(len(found)):
        return None
    return tuple(
        [
            shape_of(t)[0] if certainly(is_tensor(t) and ndim_of(t) > 0) else some_int()
            for t in found
        ]
    )

def _first_outputs(outputs, batch):
    """The outputs for the first batch, from those for any."""
    pattern, actual = _leading_sizes(batch.x), _leading_sizes(batch.first[0])
    if pattern is None or actual is None or len(pattern) != len(actual):
        pattern = actual = ()

    def output(tensor):
        if not certainly(is_tensor(tensor)) or is_composite(tensor):
            return unknown()
        return result(substitute(shape_of(tensor), pattern, actual), dtype_of(tensor))

    return map_leaves(output, outputs)

def _is_followed(model, *steps):
    """A step of the user's own may do anything with the model and the data."""
    if any([overrides(model, name, Trainer) for name in steps]):
        escape(model)
        return False
    return True

def _require_compiled(model, method):
    if certainly(model._is_compiled is False):
        kind = ValueError if is_keras3() else RuntimeError
        raise kind(f"the model must be compiled before {method}", help="call compile first")

def _flat_count(tensors):
    if certainly(is_tensor(tensors)):
        return 1
    is_listed = certainly(isinstance(tensors, (list, tuple)))
    is_flat = is_listed and certainly(all([is_tensor(each) for each in tensors]))
    return len(tensors) if is_flat else some_int()

def _check_target_count(predicted, y, loss):
    """An output whose loss is None needs no targets."""
    losses = leaves(loss)
    if not known(len(losses)) or not all([certainly(each is not None) for each in losses]):
        return
    outputs, targets = _flat_count(predicted), _flat_count(y)
    if known((outputs, targets)) and outputs != targets and len(losses) in (1, outputs):
        message = f"the model has {outputs} output(s), but there are targets for {targets}"
        raise ValueError(message, rule="shape", help="give one array of targets for each output")

def _check_targets(model, predicted, y, weights):
    loss, metrics = model._loss, model._metrics
    weights = weights if certainly(weights is None or is_tensor(weights)) else unknown()
    _check_target_count(predicted, y, loss)
    if certainly(is_tensor(predicted)):
        if certainly(isinstance(y, (list, tuple)) and len(y) == 1):
            y = y[0]
        if certainly(y is None and isinstance(loss, str)):
            advice = "pass y, or a dataset of pairs"
            raise ValueError(f"the loss {loss} needs targets, but there are none", help=advice)
        if certainly(isinstance(loss, (list, tuple)) and len(loss) == 1):
            loss = loss[0]
        check_loss(loss, y, predicted, weights)
        check_metrics(metrics, y, predicted)
        return
    outputs = model._graph_outputs
    if certainly(isinstance(predicted, dict) and isinstance(y, dict)) and known(list(predicted)):
        for key in predicted:
            own = loss.get(key) if certainly(isinstance(loss, dict)) else loss
            check_loss(own, y.get(key), predicted[key], unknown())
    elif certainly(isinstance(predicted, (list, tuple)) and len(predicted) == len(outputs)):
        targets, losses = for_each_output(y, outputs), for_each_output(loss, outputs, True)
        if targets is not None and losses is not None:
            for own, target, output in zip(losses, targets, predicted):
                check_loss(own, target, output, unknown())
        each = for_each_output(metrics, outputs)
        if targets is not None and each is not None:
            for own, target, output in zip(each, targets, predicted):
                check_metrics(own, target, output)

def _run_step(model, batch, step):
    if _is_followed(model, step, "compute_loss", "compute_metrics"):
        outputs = model(batch.x)
        if is_keras3():
            _check_targets(model, _first_outputs(outputs, batch), batch.first[1], batch.first[2])

def _scores(model, return_dict):
    """The loss alone, or a list of it and the metrics. The user's own layers may add metrics."""
    layers, metrics, outputs = model._graph_layers, model._metrics, model._graph_outputs
    is_plain = not return_dict and len(outputs) == 1 and not model._has_weighted_metrics
    if not certainly(is_plain and not is_nested(model._loss)) or is_unknown(model._loss):
        return unknown()
    if not known(len(layers)) or not known(len(model.__sublayers__())):
        return unknown()
    if not certainly(all([isinstance(layer, BuiltIn) for layer in layers])):
        return unknown()
    if certainly(len(metrics) == 0 if is_nested(metrics) else metrics is None):
        return some_float()
    if certainly(isinstance(metrics, list)) and known(metrics):
        if all([is_scalar_metric(name) and metrics.count(name) == 1 for name in metrics]):
            return [some_float() for _ in range(len(metrics) + 1)]
    return unknown()

def _collected(outputs, batch, samples):
    """The outputs of all batches, joined as NumPy arrays."""
    sizes = _leading_sizes(batch.x)

    def collect(tensor):
        if not certainly(is_tensor(tensor) and ndim_of(tensor) > 0) or is_composite(tensor):
            return unknown()
        shape = shape_of(tensor)
        is_per_sample = sizes is not None and any([certainly(shape[0] == n) for n in sizes])
        # A symbol that stands for the size of a batch means nothing afterwards.
        rest = tuple([size if known(size) else some_int() for size in shape[1:]])
        return new_array((samples if is_per_sample else some_int(),) + rest, dtype_of(tensor))

    return map_leaves(collect, outputs)

class Trainer(Layer):
    def __init__(self, **kwargs):
        super().__init__(**kwargs)
        self._is_compiled, self._loss, self._metrics = False, None, None
        self._has_weighted_metrics, self.optimizer = False, unknown()
    def compile(
        self,
        optimizer="rmsprop",
        loss=None,
        loss_weights=None,
        metrics=None,
        weighted_metrics=None,
        run_eagerly=False,
        steps_per_execution=1,
        jit_compile="auto",
        auto_scale_loss=True,
        **kwargs,
    ):
        if certainly(len(kwargs) > 0) and is_keras3():
            raise TypeError(f"compile has no parameter `{list(kwargs)[0]}`", rule="call")
        if certainly(isinstance(metrics, str)) and is_keras3():
            advice = f'write metrics=["{metrics}"]'
            raise ValueError("metrics must be a list, not a str", rule="argument-type", help=advice)
        check_optimizer_name(optimizer)
        # What is left out stays as an earlier call set it.
        if loss is not None:
            self._loss = map_leaves(_noted, loss)
        if metrics is not None or weighted_metrics is not None:
            self._metrics = map_leaves(_noted, metrics)
            self._has_weighted_metrics = weighted_metrics is not None
        escape(weighted_metrics)
        self._is_compiled = True
    def fit(
        self,
        x=None,
        y=None,
        batch_size=None,
        epochs=1,
        verbose="auto",
        callbacks=None,
        validation_split=0.0,
        validation_data=None,
        shuffle=True,
        class_weight=None,
        sample_weight=None,
        initial_epoch=0,
        steps_per_epoch=None,
        validation_steps=None,
        validation_batch_size=None,
        validation_freq=1,
        **kwargs,
    ):
        if certainly(len(kwargs) > 0) and is_keras3():
            raise TypeError(f"fit has no parameter `{list(kwargs)[0]}`", rule="call")
        _require_compiled(self, "fit")
        escape(callbacks)
        if certainly(epochs <= initial_epoch):
            escape(self)
            return History()
        split = validation_split if validation_data is None else 0.0
        _run_step(
            self, batch_of(x, y, sample_weight, batch_size, steps_per_epoch, split), "train_step"
        )
        if certainly(validation_data is not None and validation_freq == 1):
            size = validation_batch_size or batch_size
            _run_step(
                self, batch_of(*unpacked(validation_data), size, validation_steps), "test_step"
            )
        elif not certainly(validation_data is None):
            escape(validation_data)
            _run_step(self, batch_of(unknown(), None, None, None, None), "test_step")
        elif not certainly(not split):
            _is_followed(self, "test_step")
        return History()
    def evaluate(
        self,
        x=None,
        y=None,
        batch_size=None,
        verbose="auto",
        sample_weight=None,
        steps=None,
        callbacks=None,
        return_dict=False,
        **kwargs,
    ):
        _require_compiled(self, "evaluate")
        escape(callbacks)
        _run_step(self, batch_of(x, y, sample_weight, batch_size, steps), "test_step")
        return _scores(self, return_dict)
    def predict(self, x, batch_size=None, verbose="auto", steps=None, callbacks=None, **kwargs):
        escape(callbacks)
        batch = batch_of(x, None, None, batch_size, steps)
        if not _is_followed(self, "predict_step"):
            return unknown()
        return _collected(self(batch.x), batch, batch.samples if steps is None else some_int())
    def train_on_batch(
        self, x, y=None, sample_weight=None, class_weight=None, return_dict=False, **kwargs
    ):
        _require_compiled(self, "train_on_batch")
        _run_step(self, whole_batch(x, y, sample_weight), "train_step")
        return unknown()
    def test_on_batch(self, x, y=None, sample_weight=None, return_dict=False, **kwargs):
        _require_compiled(self, "test_on_batch")
        _run_step(self, whole_batch(x, y, sample_weight), "test_step")
        return unknown()
    def predict_on_batch(self, x):
        if not _is_followed(self, "predict_step"):
            return unknown()

        def array(tensor):
            if not certainly(is_tensor(tensor) and ndim_of(tensor) > 0) or is_composite(tensor):
                return unknown()
            return new_array(shape_of(tensor), dtype_of(tensor))

        return map_leaves(array, self(whole_batch(x, None, None).x))
    def train_step(self, data): ...
    def test_step(self, data): ...
    def predict_step(self, data): ...
    def compute_loss(self, *args, **kwargs): ...
    def compute_metrics(self, *args, **kwargs): ...

def _noted(objective):
    """A loss or metric for later. One of the user's own is called in ways that are not followed."""
    if not is_described(objective):
        escape(objective)
    return objective
