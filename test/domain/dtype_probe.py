"""Applies a function to every combination of some arguments, and reports what NumPy did.

Reads {"function": source, "axes": [[source, ...], ...]} from standard input.
"""

import itertools
import json
import sys
import warnings

import numpy as np

OBJECT = np.dtype(object)


def describe(dtype):
    fields = None
    if dtype.names is not None:
        fields = [[name, describe(dtype[name]), *dtype.fields[name][1:]] for name in dtype.names]
    return {
        "kind": dtype.kind,
        "name": {"g": "longdouble", "G": "clongdouble"}.get(dtype.char, dtype.name),
        "itemsize": dtype.itemsize,
        "swapped": dtype.byteorder == ">",
        "unit": np.datetime_data(dtype) if dtype.kind in "mM" else None,
        "fields": fields,
        "subarray": dtype.subdtype and [describe(dtype.base), dtype.shape],
    }


def encode(value):
    if isinstance(value, np.dtype):
        return describe(value)
    return [encode(item) for item in value] if isinstance(value, list) else value


def key_of(value):
    """Equal for values that encode alike, and much cheaper to make."""
    if isinstance(value, np.dtype):
        return repr(describe(value)) if value.kind in "VMm" else (type(value), value)
    return tuple(map(key_of, value)) if isinstance(value, list) else value


def dtypes(result):
    """The dtype of each output. A 0-d result of objects comes back as the bare object."""
    outputs = result if isinstance(result, tuple) else (result,)
    return [getattr(output, "dtype", OBJECT) for output in outputs]


def main():
    warnings.simplefilter("ignore")
    request = json.load(sys.stdin)
    scope = {"np": np, "dtypes": dtypes}
    function = eval(request["function"], scope)
    axes = [[eval(source, scope) for source in axis] for axis in request["axes"]]
    distinct, positions, answers = [], {}, []
    for arguments in itertools.product(*axes):
        try:
            value, raised = function(*arguments), None
        except Exception as error:
            value, raised = None, type(error)
        key = raised or key_of(value)
        if key not in positions:
            positions[key] = len(distinct)
            classes = raised and [base.__name__ for base in raised.__mro__]
            distinct.append({"raised": classes, "value": encode(value)})
        answers.append(positions[key])
    print(json.dumps({"distinct": distinct, "answers": answers}))


main()
