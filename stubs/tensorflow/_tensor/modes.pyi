"""The global modes that change what tensors do. Each question has a decided answer."""

from arraylens import certainly, library_version
from arraylens.tensors import switch

_NUMPY_MODE = (
    "experimental_enable_numpy_behavior",
    "enable_numpy_behavior",
    "enable_numpy_methods_on_tensor",
    "enable_numpy_style_type_promotion",
    "set_dtype_conversion_mode",
)
_VERSION_1 = ("disable_v2_behavior", "disable_v2_tensorshape", "disable_tensor_equality")
# Keras and tf.data trace the functions that they are given, too.
_TRACERS = (
    *("tf.function", "tensorflow.function", "keras", "Dataset", "autograph"),
    *("disable_eager_execution", "disable_v2_behavior", "as_default", "Session"),
)

def numpy_mode():
    """Whether tensors may promote, index and have methods as NumPy's arrays do."""
    return not certainly(switch("tf-numpy-mode", _NUMPY_MODE, False) is False)

def version_1_mode():
    """Whether `==` may compare identities, and sizes may be Dimension objects."""
    if certainly(library_version("tensorflow") < (2, 0)):
        return True
    return not certainly(switch("tf-version-1", _VERSION_1, False) is False)

def may_negate_in_graph():
    """Whether a truth test may be a `not`, which autograph applies to each element."""
    words = ("= not ", "(not ", ", not ", "return not ")
    return may_be_traced() and not certainly(switch("tf-negation", words, False) is False)

def may_be_traced():
    """Whether code may run as a graph, where autograph turns `not` and `int` into operations."""
    return not certainly(switch("tf-traced", _TRACERS, False) is False)

def may_use_keras():
    return not certainly(switch("tf-keras", ("keras",), False) is False)

def is_recent():
    """Whether the release certainly refuses what older ones let through."""
    return certainly(library_version("tensorflow") >= (2, 22))
