"""The sizes that convolutions and pooling leave, in any library."""

def reach(kernel, dilation=1):
    """How many elements one window spans."""
    return (kernel - 1) * dilation + 1

def window_count(size, kernel, stride=1, padding="valid", dilation=1):
    """How many windows lie along an axis: 0 or less if none fits. `padding` is "valid", "same",
    "causal" or a pair of amounts."""
    if padding in ("same", "causal", "SAME"):
        return (size + stride - 1) // stride
    if isinstance(padding, (tuple, list)):
        size = size + padding[0] + padding[1]
    return (size - reach(kernel, dilation)) // stride + 1
