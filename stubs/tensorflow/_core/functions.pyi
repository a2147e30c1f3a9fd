"""tf.function, and the other ways of wrapping a program's function."""

from _tensors import recast
from arraylens import (
    certainly,
    dtype_of,
    escape,
    is_array,
    is_unknown,
    known,
    ndim_of,
    new_array,
    repeated,
    same_dtype,
    same_size,
    shape_of,
    some_dtype,
    unknown,
)
from arraylens.tensors import attach, follows, is_tensor, parameters_of, substitute, switch
from tensorflow._tensor import (
    DType,
    Tensor,
    TensorSpec,
    are_compatible,
    as_dtype,
    as_results,
    call_as,
    convert,
    is_composite,
    is_dense,
    leaves_mapped,
    like,
    may_be_traced,
    numpy_mode,
    tensor,
    tensor_of,
)

def _may_run_eagerly():
    return not certainly(switch("tf-run-eagerly", ("run_functions_eagerly",), False) is False)

def _argument(value):
    if is_array(value) or certainly(type(value) is Tensor):
        found = convert(value)
        # The graph serves every value of this shape.
        return _placeholder(shape_of(found), dtype_of(found))
    return value

def _placeholder(shape, dtype):
    result = new_array(shape, dtype, None, Tensor)
    attach(result, "traced")
    return result

def _as_specified(spec, value, name, sizes):
    """The placeholder for an argument. `sizes` gathers its sizes, paired with the argument's."""
    if certainly(isinstance(spec, (list, tuple)) and isinstance(value, (list, tuple))):
        same_size(len(value), len(spec), f"{name} must have the length that its signature has")
        return [_as_specified(each, item, name, sizes) for each, item in zip(spec, value)]
    if certainly(isinstance(spec, dict) and isinstance(value, dict)) and known(list(spec)):
        return {key: _as_specified(spec[key], value[key], name, sizes) for key in spec}
    if not certainly(isinstance(spec, TensorSpec)):
        return unknown()
    wanted = tensor_of(spec)
    shape, dtype = shape_of(wanted), dtype_of(wanted)
    given = convert(value) if certainly(is_dense(value)) else convert(value, dtype)
    if not same_dtype(dtype_of(given), dtype) and not numpy_mode():
        message = f"{name} is {dtype_of(given)}, but the input signature says {dtype}"
        raise TypeError(message, rule="unsupported-dtype", help="convert it with tf.cast")
    if not are_compatible(shape, shape_of(given)):
        shown = tuple([each if known(each) else None for each in shape])
        message = f"{name} has shape {shape_of(given)}, but the input signature says {shown}"
        raise TypeError(message, rule="shape")
    if known(len(shape)):
        sizes.extend([(each, shape_of(given)[at]) for at, each in enumerate(shape)])
    return _placeholder(shape, dtype)

def _call_specified(func, signature, args, kwargs):
    names = parameters_of(func)
    if not known(names) or not known((len(signature), len(args))) or not known(list(kwargs)):
        escape(func, args, kwargs)
        return unknown()
    # A method's signature leaves out its object.
    skipped = 1 if args and names and _is_receiver(args[0], names[0]) else 0
    args, kwargs, sizes = list(args), dict(kwargs), []
    for at, spec in enumerate(signature):
        place = at + skipped
        name = names[place] if place < len(names) else "*"
        what = f"argument {at + 1}" if name.startswith("*") else f"`{name}`"
        if place < len(args):
            args[place] = _as_specified(spec, args[place], what, sizes)
        elif name in kwargs:
            kwargs[name] = _as_specified(spec, kwargs[name], what, sizes)
        elif not name.startswith("*"):
            # Its default becomes a tensor.
            kwargs[name] = unknown()
    result = as_results(call_as(True, func, args, kwargs))
    pattern, actual = tuple([each[0] for each in sizes]), tuple([each[1] for each in sizes])
    return leaves_mapped(lambda each: _with_sizes(each, pattern, actual), result)

def _is_receiver(value, name):
    if name in ("self", "cls"):
        return True
    if certainly(value is None):
        return False
    plain = (list, tuple, dict, int, float, str, bytes)
    return certainly(not (is_tensor(value) or is_array(value) or isinstance(value, plain))) and (
        not is_composite(value)
    )

