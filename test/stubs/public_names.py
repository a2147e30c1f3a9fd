"""Reads the names that the stubs have, by owner, and prints what the installed NumPy has."""

import importlib
import inspect
import json
import sys
import warnings

import numpy as np

INSTANCES = {
    "numpy.ndarray": np.ones((2, 2)),
    "numpy.dtype": np.dtype("f8"),
    "numpy.ufunc": np.add,
    "numpy.random.Generator": np.random.default_rng(0),
    "numpy.random.RandomState": np.random.RandomState(0),
} | {
    f"numpy.{name}": np.zeros(1, getattr(np, name))[0]
    for name in json.loads(sys.argv[1])  # The scalar types.
}

# Methods that refuse what their signatures promise: `all` and `any` take a dtype before `out`,
# and `fill` and `choose` take their argument by position only.
MISDESCRIBED = ("all", "any", "fill", "choose")


def find(owner):
    if owner in INSTANCES:
        return INSTANCES[owner]
    if owner == "numpy.emath":
        return np.emath
    try:
        return importlib.import_module(owner)
    except ImportError:
        return None


def is_public(holder, name):
    """An old submodule also shows what it merely imports."""
    if name.startswith("_") or not hasattr(holder, name):
        return False
    if holder is np or not inspect.ismodule(holder) or name in getattr(holder, "__all__", ()):
        return True
    value = getattr(holder, name)
    home = value.__name__ if inspect.ismodule(value) else getattr(value, "__module__", None)
    return str(home).startswith(holder.__name__)


def parameters(value):
    if getattr(value, "__name__", None) in MISDESCRIBED and inspect.isbuiltin(value):
        return None
    try:
        found = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return None
    return [
        {"name": p.name, "kind": p.kind.name, "optional": p.default is not p.empty} for p in found
    ]


def survey(owner, ours):
    holder = find(owner)
    if holder is None:
        return {"names": {}, "absent": ours}
    public = [name for name in dir(holder) if is_public(holder, name)]
    return {
        "names": {name: parameters(getattr(holder, name)) for name in public},
        "absent": [name for name in ours if not (hasattr(holder, name) or find(f"{owner}.{name}"))],
    }


warnings.simplefilter("ignore")
json.dump({owner: survey(owner, ours) for owner, ours in json.load(sys.stdin).items()}, sys.stdout)
