"""Bounding boxes."""

from typing import Literal, NamedTuple

from arraylens import certainly, dtype_of, shape_of, smallest, some_size
from tensorflow._errors import InvalidArgumentError
from tensorflow._image.pictures import BATCH, require_seed
from tensorflow._nn.layouts import agree, float32_unless_tensor, sizes_of
from tensorflow._tensor import (
    FLOAT16,
    FLOAT32,
    INT32,
    Int,
    Ints,
    Operand,
    Tensor,
    TensorLike,
    convert,
    require_dtype,
    require_kind,
    tensor,
)

def _box_sizes(boxes, rank, layout):
    sizes = sizes_of(boxes, rank, "`boxes`", layout)
    agree(sizes[-1], 4, "a box has 4 coordinates")
    return sizes

def crop_and_resize(
    image: TensorLike,
    boxes: Operand,
    box_indices: Operand,
    crop_size: Ints,
    method: Literal["bilinear", "nearest"] = "bilinear",
    extrapolation_value=0.0,
    name=None,
):
    require_kind(image, "iuf", "crop_and_resize")
    channels = sizes_of(image, 4, "the image", BATCH)[3]
    boxes, indices = convert(boxes, FLOAT32), convert(box_indices, INT32)
    if len(crop_size) != 2:
        message = f"`crop_size` must be (height, width), not {crop_size}"
        raise InvalidArgumentError(message, rule="shape")
    count = 0
    if not certainly(0 in shape_of(boxes) and 0 in shape_of(indices)):
        (count,) = sizes_of(indices, 1, "`box_indices`", "(boxes,)")
        count = agree(_box_sizes(boxes, 2, "(boxes, 4)")[0], count, "each box needs one index")
    return tensor((count, crop_size[0], crop_size[1], channels), FLOAT32)

def draw_bounding_boxes(images: Operand, boxes: Operand, colors, name=None):
    images = float32_unless_tensor(images)
    require_dtype(images, (FLOAT32, FLOAT16), "the images")
    sizes = sizes_of(images, 4, "the images", BATCH)
    _box_sizes(convert(boxes, FLOAT32), 3, "(batch, boxes, 4)")
    return tensor(sizes, dtype_of(images))

def _scores_dtype(boxes, scores):
    boxes, scores = float32_unless_tensor(boxes), float32_unless_tensor(scores)
    require_dtype(boxes, (FLOAT32, FLOAT16), "the boxes")
    (count,) = sizes_of(scores, 1, "`scores`", "(boxes,)")
    agree(_box_sizes(boxes, 2, "(boxes, 4)")[0], count, "each box needs one score")
    return dtype_of(scores)

def non_max_suppression(
    boxes: Operand,
    scores: Operand,
    max_output_size: Int,
    iou_threshold=0.5,
    score_threshold=float("-inf"),
    name=None,
):
    _scores_dtype(boxes, scores)
    return tensor((some_size(),), INT32)

def non_max_suppression_with_scores(
    boxes: Operand,
    scores: Operand,
    max_output_size: Int,
    iou_threshold=0.5,
    score_threshold=float("-inf"),
    soft_nms_sigma=0.0,
    name=None,
):
    kept = (some_size(),)
    return tensor(kept, INT32), tensor(kept, _scores_dtype(boxes, scores))

def non_max_suppression_overlaps(
    overlaps: TensorLike,
    scores: TensorLike,
    max_output_size: Int,
    overlap_threshold=0.5,
    score_threshold=float("-inf"),
    name=None,
):
    rows, columns = sizes_of(overlaps, 2, "`overlaps`", "(boxes, boxes)")
    (count,) = sizes_of(scores, 1, "`scores`", "(boxes,)")
    agree(agree(rows, columns, "`overlaps` must be square"), count, "each box needs one score")
    return tensor((some_size(),), INT32)

class CombinedNonMaxSuppression(NamedTuple):
    nmsed_boxes: Tensor
    nmsed_scores: Tensor
    nmsed_classes: Tensor
    valid_detections: Tensor

def combined_non_max_suppression(
    boxes: TensorLike,
    scores: TensorLike,
    max_output_size_per_class: Int,
    max_total_size: Int,
    iou_threshold=0.5,
    score_threshold=float("-inf"),
    pad_per_class=False,
    clip_boxes=True,
    name=None,
):
    batch, count, _, _ = _box_sizes(boxes, 4, "(batch, boxes, 1 or classes, 4)")
    _, scored, classes = sizes_of(scores, 3, "`scores`", "(batch, boxes, classes)")
    agree(count, scored, "each box needs its scores")
    most = smallest((max_total_size, max_output_size_per_class * classes))
    kept = (batch, most if pad_per_class else max_total_size)
    return CombinedNonMaxSuppression(
        tensor((*kept, 4), FLOAT32),
        tensor(kept, FLOAT32),
        tensor(kept, FLOAT32),
        tensor((batch,), INT32),
    )

class SampleDistortedBoundingBox(NamedTuple):
    begin: Tensor
    size: Tensor
    bboxes: Tensor

def sample_distorted_bounding_box(
    image_size: TensorLike,
    bounding_boxes: Operand,
    seed=0,
    min_object_covered=0.1,
    aspect_ratio_range=None,
    area_range=None,
    max_attempts=None,
    use_image_if_no_bounding_boxes=None,
    name=None,
):
    (count,) = sizes_of(image_size, 1, "`image_size`", "(3,)")
    agree(count, 3, "`image_size` must be (height, width, channels)")
    corner = (3,), dtype_of(image_size)
    return SampleDistortedBoundingBox(tensor(*corner), tensor(*corner), tensor((1, 1, 4), FLOAT32))

def stateless_sample_distorted_bounding_box(
    image_size: TensorLike,
    bounding_boxes: Operand,
    seed,
    min_object_covered=0.1,
    aspect_ratio_range=None,
    area_range=None,
    max_attempts=None,
    use_image_if_no_bounding_boxes=None,
    name=None,
):
    require_seed(seed)
    return sample_distorted_bounding_box(image_size, bounding_boxes)
