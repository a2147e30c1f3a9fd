"""Lists NumPy's array functions as JSON: for each, all of its public names.

That is every public callable, other than a class, of every public module that has a stub, except
for the tools below. It is read from the running library, so arraylens has no say in it.
"""

import importlib
import json
import warnings
from pathlib import Path

import numpy as np

# A Fortran wrapper generator, test assertions, and the old name of a private package.
TOOLS = {"f2py", "testing", "testutils", "core"}


def public_modules() -> list[str]:
    root = Path(np.__file__).parent
    paths = [stub.relative_to(root).with_suffix("").parts for stub in root.rglob("*.pyi")]
    modules = [[part for part in parts if part != "__init__"] for parts in paths]
    return sorted(
        ".".join(["numpy", *parts])
        for parts in modules
        if not any(part.startswith("_") or part in TOOLS or part == "tests" for part in parts)
    )


def array_functions() -> list[list[str]]:
    names: dict[int, list[str]] = {}
    for module in map(importlib.import_module, public_modules()):
        for name in getattr(module, "__all__", None) or dir(module):
            value = getattr(module, name)
            if callable(value) and not isinstance(value, type) and not name.startswith("_"):
                names.setdefault(id(value), []).append(f"{module.__name__}.{name}")
    return list(names.values())


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(json.dumps(array_functions()))
