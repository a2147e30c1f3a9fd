"""The input and output shapes of the pretrained image models. Their layers are not described."""

from arraylens import certainly, escape, known, new_array, shape_of, some_int, unknown
from arraylens.tensors import is_tensor
from keras._engine.dtypes import data_format
from keras._engine.inputs import Input
from keras._engine.policies import policy_dtypes
from keras._engine.tensors import symbolic_class
from keras._models import Model

__partial__ = True

def _rounded_down(size):
    return size // 32

def _rounded_up(size):
    return (size + 31) // 32

def _mobile(size):
    return (size + 1) // 2 // 16

def _dense(size):
    return (size + 3) // 4 // 8

def _xception(size):
    return ((size - 3) // 2 - 1 + 15) // 16

def _inception(size):
    pooled = ((size - 3) // 2 - 1 - 3) // 2 + 1
    return (pooled - 2 - 7) // 8

def _check_input(shape, side, least, has_top, is_pretrained):
    if certainly(len(shape) != 3):
        raise ValueError(
            f"input_shape must be (height, width, channels), not {shape}", rule="shape"
        )
    if is_pretrained and certainly(shape[2] != 3):
        advice = "repeat the channel three times, or pass weights=None"
        message = f"the ImageNet weights need 3 channels, not {shape}"
        raise ValueError(message, rule="shape", help=advice)
    if is_pretrained and certainly(
        has_top and side is not None and tuple(shape) != (side, side, 3)
    ):
        message = f"the ImageNet classifier needs the input {(side, side, 3)}, not {shape}"
        raise ValueError(message, rule="shape", help="pass include_top=False")
    if certainly(any([size is not None and size < least for size in shape[:2]])):
        raise ValueError(
            f"the input must be at least {least} by {least}, not {shape}", rule="shape"
        )

def _model(side, least, reduce, features, args, options):
    """`side` is None for the models whose default input varies."""
    if not certainly(len(args) == 0 and data_format() == "channels_last") or not known(
        list(options)
    ):
        escape(args, options)
        return unknown()
    has_top, shape = options.get("include_top", True), options.get("input_shape")
    x, pooling = options.get("input_tensor"), options.get("pooling")
    if not known((has_top, pooling)) or not certainly(x is None or is_tensor(x)):
        return unknown()
    if certainly(isinstance(shape, (tuple, list))):
        is_pretrained = certainly(options.get("weights", "imagenet") == "imagenet")
        _check_input(shape, side, least, has_top, is_pretrained)
    if x is None:
        if certainly(shape is None):
            default = (side if side is not None else some_int()) if has_top else None
            shape = (default, default, 3)
        x = Input(shape if certainly(isinstance(shape, (tuple, list))) else (some_int(),) * 3)
    if not certainly(len(shape_of(x)) == 4):
        return unknown()
    batch, height, width, _ = shape_of(x)
    channels = features if certainly(options.get("alpha", 1.0) == 1.0) else some_int()
    if has_top:
        sizes = (options.get("classes", 1000),)
    elif pooling in ("avg", "max"):
        sizes = (channels,)
    else:
        sizes = (reduce(height), reduce(width), channels)
    return Model(x, new_array((batch,) + sizes, policy_dtypes(None)[0], None, symbolic_class()))

def VGG16(*args, **options):
    return _model(224, 32, _rounded_down, 512, args, options)

def VGG19(*args, **options):
    return _model(224, 32, _rounded_down, 512, args, options)

def ResNet50(*args, **options):
    return _model(224, 32, _rounded_up, 2048, args, options)

def ResNet101(*args, **options):
    return _model(224, 32, _rounded_up, 2048, args, options)

def ResNet152(*args, **options):
    return _model(224, 32, _rounded_up, 2048, args, options)

def ResNet50V2(*args, **options):
    return _model(224, 32, _rounded_up, 2048, args, options)

def ResNet101V2(*args, **options):
    return _model(224, 32, _rounded_up, 2048, args, options)

def ResNet152V2(*args, **options):
    return _model(224, 32, _rounded_up, 2048, args, options)

def DenseNet121(*args, **options):
    return _model(224, 32, _dense, 1024, args, options)

def DenseNet169(*args, **options):
    return _model(224, 32, _dense, 1664, args, options)

def DenseNet201(*args, **options):
    return _model(224, 32, _dense, 1920, args, options)

def MobileNet(*args, **options):
    return _model(None, 32, _mobile, 1024, args, options)

def MobileNetV2(*args, **options):
    return _model(None, 32, _rounded_up, 1280, args, options)

def Xception(*args, **options):
    return _model(299, 71, _xception, 2048, args, options)

def InceptionV3(*args, **options):
    return _model(299, 75, _inception, 2048, args, options)

def InceptionResNetV2(*args, **options):
    return _model(299, 75, _inception, 1536, args, options)

def EfficientNetB0(*args, **options):
    return _model(224, 32, _rounded_up, 1280, args, options)

def EfficientNetB1(*args, **options):
    return _model(240, 32, _rounded_up, 1280, args, options)

def EfficientNetB2(*args, **options):
    return _model(260, 32, _rounded_up, 1408, args, options)

def EfficientNetB3(*args, **options):
    return _model(300, 32, _rounded_up, 1536, args, options)

def EfficientNetB4(*args, **options):
    return _model(380, 32, _rounded_up, 1792, args, options)

def EfficientNetB5(*args, **options):
    return _model(456, 32, _rounded_up, 2048, args, options)

def EfficientNetB6(*args, **options):
    return _model(528, 32, _rounded_up, 2304, args, options)

def EfficientNetB7(*args, **options):
    return _model(600, 32, _rounded_up, 2560, args, options)
