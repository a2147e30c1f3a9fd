"""Cross entropies and other losses."""

from arraylens import (
    certainly,
    contents_of,
    dtype_of,
    known,
    ndim_of,
    product,
    shape_of,
    some_dtype,
    unknown,
)
from arraylens.ordering import spliced
from tensorflow._errors import InvalidArgumentError
from tensorflow._nn.layouts import agree, require_rank_from, sizes_of
from tensorflow._tensor import (
    INT32,
    INT64,
    Int,
    Operand,
    TensorLike,
    axis_in,
    broadcast_shapes,
    convert,
    is_composite,
    kind_of,
    require_dtype,
    require_kind,
    require_same_dtype,
    tensor,
)

def _rows_and_classes(t, axis):
    axis = axis_in(axis, ndim_of(t))
    return spliced(shape_of(t), axis, 1, ()), shape_of(t)[axis]

def _clash(size, target):
    return known((size, target)) and size not in (1, target)

def softmax_cross_entropy_with_logits(
    labels: TensorLike, logits: TensorLike, axis: Int = -1, name=None
):
    require_kind(logits, "f", "softmax_cross_entropy_with_logits")
    rows, classes = _rows_and_classes(logits, axis)
    label_rows, label_classes = _rows_and_classes(labels, axis)
    # Both are flattened to matrices, which are broadcast.
    if _clash(product(label_rows), product(rows)) or (
        certainly(classes != 1) and _clash(label_classes, classes)
    ):
        message = f"labels of shape {shape_of(labels)} do not match logits {shape_of(logits)}"
        help = "for class indices, use sparse_softmax_cross_entropy_with_logits"
        raise InvalidArgumentError(message, rule="shape", help=help)
    return tensor(rows, dtype_of(logits))

def sparse_softmax_cross_entropy_with_logits(labels: TensorLike, logits: TensorLike, name=None):
    require_rank_from(logits, 1, "the logits", "(..., classes)", ValueError)
    rows, classes = shape_of(logits)[:-1], shape_of(logits)[-1]
    if ndim_of(labels) != ndim_of(logits) - 1:
        message = f"labels of shape {shape_of(labels)} must be {rows}: the logits' without classes"
        help = "for one-hot labels, use softmax_cross_entropy_with_logits"
        raise ValueError(message, rule="shape", help=help)
    rows = _shared_shape(shape_of(labels), rows, "the labels and the logits' rows")
    require_dtype(labels, (INT32, INT64), "the labels")
    require_kind(logits, "f", "sparse_softmax_cross_entropy_with_logits")
    for label in contents_of(labels) or ():
        if certainly(label < 0 or label >= classes):
            message = f"the label {label} is not one of {classes} classes"
            raise InvalidArgumentError(message, rule="index")
    return tensor(rows, dtype_of(logits))

def _shared_shape(a, b, what):
    if not known((len(a), len(b))):
        return a if known(len(a)) else b
    headline = f"{what} must have the same shape, not {a} and {b}"
    if len(a) != len(b):
        raise ValueError(headline, rule="shape", help="they are not broadcast: reshape one")
    return tuple([agree(x, y, headline, ValueError) for x, y in zip(a, b)])

def _elementwise(labels, logits, op):
    shape = _shared_shape(shape_of(labels), shape_of(logits), "the labels and the logits")
    dtype = require_same_dtype(labels, logits, op)
    require_kind(logits, "f", op)
    return tensor(shape, dtype)

def sigmoid_cross_entropy_with_logits(
    labels: Operand | None = None, logits: Operand | None = None, name=None
):
    if labels is None or logits is None:
        raise ValueError("both `labels` and `logits` must be given", rule="call")
    if is_composite(labels) or is_composite(logits):
        return unknown()
    return _elementwise(convert(labels), convert(logits), "sigmoid_cross_entropy_with_logits")

def weighted_cross_entropy_with_logits(
    labels: TensorLike, logits: TensorLike, pos_weight: Operand, name=None
):
    loss = _elementwise(labels, logits, "weighted_cross_entropy_with_logits")
    weight = convert(pos_weight, None, dtype_of(loss))
    require_same_dtype(loss, weight, "weighted_cross_entropy_with_logits")
    return tensor(broadcast_shapes(shape_of(loss), shape_of(weight)), dtype_of(loss))

def log_poisson_loss(
    targets: TensorLike, log_input: TensorLike, compute_full_loss=False, name=None
):
    shape = _shared_shape(shape_of(targets), shape_of(log_input), "`targets` and `log_input`")
    require_kind(log_input, "fc", "log_poisson_loss")
    return tensor(shape, require_same_dtype(targets, log_input, "log_poisson_loss"))

def l2_loss(t: TensorLike, name=None):
    require_kind(t, "f", "l2_loss")
    return tensor((), dtype_of(t))

def _mean_of(loss):
    return tensor((), dtype_of(loss) if kind_of(dtype_of(loss)) in ("f", "c") else some_dtype())

def compute_average_loss(per_example_loss: TensorLike, sample_weight=None, global_batch_size=None):
    require_kind(per_example_loss, "iufc", "compute_average_loss")
    if global_batch_size is not None and ndim_of(convert(global_batch_size)) != 0:
        raise ValueError("`global_batch_size` must be a scalar", rule="not-scalar")
    if global_batch_size is None and sample_weight is None:
        require_rank_from(per_example_loss, 1, "the loss", "(batch, ...)", ValueError)
    return _mean_of(per_example_loss)

def scale_regularization_loss(regularization_loss: TensorLike):
    return _mean_of(regularization_loss)

def _sampled(weights, labels, inputs, num_true):
    batch, width = sizes_of(inputs, 2, "`inputs`", "(batch, dim)")
    _, given = sizes_of(convert(labels), 2, "`labels`", "(batch, num_true)")
    agree(given, num_true, "the labels' last size differs from `num_true`")
    # A list holds the shards of the weights.
    if certainly(not isinstance(weights, (list, tuple))):
        _, dim = sizes_of(convert(weights), 2, "`weights`", "(num_classes, dim)")
        agree(width, dim, "`inputs` and `weights` differ in their last size")
    return tensor((batch,), dtype_of(inputs))

def nce_loss(
    weights,
    biases,
    labels: Operand,
    inputs: TensorLike,
    num_sampled,
    num_classes,
    num_true: Int = 1,
    sampled_values=None,
    remove_accidental_hits=False,
    name="nce_loss",
):
    return _sampled(weights, labels, inputs, num_true)

def sampled_softmax_loss(
    weights,
    biases,
    labels: Operand,
    inputs: TensorLike,
    num_sampled,
    num_classes,
    num_true: Int = 1,
    sampled_values=None,
    remove_accidental_hits=True,
    seed=None,
    name="sampled_softmax_loss",
):
    return _sampled(weights, labels, inputs, num_true)
