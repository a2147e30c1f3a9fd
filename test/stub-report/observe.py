"""Evaluates the calls given as JSON on standard input, and describes each outcome."""

import importlib.util
import json
import sys
import warnings
from typing import Any

import numpy as np

NAMES: dict[str, Any] = {"np": np}
if importlib.util.find_spec("tensorflow"):
    NAMES["tf"] = importlib.import_module("tensorflow")


def scalar_class(cls: type) -> str:
    return f"np.{cls.__name__}" if cls.__module__ == "numpy" else "np.object_"


def static_type(value: object) -> str:
    """The most exact annotation that is true of the value."""
    if isinstance(value, np.ndarray):
        shape = ", ".join(["int"] * value.ndim) or "()"
        cls = "ma.MaskedArray" if isinstance(value, np.ma.MaskedArray) else type(value).__name__
        return f"np.{cls}[tuple[{shape}], np.dtype[{scalar_class(value.dtype.type)}]]"
    if isinstance(value, np.generic):
        return scalar_class(type(value))
    if isinstance(value, tuple):
        return f"tuple[{', '.join(map(static_type, value)) or '()'}]"
    if isinstance(value, list):
        return f"list[{' | '.join(sorted(set(map(static_type, value)))) or 'Any'}]"
    if "tf" in NAMES and isinstance(value, NAMES["tf"].Tensor):
        return "tf.Tensor"
    if value is None:
        return "None"
    return type(value).__name__ if type(value).__module__ == "builtins" else "Any"


def dtype_name(dtype: Any) -> str:
    widthless = {"U": "str", "S": "bytes", "V": "void"}
    return widthless.get(getattr(dtype, "kind", ""), str(dtype.name))


def report_text(value: Any) -> str:
    """As the report writes an actual result."""
    cls = type(value).__name__
    if isinstance(value, np.generic):
        return f"{dtype_name(value.dtype)} scalar"
    if isinstance(value, np.ndarray) or cls == "EagerTensor":
        prefix = {"ndarray": "", "EagerTensor": "Tensor "}.get(cls, f"{cls} ")
        return f"{prefix}{dtype_name(value.dtype)}[{', '.join(map(str, value.shape))}]"
    if isinstance(value, tuple):
        return f"{cls}[{', '.join(map(report_text, value))}]"
    if isinstance(value, list):
        return f"list[{', '.join(map(report_text, value))}]"
    return "None" if value is None else "dtype" if isinstance(value, np.dtype) else cls


def observe(call: str) -> dict[str, object]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            value = eval(call, dict(NAMES))
        except Exception as error:
            return {"raised": f"{type(error).__name__}: {error}"[:200]}
    return {
        "type": static_type(value),
        "text": report_text(value),
        "isNamedTuple": hasattr(value, "_fields"),
        "isDeprecated": any(each.category is DeprecationWarning for each in caught),
    }


if __name__ == "__main__":
    print(json.dumps([observe(call) for call in json.load(sys.stdin)]))
