"""Checks of the arguments that many layers' constructors take."""

from arraylens import (
    as_integer,
    certainly,
    dtype_of,
    is_array,
    is_unknown,
    known,
    nearest,
    repeated,
    some_int,
)
from keras._engine.dtypes import is_keras3

def _is_fraction(value):
    return certainly(isinstance(value, float) or (is_array(value) and dtype_of(value).kind == "f"))

def whole(value, name, least=None, refusal=TypeError):
    """An integer argument, such as `units`."""
    if _is_fraction(value):
        if not is_keras3():
            return some_int()
        help = "divide with // instead of /, or convert it with int()"
        raise refusal(f"`{name}` must be an integer, not a float", help=help)
    if certainly(value is None or isinstance(value, (str, list, tuple))):
        if not is_keras3():
            return some_int()
        raise refusal(f"`{name}` must be an integer, not {type(value).__name__}")
    value = as_integer(value, f"`{name}`")
    if least is not None and certainly(value < least) and is_keras3():
        raise ValueError(f"`{name}` must be at least {least}, not {value}")
    return value

def per_axis(value, count, name, least=1):
    """One integer for each of `count` axes, from one for all or a sequence."""
    if is_unknown(value):
        return repeated(some_int(), count)
    if value is None or isinstance(value, (float, str)):
        message = f"`{name}` must be an integer or {count} of them, not {type(value).__name__}"
        raise ValueError(message, rule="argument-type")
    if isinstance(value, (list, tuple)):
        if len(value) != count:
            raise ValueError(f"`{name}` needs one size for each of {count} axes, not {len(value)}")
        if certainly(any([isinstance(each, (list, tuple)) or each is None for each in value])):
            raise ValueError(f"`{name}` must hold integers", rule="argument-type")
        sizes = tuple([int(value[axis]) for axis in range(count)])
    elif isinstance(value, int):
        sizes = (value,) * count
    else:
        return repeated(some_int(), count)
    if certainly(any([size < least for size in sizes])):
        raise ValueError(f"`{name}` must be at least {least} on every axis, not {sizes}")
    return sizes

def option(value, name, options, refusal=ValueError):
    """A string that must be one of `options`."""
    if known(value) and value not in options:
        close = nearest(value, options) if isinstance(value, str) else None
        listed = ", ".join([f'"{each}"' for each in options])
        help = f"use one of {listed}" if close is None else f'did you mean "{close}"?'
        raise refusal(f'`{name}` cannot be "{value}"', rule="argument-value", help=help)
    return value

def padding_mode(value, options=("valid", "same")):
    if certainly(isinstance(value, (int, float)) or value is None):
        message = f'`padding` must be "valid" or "same", not {value}'
        help = "pad by an amount with a ZeroPadding layer"
        raise AttributeError(message, rule="argument-type", help=help)
    if certainly(isinstance(value, str)):
        return option(value.lower(), "padding", options)
    return value

def fraction(value, name):
    if certainly(value is None or isinstance(value, (str, list, tuple))):
        raise TypeError(f"`{name}` must be a number, not {type(value).__name__}")
    if certainly(isinstance(value, (int, float)) and (value < 0 or value > 1)):
        raise ValueError(f"`{name}` must lie between 0 and 1, not {value}")
    return value

def axis_list(value, name="axis"):
    """One axis or several, as a tuple."""
    if is_unknown(value):
        return repeated(some_int(), some_int())
    if isinstance(value, (list, tuple)):
        return tuple([whole(each, name) for each in value])
    return (whole(value, name),)

def extras(kwargs, accepted):
    """The keywords for the base class: all but those that this layer takes without naming them."""
    for name in accepted:
        kwargs.pop(name, None)
    return kwargs

_INITIALIZERS = tuple(
    """Constant GlorotNormal GlorotUniform HeNormal HeUniform Identity IdentityInitializer
    Initializer LecunNormal LecunUniform Ones Orthogonal OrthogonalInitializer RandomNormal
    RandomUniform STFT STFTInitializer TruncatedNormal VarianceScaling Zeros constant glorot_normal
    glorot_uniform he_normal he_uniform identity initializer lecun_normal lecun_uniform normal one
    ones orthogonal random_normal random_uniform stft truncated_normal uniform variance_scaling zero
    zeros""".split()
)

def check_initializers(*values):
    for value in values:
        if known(value) and isinstance(value, str) and value not in _INITIALIZERS and is_keras3():
            close = nearest(value.lower(), _INITIALIZERS)
            help = None if close is None else f'did you mean "{close}"?'
            raise ValueError(f'there is no initializer "{value}"', help=help)
