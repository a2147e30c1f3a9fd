"""keras.utils: encoding labels, padding sequences, reading images, and making datasets."""

from typing import Literal

from arraylens import (
    as_integer,
    certainly,
    check_axis,
    contents_of,
    dtype_of,
    escape,
    is_array,
    known,
    largest,
    new_array,
    shape_of,
    some_dtype,
    some_int,
    some_size,
    unknown,
)
from arraylens.tensors import attached, is_tensor, set_switch
from keras._engine import dtypes
from keras._engine.dtypes import FLOAT32, FLOAT64, INT32, STRING, floatx, is_keras3, on_tensorflow
from keras._engine.samples import PyDataset as PyDataset
from keras._engine.tensors import eager_class, has_array, result
from numpy._array_like import as_plain
from numpy._dtype_like import as_dtype as numpy_dtype
from PIL import Image
from tensorflow._data import dataset_of

__partial__ = True

def _class_count(labels, num_classes):
    values = contents_of(labels)
    highest = max(values) if values is not None and known(values) and len(values) > 0 else None
    if certainly(not num_classes):
        return some_size(1) if highest is None or highest < 0 else int(highest) + 1
    if not certainly(num_classes is not None):
        return some_int()
    count = as_integer(num_classes, "num_classes")
    if highest is not None and certainly(0 < count <= highest):
        message = f"the label {highest} is out of range for {count} classes"
        raise IndexError(message, help="labels count from 0")
    return count

def to_categorical(x=None, num_classes=None, dtype=None, *, y=None):
    if certainly(x is None and y is None):
        raise TypeError("to_categorical needs labels", rule="call")
    if certainly(dtype is not None) and is_keras3():
        raise TypeError("to_categorical has no parameter `dtype`", rule="call", help="use astype")
    is_native = certainly(is_tensor(x)) and is_keras3()
    labels = x if is_native else as_plain(x if y is None else y)
    shape = shape_of(labels)
    if certainly(len(shape) > 1 and shape[-1] == 1):
        shape = shape[:-1]
    elif not certainly(len(shape) <= 1 or shape[-1] != 1):
        shape = unknown()
    if is_native:
        is_usual = certainly(isinstance(num_classes, int) and isinstance(x, eager_class()))
        return result(shape + (num_classes,), some_dtype(), x) if is_usual else unknown()
    if not certainly(not is_tensor(x)) and is_keras3():
        return unknown()
    sizes = shape + (_class_count(labels, num_classes),)
    return new_array(sizes, FLOAT64 if is_keras3() else some_dtype())

def normalize(x, axis=-1, order=2):
    if not certainly(is_array(x)):
        return unknown()
    if certainly(isinstance(axis, int)):
        check_axis(axis, len(shape_of(x)))
    dtype = dtype_of(x)
    if not certainly(len(shape_of(x)) > 1):
        return new_array(shape_of(x) if is_keras3() else unknown(), some_dtype())
    return new_array(shape_of(x), FLOAT64 if dtype.kind in "biu" else dtype)

def _sample_shape(sequences):
    """The shape of one step of the sequences. Object arrays are taken to hold anything."""
    if certainly(is_array(sequences)):
        is_table = certainly(dtype_of(sequences).kind != "O" and shape_of(sequences)[1:2] != (0,))
        return shape_of(sequences)[2:] if is_table else unknown()
    first = sequences[0] if certainly(isinstance(sequences, (list, tuple))) else unknown()
    if certainly(isinstance(first, (int, float))):
        message = "pad_sequences takes a list of sequences, not a list of numbers"
        raise ValueError(message, rule="argument-type", help="wrap a single sequence in a list")
    if certainly(isinstance(first, (list, tuple)) and len(first) > 0):
        return () if certainly(isinstance(first[0], (int, float, str))) else unknown()
    return shape_of(first)[1:] if certainly(is_array(first) and len(first) > 0) else unknown()

def pad_sequences(
    sequences,
    maxlen=None,
    dtype="int32",
    padding: Literal["pre", "post"] = "pre",
    truncating: Literal["pre", "post"] = "pre",
    value=0.0,
):
    is_listed = certainly(isinstance(sequences, (list, tuple)))
    count = len(sequences) if is_listed or certainly(is_array(sequences)) else some_int()
    if certainly(count == 0):
        return unknown()
    step = () if _is_word_lists(sequences) else _sample_shape(sequences)
    if certainly(maxlen is not None):
        length = as_integer(maxlen, "maxlen")
    elif certainly(maxlen is None) and is_listed and known(count):
        length = largest([len(each) for each in sequences])
    else:
        length = some_int()
    return new_array((count, length) + step, numpy_dtype(dtype))

def _is_word_lists(sequences):
    return certainly(is_array(sequences) and attached(sequences) == "word lists")

