"""Automatic differentiation."""

from _managers import Transparent
from arraylens import (
    certainly,
    dtype_of,
    either,
    is_array,
    is_unknown,
    loosely,
    repeated,
    same_size,
    shape_of,
    some_int,
    unknown,
)
from arraylens.tensors import is_tensor
from tensorflow._tensor import convert, leaves_mapped, tensor

def _check_differentiable(value, what):
    if certainly(is_array(value) or isinstance(value, (int, float))):
        help = "make it a tf.Variable, or convert it with tf.constant and watch it"
        raise TypeError(f"{what} must be a tensor or variable, not {value}", help=help)

def _derivative(source, lead, unconnected):
    """`lead` are the axes that come before the source's."""
    _check_differentiable(source, "a source")
    if not certainly(is_tensor(source)):
        return unknown()
    # That of a variable which is only gathered from is IndexedSlices.
    result = loosely(tensor(lead + shape_of(source), dtype_of(source)))
    return result if certainly(unconnected == "zero") else either(result, None)

def _shape_of_target(target):
    if certainly(target is None):
        raise TypeError("the target is None", rule="none-value", help="return the loss")
    _check_differentiable(target, "the target")
    return shape_of(target) if certainly(is_tensor(target)) else unknown()

class GradientTape:
    __partial__ = True
    def __init__(self, persistent=False, watch_accessed_variables=True):
        self._persistent = persistent
        self._is_spent = False
    def __enter__(self):
        self._is_spent = False
        return self
    def __exit__(self, *details) -> None: ...
    def _spend(self):
        if certainly(self._is_spent and not self._persistent):
            message = "this tape has already given its gradients"
            raise RuntimeError(message, rule="call", help="make it with persistent=True")
        self._is_spent = True
    def watch(self, tensor):
        leaves_mapped(lambda each: _check_differentiable(each, "what is watched"), tensor)
    def reset(self):
        self._is_spent = False
    def stop_recording(self):
        return Transparent()
    def watched_variables(self):
        return repeated(unknown(), some_int())
    def gradient(self, target, sources, output_gradients=None, unconnected_gradients="none"):
        _shape_of_target(target)
        self._spend()
        return leaves_mapped(lambda each: _derivative(each, (), unconnected_gradients), sources)
    def jacobian(
        self,
        target,
        sources,
        unconnected_gradients="none",
        parallel_iterations=None,
        experimental_use_pfor=True,
    ):
        lead = _shape_of_target(target)
        self._spend()
        return leaves_mapped(lambda each: _derivative(each, lead, unconnected_gradients), sources)
    def batch_jacobian(
        self,
        target,
        source,
        unconnected_gradients="none",
        parallel_iterations=None,
        experimental_use_pfor=True,
    ):
        lead, source = _shape_of_target(target), convert(source)
        shape = shape_of(source)
        if len(lead) < 2 or len(shape) < 2:
            raise ValueError(f"{lead} and {shape} each need a batch axis and another", rule="shape")
        same_size(lead[0], shape[0], f"{lead} and {shape} must have one batch size")
        self._spend()
        return tensor(lead + shape[1:], dtype_of(source))

def gradients(
    ys,
    xs,
    grad_ys=None,
    name="gradients",
    gate_gradients=False,
    aggregation_method=None,
    stop_gradients=None,
    unconnected_gradients="none",
):
    if is_unknown(xs):
        return list(unknown())
    sources = xs if isinstance(xs, (list, tuple)) else [xs]
    return [
        _derivative(x, (), unconnected_gradients) if is_tensor(x) else unknown() for x in sources
    ]
