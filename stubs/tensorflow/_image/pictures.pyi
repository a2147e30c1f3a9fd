"""What the image functions ask of their arguments."""

from arraylens import certainly, dtype_of, is_array, ndim_of, product, shape_of
from arraylens.tensors import is_tensor
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import STRING, convert, require_kind, tensor

IMAGE = "(height, width, channels)"
BATCH = "(batch, height, width, channels)"
STACK = "(..., height, width, channels)"

def image_sizes(image):
    """The height and width of one image or of a batch."""
    shape = shape_of(image)
    if ndim_of(image) not in (3, 4):
        message = f"an image must have shape {IMAGE}, or be a batch of those, not {shape}"
        help = "add a channel axis with `[..., tf.newaxis]`" if ndim_of(image) == 2 else None
        raise ValueError(message, rule="shape", help=help)
    return shape[-3], shape[-2]

def with_sizes(image, height, width, dtype=None):
    shape = shape_of(image)
    return tensor(
        (*shape[:-3], height, width, shape[-1]), dtype_of(image) if dtype is None else dtype
    )

def require_channels(image, count, op, exception=InvalidArgumentError):
    if ndim_of(image) == 0 or shape_of(image)[-1] != count:
        message = f"{op} needs a last size of {count}, not shape {shape_of(image)}"
        raise exception(message, rule="shape")

def require_pixels(image, op):
    require_kind(image, "iuf", op, AttributeError)

def require_seed(seed):
    if not is_array(seed):
        require_kind(convert(seed), "iu", "a stateless seed")
    if shape_of(convert(seed)) != (2,):
        message = f"a stateless seed must have shape (2,), not {shape_of(convert(seed))}"
        raise InvalidArgumentError(message, rule="shape")

def scalar_text(value, what):
    shape = shape_of(convert(value, STRING))
    if len(shape) != 0:
        message = f"{what} must be one string, not a tensor of shape {shape}"
        raise InvalidArgumentError(message, rule="not-scalar", help="map before batching")

def is_number(value):
    """Whether an option that the library compares with its limits is a Python number."""
    is_many = (is_array(value) or is_tensor(value)) and product(shape_of(value)) > 1
    if isinstance(value, (list, tuple)) or is_many:
        raise TypeError("expected one number here", rule="not-scalar", help="the image comes first")
    return certainly(isinstance(value, (int, float)))
