"""The transformations that trace a function of the user's, once, on static shapes."""

from _tensors import recast
from arraylens import (
    certainly,
    dtype_of,
    is_unknown,
    known,
    ndim_of,
    same_dtype,
    shape_of,
    some_bool,
    some_int,
    unknown,
)
from arraylens.tensors import follows, is_tensor, parameters_of, required_parameters, switch
from tensorflow._data.elements import (
    anonymous,
    as_element,
    common,
    instantiate,
    map_leaves,
    map_shapes,
    placeholder,
    require_alike,
    tensors_in,
)
from tensorflow._data.streams import (
    ENDLESS,
    count_of,
    element_of,
    make,
    require_dataset,
    stream_of,
    uniform,
)
from tensorflow._tensor import BOOL, Tensor

# With one of these the program runs its functions eagerly, or asks whether it does.
_EAGER_WORDS = ("enable_debug_mode", "executing_eagerly", "EagerTensor", "hasattr", "getattr")

class SymbolicTensor(Tensor):
    """An argument of a traced function."""

    __plain__ = True
    def numpy(self):
        message = "a dataset traces its function, so this tensor has no value and no `numpy`"
        help = "use TensorFlow's operations, or wrap the code in tf.py_function"
        raise AttributeError(message, rule="attribute", help=help)

def _symbolic(leaf):
    if certainly(is_tensor(leaf) and switch("tf-data-eager", _EAGER_WORDS, False) is False):
        return recast(leaf, SymbolicTensor)
    return leaf

def _check_arity(function, count):
    names, least = parameters_of(function), required_parameters(function)
    if certainly(least > count):
        message = f"the function needs {least} arguments, but is given {count}"
        help = "only a tuple is spread over several arguments; a dict or a tensor is one"
        raise TypeError(message, rule="call", help=help)
    if known((names, count)) and not any([name.startswith("*") for name in names]):
        if len(names) < count:
            message = f"the function is given {count} arguments, but takes {len(names)}"
            help = "each component of a tuple is an argument of its own"
            raise TypeError(message, rule="call", help=help)

def _run(function, arguments):
    if not callable(function):
        raise ValueError("expected a function", help="pass the function itself, without calling it")
    _check_arity(function, len(arguments))
    follows(function)
    result = function(*map_leaves(_symbolic, arguments))
    # Only the outermost list is taken for a structure.
    return as_element(tuple(result) if certainly(isinstance(result, list)) else result)

def trace(function, element):
    if is_unknown(element):
        return _run(function, element)
    return _run(function, element if type(element) is tuple else (element,))

def mapped(dataset, function):
    spec, first, middle, last, count, is_sized = stream_of(dataset)
    given = placeholder(spec)
    result = trace(function, given)
    return make(
        result,
        instantiate(result, given, first),
        instantiate(result, given, middle),
        instantiate(result, given, last),
        count,
        is_sized,
    )

def check_predicate(dataset, predicate):
    result = trace(predicate, placeholder(stream_of(dataset).spec))
    if certainly(is_tensor(result)):
        if not same_dtype(dtype_of(result), BOOL):
            message = f"the predicate must return a bool, not {dtype_of(result)}"
            raise ValueError(message, rule="unsupported-dtype")
        if ndim_of(result) != 0:
            message = f"the predicate must return a scalar, not shape {shape_of(result)}"
            help = "filter before batching, or use tf.reduce_all or tf.reduce_any"
            raise ValueError(message, rule="not-scalar", help=help)

def flattened(dataset, function):
    """The elements of all the datasets that `function` returns."""
    inner = trace(function, placeholder(stream_of(dataset).spec))
    require_dataset(inner, "the function's result")
    outer, each = count_of(dataset), count_of(inner)
    count = outer * each if known((outer, each)) and ENDLESS not in (outer, each) else some_int()
    return uniform(anonymous(stream_of(inner).spec), element_of(inner), count, False)

def _shapeless(element):
    return map_shapes(lambda shape: unknown(), element)

def _settle(step, initial):
    """The state that stands for all that `step` passes through, and its last output."""
    state = as_element(initial)
    for _ in range(2):
        following, output = step(placeholder(state))
        require_alike(state, following, "the initial state and the next")
        if certainly(_precision(common(state, following)) == _precision(state)):
            return common(state, following), output
        state = common(state, following)
    state = _shapeless(state)
    return state, step(state)[1]

def _precision(state):
    """How many ranks and sizes are known. Merging states can only lower it."""
    shapes = [shape_of(leaf) for leaf in tensors_in(state) if known(ndim_of(leaf))]
    return len(shapes) + len([size for shape in shapes for size in shape if known(size)])

def reduced(dataset, initial, function):
    element = placeholder(stream_of(dataset).spec)
    return _settle(lambda state: (_run(function, (state, element)), None), initial)[0]

def scanned(dataset, initial, function):
    stream = stream_of(dataset)
    element = placeholder(stream.spec)

    def step(state):
        result = _run(function, (state, element))
        if not isinstance(result, tuple) or len(result) != 2:
            raise TypeError("the function must return a pair: the next state and an element")
        return result[0], result[1]
    output = anonymous(_settle(step, initial)[1])
    return uniform(output, output, stream.count, stream.is_sized or some_bool())