def _with_sizes(value, pattern, actual):
    if not certainly(type(value) is Tensor):
        return unknown() if is_tensor(value) or is_composite(value) else value
    return tensor(substitute(shape_of(value), pattern, actual), dtype_of(value))

def _compiled(func, signature):
    def compiled(*args, **kwargs):
        if _may_run_eagerly() or is_unknown(signature):
            escape(func, args, kwargs)
            return unknown()
        if signature is not None:
            return _call_specified(func, signature, args, kwargs)
        args, kwargs = leaves_mapped(_argument, args), leaves_mapped(_argument, kwargs)
        return as_results(call_as(True, func, args, kwargs))

    return compiled

def function(
    func=None,
    input_signature=None,
    autograph=True,
    jit_compile=None,
    reduce_retracing=False,
    experimental_implements=None,
    experimental_autograph_options=None,
    experimental_attributes=None,
    experimental_relax_shapes=None,
    experimental_compile=None,
    experimental_follow_type_hints=None,
):
    if certainly(isinstance(input_signature, TensorSpec)):
        raise TypeError("`input_signature` must be a list of specs", help="put it in a list")
    is_listed = certainly(isinstance(input_signature, (list, tuple)))
    signature = tuple(input_signature) if is_listed else input_signature

    def decorate(func):
        if is_unknown(func):
            return func
        follows(func)
        return _compiled(func, signature)

    return decorate if certainly(func is None) else decorate(func)

def _declared(value, spec, casts):
    """One result of a Python function, which `spec` describes."""
    if not certainly(isinstance(spec, (DType, type, str))):
        return tensor_of(spec) if certainly(isinstance(spec, TensorSpec)) else unknown()
    dtype = as_dtype(spec)
    if not certainly(is_tensor(value) or is_array(value) or isinstance(value, (int, float, str))):
        return tensor(unknown(), dtype)
    found = convert(value)
    # Run eagerly, a NumPy function's result keeps its own dtype.
    is_sure = casts or not certainly(not same_dtype(dtype_of(found), dtype))
    # A graph knows nothing of the shape, and believes whatever `set_shape` then says.
    return tensor(
        unknown() if may_be_traced() else shape_of(found), dtype if is_sure else some_dtype()
    )

def _call_python(func, inputs, specs, casts):
    follows(func)
    result = call_as(False, func, inputs, {})
    if is_unknown(specs):
        return unknown()
    if not isinstance(specs, (list, tuple)):
        return _declared(result, specs, casts)
    if not certainly(len(specs) > 1 or (len(specs) == 1 and casts)):
        return unknown()
    if not certainly(isinstance(result, (list, tuple)) and len(result) == len(specs)):
        result = repeated(
            result if len(specs) == 1 and is_tensor(result) else unknown(), len(specs)
        )
    return [_declared(each, spec, casts) for each, spec in zip(result, specs)]

def _eager_input(value):
    return unknown() if is_unknown(value) or is_composite(value) else recast(convert(value), Tensor)

def py_function(func=None, inp=None, Tout=None, name=None):
    if not certainly(func is not None and isinstance(inp, (list, tuple))):
        return unknown()
    return _call_python(func, [_eager_input(each) for each in inp], Tout, True)

def _numpy_input(value):
    # A scalar arrives as an array, a NumPy scalar or bytes, depending on the mode.
    found = _eager_input(value)
    return found.numpy() if certainly(is_tensor(value) and ndim_of(found) > 0) else unknown()

def numpy_function(func=None, inp=None, Tout=None, stateful=True, name=None):
    if not certainly(func is not None and isinstance(inp, (list, tuple))):
        return unknown()
    return _call_python(func, [_numpy_input(each) for each in inp], Tout, False)

def _custom_result(value):
    return like(convert(value)) if is_tensor(value) else unknown()

def recompute_grad(f):
    return f

def custom_gradient(f=None):
    if certainly(f is None):
        return custom_gradient

    def differentiable(*args, **kwargs):
        # Whether the arguments become tensors depends on the mode.
        args = [each if not certainly(_is_convertible(each)) else unknown() for each in args]
        value, gradient = f(*args, **kwargs)
        escape(gradient)
        return _custom_result(value)

    return differentiable

def _is_convertible(value):
    return is_array(value) or isinstance(value, (int, float, list, tuple))