def load_img(
    path,
    color_mode="rgb",
    target_size=None,
    interpolation="nearest",
    keep_aspect_ratio=False,
    **options,
):
    if not known(color_mode) or color_mode not in ("rgb", "rgba") or not is_keras3():
        return unknown()
    image = Image.open(path).convert(color_mode.upper())
    if certainly(target_size is None):
        return image
    if not certainly(isinstance(target_size, (tuple, list)) and len(target_size) >= 2):
        return unknown()
    return image.resize((target_size[1], target_size[0]))

def img_to_array(img, data_format=None, dtype=None):
    own = floatx() if dtype is None else numpy_dtype(dtype)
    shape = shape_of(as_plain(img)) if has_array(img) else unknown()
    if certainly(len(shape) not in (2, 3)):
        raise ValueError(f"an image has 2 or 3 axes, not {shape}", rule="shape")
    if not known(len(shape)):
        return new_array((some_int(), some_int(), some_int()), own)
    height, width, channels = (shape + (1,))[:3]
    if dtypes.data_format(data_format) == "channels_first":
        return new_array((channels, height, width), own)
    return new_array((height, width, channels), own)

def _tensor(shape, dtype):
    return new_array(shape, dtype, None, eager_class())

def _labelled_dataset(sample, labels, label_mode, class_names, batch_size, options):
    subset = options.get("subset")
    is_usual = options.get("format", "tf") == "tf" and (labels is None or labels == "inferred")
    if not (on_tensorflow() and certainly(is_usual) and known((label_mode, subset))):
        return unknown()
    if labels is None or label_mode is None:
        element = sample
    elif label_mode == "categorical":
        is_named = certainly(isinstance(class_names, (list, tuple)))
        element = (sample, _tensor((len(class_names) if is_named else some_size(1),), FLOAT32))
    else:
        element = (sample, _tensor((1,), FLOAT32) if label_mode == "binary" else _tensor((), INT32))

    def made():
        dataset = dataset_of(element)
        return dataset if batch_size is None else dataset.batch(batch_size)

    return [made(), made()] if subset == "both" else made()

type _LabelMode = Literal["int", "categorical", "binary"] | None

def image_dataset_from_directory(
    directory,
    labels="inferred",
    label_mode: _LabelMode = "int",
    class_names=None,
    color_mode: Literal["rgb", "rgba", "grayscale"] = "rgb",
    batch_size=32,
    image_size=(256, 256),
    *args,
    **options,
):
    if not certainly(
        len(args) == 0 and dtypes.data_format(options.get("data_format")) == "channels_last"
    ):
        return unknown()
    if certainly(isinstance(image_size, int)):
        image_size = (image_size, image_size)
    elif not certainly(isinstance(image_size, (tuple, list)) and len(image_size) == 2):
        image_size = (some_int(), some_int())
    channels = (
        {"rgb": 3, "rgba": 4, "grayscale": 1}[color_mode] if known(color_mode) else some_int()
    )
    is_float = certainly(options.get("interpolation", "bilinear") != "nearest")
    image = _tensor((image_size[0], image_size[1], channels), FLOAT32 if is_float else some_dtype())
    return _labelled_dataset(image, labels, label_mode, class_names, batch_size, options)

def text_dataset_from_directory(
    directory,
    labels="inferred",
    label_mode: _LabelMode = "int",
    class_names=None,
    batch_size=32,
    *args,
    **options,
):
    if not certainly(len(args) == 0):
        return unknown()
    return _labelled_dataset(
        _tensor((), STRING), labels, label_mode, class_names, batch_size, options
    )

def timeseries_dataset_from_array(
    data,
    targets,
    sequence_length,
    sequence_stride=1,
    sampling_rate=1,
    batch_size=128,
    *args,
    **options,
):
    is_usual = len(args) < 5 and options.get("format", "tf") == "tf"
    if not (on_tensorflow() and certainly(is_usual and is_array(data))):
        return unknown()

    def rows(a, lead):
        if not certainly(is_array(a) and dtype_of(a).kind in "biuf"):
            return unknown()
        return _tensor(lead + shape_of(a)[1:], dtype_of(a))

    window = rows(data, (as_integer(sequence_length, "sequence_length"),))
    dataset = dataset_of(window if targets is None else (window, rows(targets, ())))
    return dataset if batch_size is None else dataset.batch(batch_size)

def plot_model(model, *args, **options):
    return unknown()

model_to_dot = plot_model

def set_random_seed(seed):
    return None

def clear_session(free_memory=True):
    set_switch("keras-policy", None)
    set_switch("keras-first-floatx", None)

def register_keras_serializable(package="Custom", name=None):
    def register(registered):
        # Keras may make and call it when it loads a model.
        if not certainly(isinstance(registered, type)):
            escape(registered)
        return registered

    return register
