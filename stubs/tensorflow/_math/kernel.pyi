"""The dtypes that an operation takes, and the dtype that it gives for each."""

from arraylens import dtype_fact, dtype_of, known, label, parse_dtype, some_dtype
from tensorflow._errors import InvalidArgumentError, NotFoundError
from tensorflow._tensor import kind_of, numpy_mode

_FAMILIES = {
    "b": "bool",
    "i": "signed",
    "u": "unsigned",
    "f": "float",
    "c": "complex",
    "S": "string",
}
_ERRORS = {
    "AssertionError": AssertionError,
    "NotFoundError": NotFoundError,
    "TypeError": TypeError,
    "ValueError": ValueError,
}

class Kernel:
    """`takes` names dtypes and families of them. Each of `outcomes` pairs more such names with the
    dtype that they give, if it is not their own, or with an error other than the usual one."""

    __frozen__ = True

    def __init__(self, name, takes, *outcomes):
        self.name = name
        self.takes = tuple(takes.split())
        self.outcomes = outcomes

    def result(self, x, written=None):
        """The dtype of the result for the tensor `x`, which was converted from `written`."""
        dtype = dtype_of(x)
        name, kind = dtype_fact(dtype, "name"), kind_of(dtype)
        if not known(name) or not known(kind) or kind == "V":
            keeps_dtype = all([outcome in _ERRORS for _, outcome in self.outcomes])
            return dtype if keeps_dtype else some_dtype()
        family = _FAMILIES.get(kind)
        outcome = None
        for names, each in self.outcomes:
            if name in names.split() or family in names.split():
                outcome = each
        is_taken = name in self.takes or family in self.takes
        if is_taken and outcome is None:
            return dtype
        if numpy_mode():
            return some_dtype()
        if is_taken:
            return parse_dtype(outcome)
        error = _ERRORS.get(outcome, InvalidArgumentError)
        message = f"{self.name} does not support {name}"
        raise error(message, rule="unsupported-dtype", help=self._advice(kind, written))

    def _advice(self, kind, written):
        if kind == "S":
            return "parse it with tf.strings.to_number"
        if "float" in self.takes or "float32" in self.takes:
            target = "float32"
        elif "complex" in self.takes:
            target = "complex64"
        else:
            target = "int32" if "signed" in self.takes else "bool"
        return f"convert {label(written, 'it')} with tf.cast(..., tf.{target})"
