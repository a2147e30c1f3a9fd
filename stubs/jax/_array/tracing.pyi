"""Arrays that stand for any values while jit, scan and the like trace a function."""

from arraylens import certainly
from arraylens.tensors import attach, attached, is_tensor, switch

def is_traced(value):
    """Whether it certainly has no concrete value. Never undecided."""
    if not certainly(is_tensor(value)) or not certainly(attached(value) == "traced"):
        return False
    return certainly(switch("jax-tracing", (), False))

def derived(result, *sources):
    """A new `result`, which is traced if any of the arrays that it comes from is."""
    if certainly(switch("jax-tracing", (), False)):
        if certainly(any([is_traced(each) for each in sources])):
            attach(result, "traced")
    return result

def staged(result):
    """The result of a computation, which a trace records even if its operands are concrete."""
    if certainly(switch("jax-tracing", (), False)):
        attach(result, "traced")
    return result

def require_concrete(value, what, help="mark the argument as static, with static_argnums"):
    """Refuses a traced array where its value is needed. The message starts with `what`."""
    if is_traced(value):
        message = f"{what} needs a concrete value, but this array is being traced"
        raise TypeError(message, rule="argument-value", help=help)
