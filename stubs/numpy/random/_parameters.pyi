"""A distribution's parameters: how they are converted, and the values that they may hold."""

from typing import Annotated

from arraylens import certainly, contents_of, conversion
from numpy._array_like import ArrayData, as_plain
from numpy._ndarray import ndarray

# As ArrayData, but an array must cast safely. Lists and numbers are converted by force.
type Reals = Annotated[ArrayData, conversion(as_reals, as_reals)]
type Counts = Annotated[ArrayData, conversion(as_counts, as_counts)]

def _converted(value, refused, noun):
    if certainly(isinstance(value, ndarray) and value.ndim > 0 and value.dtype.kind in refused):
        message, help = f"expected {noun}, not {value.dtype}", "convert it with .astype"
        raise TypeError(message, rule="cast", help=help)
    return as_plain(value)

def as_reals(value):
    return _converted(value, "cOSUVmM", "real numbers")

def as_counts(value):
    return _converted(value, "fcOSUVmM", "integers")

def values_of(parameter):
    """The numbers that it holds, or none of them if they are not tracked."""
    contents = contents_of(parameter)
    return contents if certainly(contents is not None) else ()

def value_of(parameter):
    """The number that a 0-d parameter holds, or None if that is not tracked."""
    values = values_of(parameter) if certainly(parameter.ndim == 0) else ()
    return values[0] if values else None

def at_least(least, name, parameter):
    for value in values_of(parameter):
        if certainly(value < least):
            raise ValueError(f"`{name}` must be at least {least}, not {value}")
    return parameter

def above(bound, name, parameter):
    for value in values_of(parameter):
        if certainly(value <= bound):
            raise ValueError(f"`{name}` must be above {bound}, not {value}")
    return parameter

def probability(p):
    for value in values_of(p):
        if certainly(value < 0 or value > 1):
            raise ValueError(f"`p` must be between 0 and 1, not {value}")
    return p

def check_order(names, lower, upper):
    low, high = value_of(lower), value_of(upper)
    if certainly(low is not None and high is not None and low > high):
        raise ValueError(f"`{names[0]}` cannot be above `{names[1]}`, but {low} is above {high}")

def check_vector(name, a):
    if a.ndim != 1:
        error = TypeError if a.ndim == 0 else ValueError
        raise error(f"`{name}` must be 1-D, not {a.shape}", rule="shape")
