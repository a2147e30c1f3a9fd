"""Connectionist temporal classification."""

from arraylens import dtype_of, unknown
from tensorflow._nn.layouts import agree, sizes_of
from tensorflow._tensor import Int, TensorLike, tensor

def ctc_loss(
    labels,
    logits: TensorLike,
    label_length,
    logit_length: TensorLike,
    logits_time_major=True,
    unique=None,
    blank_index=None,
    name=None,
):
    sizes = sizes_of(logits, 3, "the logits", "(frames, batch, classes)")
    return tensor((sizes[1] if logits_time_major else sizes[0],), dtype_of(logits))

def _decoded_batch(inputs, sequence_length):
    _, batch, _ = sizes_of(inputs, 3, "the inputs", "(frames, batch, classes)")
    (count,) = sizes_of(sequence_length, 1, "`sequence_length`", "(batch,)")
    return agree(batch, count, "the inputs' second size differs from the number of lengths")

def ctc_greedy_decoder(
    inputs: TensorLike, sequence_length: TensorLike, merge_repeated=True, blank_index=None
):
    return [unknown()], tensor((_decoded_batch(inputs, sequence_length), 1), dtype_of(inputs))

def ctc_beam_search_decoder(
    inputs: TensorLike, sequence_length: TensorLike, beam_width: Int = 100, top_paths: Int = 1
):
    scores = tensor((_decoded_batch(inputs, sequence_length), top_paths), dtype_of(inputs))
    return [unknown()] * top_paths, scores
